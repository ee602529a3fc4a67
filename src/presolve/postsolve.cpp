#include <utility>

#include "presolve/presolved.h"
#include "presolve/workspace/undo_stack.h"

namespace linprog::core {
namespace {

template <class Values>
void spread(const Values& reduced, const Indices& positions, Values& original) {
  for (size_t k = 0; k < reduced.size(); ++k) original[positions[k]] = reduced[k];
}

// A multiplier on an infinite side is an error of the algorithm. It is dropped here, since an undo
// could magnify it.
void load_multipliers(const Problem& problem, const UndoStack& undo, Vector y,
                      PostsolvePoint& point) {
  y.resize(problem.rows());
  for (Index i = 0; i < problem.rows(); ++i) {
    if (std::isinf(y[i] > 0 ? problem.row_lower[i] : problem.row_upper[i])) y[i] = 0;
  }
  spread(y, undo.kept_rows, point.y);
  for (Index j = 0; j < problem.columns(); ++j) {
    point.z[undo.kept_columns[j]] =
        point.datum(problem.cost[j]) - problem.matrix.column_dot(j, y.data());
  }
}

}  // namespace

Solution Presolved::postsolve(const Solution& reduced) const {
  Solution solution;
  solution.outcome = reduced.outcome;
  solution.iterations = reduced.iterations;
  solution.crossover_iterations = reduced.crossover_iterations;
  solution.diagnosis = reduced.diagnosis;

  // Where nothing is left of the problem, an empty vector is a known one.
  const bool has_x = size_of(reduced.x) == problem.columns();
  const bool has_y = has_x && size_of(reduced.y) == problem.rows();
  if (has_x || reduced.basis) {
    PostsolvePoint point(undo->original_rows, undo->original_columns);
    spread(reduced.x, undo->kept_columns, point.x);
    if (reduced.basis) {
      point.is_vertex = true;
      spread(reduced.basis->columns, undo->kept_columns, point.basis.columns);
      spread(reduced.basis->rows, undo->kept_rows, point.basis.rows);
    }
    const bool needs_multipliers = has_y || point.is_vertex;  // their signs decide the statuses
    if (needs_multipliers) load_multipliers(problem, *undo, reduced.y, point);
    undo->undo(point, needs_multipliers);
    if (has_x) solution.x = std::move(point.x);
    if (has_y) solution.y = std::move(point.y);
    if (point.is_vertex) solution.basis = std::move(point.basis);
  }

  if (!reduced.ray.empty() || !reduced.farkas.empty()) {
    PostsolvePoint point(undo->original_rows, undo->original_columns);
    point.is_direction = true;
    spread(reduced.ray, undo->kept_columns, point.x);
    load_multipliers(problem, *undo, reduced.farkas, point);
    undo->undo(point, !reduced.farkas.empty());
    if (!reduced.ray.empty()) solution.ray = std::move(point.x);
    if (!reduced.farkas.empty()) solution.farkas = std::move(point.y);
  }
  return solution;
}

}  // namespace linprog::core
