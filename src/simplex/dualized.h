// The dual of a problem, which has a row for each of its columns. Where rows far outnumber columns,
// its bases are far smaller.
#pragma once

#include <vector>

#include "model/basis.h"
#include "model/problem.h"

namespace linprog::core {

// Whether the problem is tall, and either many columns have no bound to start at, or most rows have
// a penalty variable. Those become bounds in the dual, where one step can flip many.
bool is_worth_dualizing(const Problem& problem);

class Dualized {
 public:
  // Far bounds and sides are left out.
  explicit Dualized(const Problem& primal);

  // Its optimum is the negative of the primal's.
  const Problem& problem() const { return dual_; }
  // The complementary basis of the primal problem, which is optimal if this one is.
  Basis primal_basis(const Basis& basis) const;

 private:
  // A side of a row, or a bound of a column, of the primal problem.
  struct Constraint {
    bool is_row;
    Index line;
    BasisStatus binding;
  };

  void add_multiplier(Constraint constraint, double side, bool is_free);

  Problem dual_;
  Index primal_rows_;
  std::vector<Constraint> constraints_;  // one for each column of the dual
  std::vector<BasisStatus> origin_;      // the bound from which each variable is measured
};

}  // namespace linprog::core
