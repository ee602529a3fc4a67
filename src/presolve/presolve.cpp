#include "presolve/presolve.h"

#include "presolve/reductions.h"

namespace linprog::core {
namespace {

// A round costs several passes over the problem. Another follows if it removed at least this share.
constexpr double kWorthwhileShare = 0.02;

void examine_row(Workspace& work, Index i, PresolveLevel level) {
  if (work.row(i).size() == 1) {
    remove_singleton_row(work, i);
    return;
  }
  if (check_row_against_bounds(work, i)) return;
  if (work.row(i).empty()) {
    work.remove_row(i);
  } else if (level == PresolveLevel::full) {
    remove_redundant_or_forcing_row(work, i);
    if (work.row(i).size() == 2 && work.sides(i).is_point()) remove_doubleton_equation(work, i);
  }
}

void examine_column(Workspace& work, Index j, PresolveLevel level) {
  if (work.bounds(j).is_point()) {
    fix_column(work, j, BasisStatus::at_lower);
  } else if (level == PresolveLevel::full) {
    fix_by_locks(work, j);
    if (work.column(j).size() == 1) remove_slack_column(work, j);
  } else if (work.column(j).empty()) {
    fix_by_locks(work, j);
  }
}

// Applies the reductions of single rows and columns, until none is left to look at.
void examine_changes(Workspace& work, PresolveLevel level) {
  WorkList& rows = work.changed_rows();
  WorkList& columns = work.changed_columns();
  while (!work.finding && !(rows.empty() && columns.empty())) {
    while (!work.finding && !rows.empty()) {
      work.poll();
      if (const Index i = rows.pop(); work.has_row(i)) examine_row(work, i, level);
    }
    while (!work.finding && !columns.empty()) {
      work.poll();
      if (const Index j = columns.pop(); work.has_column(j)) examine_column(work, j, level);
    }
  }
}

void presolve_basic(Workspace& work) {
  for (std::int64_t before = -1; !work.finding && work.size() != before;) {
    before = work.size();
    work.start_round();
    examine_changes(work, PresolveLevel::basic);
  }
}

void presolve_full(Workspace& work) {
  const auto apply = [&](void (*reduction)(Workspace&)) {
    if (work.finding) return;
    reduction(work);
    examine_changes(work, PresolveLevel::full);
  };
  work.start_round();
  examine_changes(work, PresolveLevel::full);
  for (bool worthwhile = true; worthwhile && !work.finding;) {
    const auto before = static_cast<double>(work.size());
    work.start_round();
    apply(merge_parallel_rows);
    apply(merge_parallel_columns);
    apply(fix_dominated_columns);
    apply(substitute_free_columns);
    apply(remove_implied_rows);
    worthwhile = static_cast<double>(work.size()) < (1 - kWorthwhileShare) * before;
  }
  work.start_round();
  apply(remove_dependent_equations);
}

}  // namespace

Presolved presolve(const Problem& original, PresolveLevel level, Monitor& monitor) {
  Workspace work(original, monitor);
  if (level == PresolveLevel::full) {
    presolve_full(work);
  } else {
    presolve_basic(work);
  }
  return work.finish();
}

}  // namespace linprog::core
