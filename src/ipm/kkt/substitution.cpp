#include "ipm/kkt/substitution.h"

#include <algorithm>
#include <utility>

#include "ipm/kkt/substitution_kernels.h"
#include "system/simd.h"

namespace linprog::core {
namespace {

// Threads get multiples of so many rows or columns of a wide panel, which keeps the vector loops,
// and so the bits, as they are.
constexpr Index kSharedRows = 128, kSharedColumns = 8;

Range part_of(Index count, Index multiple, Index part, Index parts) {
  const Index size = ((count + parts - 1) / parts + multiple - 1) / multiple * multiple;
  return Range{part * size, (part + 1) * size}.within(0, count);
}

template <class Real>
Block<Real> below_triangle(const Real* values, const Panel& panel) {
  return {values + panel.width, panel.height, panel.height - panel.width, panel.width};
}

}  // namespace

template <class Real>
Substitution<Real>::Substitution(const Panels& panels, const Real* values,
                                 const std::vector<Real>& pivots, Workers& workers)
    : panels_(panels), values_(values), pivots_(pivots), workers_(workers), schedule_(panels) {}

template <class Real>
void Substitution<Real>::solve(Vector& right_side) {
  right_side.resize(schedule_.vector_size);
  double* x = right_side.data();
  for (const SolveSchedule::Level& level : schedule_.levels) {
    const auto pieces = level.pieces.of(schedule_.pieces);
    workers_.run(size_of(pieces), [&](Index k) { forward(pieces[k], x); });
    for_ranges(workers_, Ranges(level.slot_start), [&](Range targets) {
      for (Index t = targets.begin; t < targets.end; ++t) {
        for (Index k = level.slot_start[t]; k < level.slot_start[t + 1]; ++k) {
          x[level.targets[t]] += std::exchange(x[level.slots[k]], 0);
        }
      }
    });
    for (const Index p : level.wide_panels) forward_together(panels_[p], x);
  }
  for (auto level = schedule_.levels.rbegin(); level != schedule_.levels.rend(); ++level) {
    std::for_each(level->wide_panels.rbegin(), level->wide_panels.rend(),
                  [&](Index p) { backward_together(panels_[p], x); });
    const auto pieces = level->pieces.of(schedule_.pieces);
    workers_.run(size_of(pieces), [&](Index k) { backward(pieces[k], x); });
  }
}

template <class Real>
LINPROG_VECTORIZED void Substitution<Real>::forward(const SolveSchedule::Piece& piece,
                                                    double* x) const {
  const Index* next_places = piece.places.data();
  for (const Index p : piece.panels) {
    const Panel& panel = panels_[p];
    const Real* values = values_ + panel.value_offset;
    const Block<Real> block = below_triangle(values, panel);
    const Index* places = panels_.rows(panel) + panel.width;
    if (!piece.places.empty()) places = std::exchange(next_places, next_places + block.rows);
    solve_triangle(values, panel, x + panel.first);
    subtract_product(block, x + panel.first, places, x);
  }
}

template <class Real>
LINPROG_VECTORIZED void Substitution<Real>::backward(const SolveSchedule::Piece& piece,
                                                     double* x) const {
  for (Index k = size_of(piece.panels) - 1; k >= 0; --k) {
    const Panel& panel = panels_[piece.panels[k]];
    const Real* values = values_ + panel.value_offset;
    for (Index j = panel.first; j < panel.first + panel.width; ++j) x[j] /= pivots_[j];
    subtract_transposed_product(below_triangle(values, panel), panels_.rows(panel) + panel.width, x,
                                x + panel.first);
    solve_transposed_triangle(values, panel, x + panel.first);
  }
}

template <class Real>
LINPROG_VECTORIZED void Substitution<Real>::forward_together(const Panel& panel, double* x) const {
  solve_triangle(values_ + panel.value_offset, panel, x + panel.first);
  const Index rows = panel.height - panel.width;
  const Index parts = std::min(workers_.size(), (rows + kSharedRows - 1) / kSharedRows);
  workers_.run(parts,
               [&](Index k) { forward_rows(panel, part_of(rows, kSharedRows, k, parts), x); });
}

template <class Real>
LINPROG_VECTORIZED void Substitution<Real>::forward_rows(const Panel& panel, Range rows,
                                                         double* x) const {
  Block<Real> block = below_triangle(values_ + panel.value_offset, panel);
  block.values += rows.begin;
  block.rows = rows.end - rows.begin;
  subtract_product(block, x + panel.first, panels_.rows(panel) + panel.width + rows.begin, x);
}

template <class Real>
LINPROG_VECTORIZED void Substitution<Real>::backward_together(const Panel& panel, double* x) const {
  const Index parts = std::clamp(panel.width / kSharedColumns, 1, workers_.size());
  workers_.run(parts, [&](Index k) {
    backward_columns(panel, part_of(panel.width, kSharedColumns, k, parts), x);
  });
  solve_transposed_triangle(values_ + panel.value_offset, panel, x + panel.first);
}

template <class Real>
LINPROG_VECTORIZED void Substitution<Real>::backward_columns(const Panel& panel, Range columns,
                                                             double* x) const {
  Block<Real> block = below_triangle(values_ + panel.value_offset, panel);
  const Index* rows = panels_.rows(panel) + panel.width;
  const Range unknowns = columns.shifted(panel.first);
  for (Index j = unknowns.begin; j < unknowns.end; ++j) x[j] /= pivots_[j];
  block.values += columns.begin * block.stride;
  block.columns = columns.end - columns.begin;
  subtract_transposed_blocks(block, rows, x, x + unknowns.begin);
}

template class Substitution<float>;
template class Substitution<double>;

}  // namespace linprog::core
