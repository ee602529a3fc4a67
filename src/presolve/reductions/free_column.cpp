// A variable whose bounds follow from its rows is as good as free, and can be substituted.
#include <utility>

#include "presolve/reductions/reductions.h"
#include "presolve/tools/locks.h"
#include "presolve/tools/substitution.h"

namespace linprog::core {
namespace {

// The pivot's least share of the largest entry of its row or of its column.
constexpr double kPivotThreshold = 0.01;
// And of both, in any case.
constexpr double kLeastPivotShare = 1e-5;

// The nonzeros that it is worth to be rid of a row and a column.
constexpr std::int64_t kMaxGrowth = 2;

// A substitution that changes more entries than this for each one it removes is not tried.
constexpr std::int64_t kMaxUpdatesPerEntry = 8;

bool is_implied_free(Workspace& work, Index j) {
  const Interval bounds = work.bounds(j);
  bool has_lower = bounds.lower > -kInfinity;
  bool has_upper = bounds.upper < kInfinity;
  for (const LineEntry& entry : work.column(j)) {
    if (!has_lower && !has_upper) break;
    const Activity& activity = work.activity(entry.index);
    if (!activity.implies_bounds(work.sides(entry.index))) continue;
    const Interval implied = activity.implied(work.sides(entry.index), entry.value, bounds);
    has_lower = has_lower && !implies_lower(implied, bounds);
    has_upper = has_upper && !implies_upper(implied, bounds);
  }
  return !has_lower && !has_upper;
}

// A row that is an equation, or that becomes one when the variable moves in `direction`.
struct PivotRow {
  LineEntry entry;
  double direction;
  Index length;
};

template <class Visit>
void visit_pivot_rows(const Workspace& work, Index j, const Visit& visit) {
  for (const LineEntry& entry : work.column(j)) {
    if (!work.sides(entry.index).is_point()) continue;
    visit(PivotRow{entry, 0, work.matrix().row_size(entry.index)});
  }
  for (const double direction : {-1.0, 1.0}) {
    if (direction * work.cost(j) > 0) continue;
    const Locks locks = find_locks(work, j, direction);
    if (locks.count != 1 || work.sides(locks.only.index).is_point()) continue;
    visit(PivotRow{locks.only, direction, work.matrix().row_size(locks.only.index)});
  }
}

std::int64_t count_updates(const Workspace& work, Index j, Index row_length) {
  return std::int64_t{row_length - 1} * (work.matrix().column_size(j) - 1);
}

bool is_stable(Workspace& work, Index j, const LineEntry& entry) {
  if (!work.afford_pass(entry.index)) return false;
  const double row_share = std::abs(entry.value) / largest_magnitude(work.row(entry.index));
  const double column_share = std::abs(entry.value) / largest_magnitude(work.column(j));
  return std::max(row_share, column_share) >= kPivotThreshold &&
         std::min(row_share, column_share) >= kLeastPivotShare;
}

// The shortest row that could serve, and if `stable` is set, that has a large enough entry.
std::optional<PivotRow> choose_pivot_row(Workspace& work, Index j, bool stable) {
  std::optional<PivotRow> best;
  const Index column_length = work.matrix().column_size(j);
  visit_pivot_rows(work, j, [&](const PivotRow& row) {
    if (best && best->length <= row.length) return;
    if (count_updates(work, j, row.length) > kMaxUpdatesPerEntry * (row.length + column_length)) {
      return;
    }
    if (!stable || is_stable(work, j, row.entry)) best = row;
  });
  return best;
}

void substitute_if_free(Workspace& work, Index j) {
  if (!is_implied_free(work, j)) return;
  const std::optional<PivotRow> row = choose_pivot_row(work, j, true);
  if (!row) return;
  const SubstitutionPivot pivot{row->entry.index, j, row->entry.value};
  if (!can_substitute(work, pivot, kMaxGrowth)) return;
  if (row->direction != 0) make_lock_tight(work, row->entry, row->direction);
  substitute(work, pivot);
}

}  // namespace

void substitute_free_columns(Workspace& work, const ImpliedBounds& implied) {
  std::vector<std::pair<std::int64_t, Index>> candidates;  // the cheapest go first
  for (Index j = 0; j < work.columns(); ++j) {
    if (!implies_lower(implied[j], work.bounds(j)) || !implies_upper(implied[j], work.bounds(j)))
      continue;
    if (const auto row = choose_pivot_row(work, j, false)) {
      candidates.emplace_back(count_updates(work, j, row->length), j);
    }
  }
  std::sort(candidates.begin(), candidates.end());
  for (const auto& candidate : candidates) {
    work.poll();
    substitute_if_free(work, candidate.second);
  }
}

}  // namespace linprog::core
