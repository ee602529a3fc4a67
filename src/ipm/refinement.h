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
  Refinement(const StandardForm& form, NewtonSystem& system, Diagonals diagonals,
             const Residuals& weights, Workers& workers);

  // The largest residuals over their tolerances.
  struct Excess {
    double dual = 0, primal = 0;

    double worst() const { return std::max(dual, primal); }
    void operator+=(Excess other) {
      *this = {std::max(dual, other.dual), std::max(primal, other.primal)};
    }
  };
  struct Report {
    int solves;
    Excess before, after;
  };

  // Improves u and v, and uses up `right_side`.
  Report refine(Halves& right_side, Vector& u, Vector& v, Tolerances tolerances);

 private:
  // `image` is minus the matrix times `direction`, and orthogonal to the earlier images.
  struct Search {
    Halves direction, image;
    double squared_length;  // of the image
  };

  const Search& next_search(int number, const Halves& residual, Tolerances tolerances);
  void add(Vector& columns, Vector& rows, double factor, const Halves& other) const;
  void subtract_image(const Vector& u, const Vector& v, Halves& from) const;
  double inner_product(const Halves& a, const Halves& b, Tolerances tolerances) const;
  Excess measure(const Halves& residual, Tolerances tolerances) const;

  const StandardForm& form_;
  NewtonSystem& system_;
  Diagonals diagonals_;
  const Residuals& weights_;
  Workers& workers_;
  std::vector<Search> searches_;
};

}  // namespace linprog::core
