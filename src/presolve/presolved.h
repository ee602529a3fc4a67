#pragma once

#include <memory>
#include <optional>
#include "model/problem.h"
#include "model/solution.h"

namespace linprog::core {

// Why presolve could tell by itself that there is no optimum. Positions are the original ones.
struct PresolveFinding {
  enum class Kind {
    empty_row,                  // no entries are left in `row`, and its sides exclude 0
    singleton_out_of_bounds,    // the equality `row` fixes `column` outside its bounds
    singleton_breaks_row,       // variables fixed by singleton equalities violate `row`
    row_conflicts_with_bounds,  // no point within the bounds satisfies `row`
    row_conflicts_with_rows,    // `row` contradicts other rows
    unbounded_column,           // nothing stops `column` from lowering the objective
  };
  Kind kind;
  Index row = -1, column = -1;
  Solution proof;  // for the original problem: infeasible with farkas, or unbounded with a ray
};

class UndoStack;

// A smaller problem with the same optimum, and the way back.
struct Presolved {
  std::optional<PresolveFinding> finding;  // if set, the rest has no meaning
  Problem problem;
  std::shared_ptr<const UndoStack> undo;

  // Carries over to the original problem whichever of x, y, basis, farkas and ray the solution has.
  // It serves interior points, which have no basis, as well as vertices, and may be called again.
  Solution postsolve(const Solution& reduced) const;
};

}  // namespace linprog::core
