#pragma once

#include "model/solution.h"
#include "proof/dual_errors.h"
#include "proof/feasible.h"

namespace linprog::core {

// What the judge measures of a claimed optimum. The sums over the rows depend on x alone, and those
// over the columns on y and the costs, so each kind is kept while a re-solve leaves those alone.
// The report then takes the figures as they are. No verdict depends on whether anything was kept.
class Measurements {
 public:
  // Call it before each solve. The matrix must be the same as in all earlier ones.
  void begin(const Problem& problem) {
    problem_ = &problem;
    has_primal_ = has_dual_ = false;
    remainders.reset();
  }
  bool is_for(const Problem& problem) const { return problem_ == &problem; }

  const PrimalErrors& primal(const Vector& x);
  // At the last x.
  const DualErrors& dual(const Vector& y, double tolerance);
  // For harmless_residual.
  std::optional<double>* kept_residual() { return &harmless_residual_; }

  // What rounding x and y to doubles cut off, if the method knows. The judge takes it as a hint.
  struct Remainders {
    Vector x, y;
  };
  std::optional<Remainders> remainders;

 private:
  const Problem* problem_ = nullptr;
  Vector x_, cost_;
  double tolerance_ = 0;
  std::optional<double> harmless_residual_;
  PrimalErrors primal_;
  DualErrors dual_;
  bool has_primal_ = false, has_dual_ = false;  // for the present bounds and costs
};

// Those that come with the solution, if they are for this problem, and else `own`.
Measurements& measurements_for(const Problem& problem, const Solution& solution, Measurements& own);

}  // namespace linprog::core
