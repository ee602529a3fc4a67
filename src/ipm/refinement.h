#pragma once

#include <algorithm>

#include "ipm/iterate.h"
#include "ipm/kkt/newton_system.h"

namespace linprog::core {

// Iterative refinement of a solution of the Newton system, by generalised conjugate residuals
// (Eisenstat, Elman and Schultz, 1983) with the factorisation as the preconditioner. Unlike plain
// refinement this also converges where some pivots had to be changed a great deal.
class Refinement {
 public:
  // The right side (f, g), or the unknowns (u, v).
  struct Halves {
    Vector columns, rows;
  };
  // Residuals count by the iterate's weights; these are the largest acceptable ones.
  struct Tolerances {
    double dual, primal;
  };

  // All arguments must outlive the object, which uses their values at the time of each call.
  Refinement(const CscMatrix& a, NewtonSystem& system, const Vector& g_diagonal,
             const Vector& r_diagonal, const Residuals& weights);

  struct Report {
    int solves;
    double dual_excess, primal_excess;  // the residuals that are left, over their tolerances

    double excess() const { return std::max(dual_excess, primal_excess); }
  };

  // Improves u and v, and uses up `right_side`.
  Report refine(Halves& right_side, Vector& u, Vector& v, Tolerances tolerances);

 private:
  struct Search {
    Halves direction, image;
  };

  void subtract_image(const Vector& u, const Vector& v, Halves& from) const;
  double inner_product(const Halves& a, const Halves& b, Tolerances tolerances) const;
  Report measure(const Halves& residual, Tolerances tolerances, int solves) const;

  const CscMatrix& a_;
  NewtonSystem& system_;
  const Vector& g_diagonal_;
  const Vector& r_diagonal_;
  const Residuals& weights_;
  std::vector<Search> searches_;
};

}  // namespace linprog::core
