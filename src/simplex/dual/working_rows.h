// Row generation, which is sifting on the dual problem. At most as many rows bind as there are
// columns, so a very tall problem is solved on a few of its rows, to which the violated are added.
#pragma once

#include <vector>

#include "model/problem.h"
#include "model/solution.h"

namespace linprog::core {

bool is_very_tall(const Problem& problem);

class WorkingRows {
 public:
  // Starts with the equalities and an even sample of the rest. `whole` must be very tall, and
  // outlive this.
  explicit WorkingRows(const Problem& whole);

  // The rows stand in the order in which they were added.
  const Problem& problem() const { return part_; }

  // Adds the rows that the optimum or the ray violates most, as basic rows of its basis. Returns
  // whether there were any.
  bool add_violated(Solution& solution, double tolerance);

  // From the working rows to all rows. The others are basic, and their multipliers 0.
  Solution widen(Solution solution) const;

 private:
  void add(const Indices& rows);

  const Problem& whole_;
  CscMatrix all_rows_;  // transposed
  Vector row_norms_;
  Indices chosen_;
  std::vector<bool> is_chosen_;
  Problem part_;
};

}  // namespace linprog::core
