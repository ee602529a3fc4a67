#pragma once

#include "ipm/iterate.h"
#include "ipm/refinement.h"

namespace linprog::core {

// The diagonals G and R of the Newton system, with proximal terms that keep both away from zero.
//
// Each term trades one error for another. Rounding spoils the primal equations in proportion to
// 1 / G, and a term in G leaves the dual ones short by itself times the step; R does the same to
// the other two. The terms fade with mu until rounding shows, and from then on they are steered to
// keep the two errors level.
class Regularization {
 public:
  // All arguments must outlive the object, which uses their values at the time of each call.
  Regularization(const StandardForm& form, const Point& point, const Residuals& residuals,
                 Workers& workers);

  // No entry of G will be below `smallest_g`.
  void update(double smallest_g);

  // By how much the terms should grow in G and in R.
  struct Growth {
    double g, r;
  };
  // Learns from a direction, and from the errors that it had before its refinement.
  Growth adapt(const Point& direction, Refinement::Excess rounding,
               Refinement::Tolerances tolerances);

  Vector g, r;

 private:
  double update_columns(Range columns);
  double shortfall_in_columns(Range columns, const Point& direction) const;
  double shortfall_in_rows(Range rows, const Point& direction) const;

  const StandardForm& form_;
  const Point& point_;
  const Residuals& residuals_;
  Workers& workers_;
  double smallest_g_ = 0;
  // A term is a share over the squared size of its variable.
  double primal_share_ = 0, dual_share_ = 0;
  double least_primal_share_ = 0, least_dual_share_ = 0;
  double lowest_in_g_ = 0;  // the largest share that would leave G as it is
};

}  // namespace linprog::core
