#include "presolve/presolve.h"

#include <array>

#include "presolve/reductions/reductions.h"

namespace linprog::core {
namespace {

// A sweep runs again if it removed the first share of the problem, or if other reductions have
// removed the second since. Otherwise it seldom finds enough to pay for its time.
constexpr double kWorthwhileShare = 0.05;
constexpr double kRenewingShare = 0.08;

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

void use_implied_bounds(Workspace& work) {
  const ImpliedBounds implied = propagate_bounds(work);
  remove_implied_rows(work, implied);
  substitute_free_columns(work, implied);
}

// A reduction of the whole problem, and how its last run went.
struct Sweep {
  void (*reduce)(Workspace&);
  double size_before = kInfinity, size_after = kInfinity;

  bool is_due(double size) const {
    return size_after < (1 - kWorthwhileShare) * size_before ||
           size < (1 - kRenewingShare) * size_after;
  }
};

void sweep_while_it_pays(Workspace& work) {
  const auto size = [&] { return static_cast<double>(work.size()); };
  std::array<Sweep, 4> sweeps{{{merge_parallel_rows},
                               {merge_parallel_columns},
                               {use_implied_bounds},
                               {fix_dominated_columns}}};
  for (bool swept = true; swept && !work.finding;) {
    swept = false;
    work.start_round();
    examine_changes(work, PresolveLevel::full);
    for (Sweep& sweep : sweeps) {
      if (work.finding || !sweep.is_due(size())) continue;
      sweep.size_before = size();
      sweep.reduce(work);
      examine_changes(work, PresolveLevel::full);
      sweep.size_after = size();
      swept = true;
    }
  }
}

void presolve_full(Workspace& work, Wanted wanted) {
  sweep_while_it_pays(work);
  if (wanted == Wanted::any_optimum && !work.finding) {
    const std::int64_t unfolded = work.size();
    fold_symmetry(work);
    if (work.size() < unfolded) sweep_while_it_pays(work);
  }
  if (work.finding) return;
  remove_dependent_equations(work);
  examine_changes(work, PresolveLevel::full);
}

}  // namespace

Presolved presolve(const Problem& original, PresolveLevel level, Monitor& monitor, Wanted wanted) {
  Workspace work(original, monitor);
  if (level == PresolveLevel::full) {
    presolve_full(work, wanted);
  } else {
    presolve_basic(work);
  }
  return work.finish();
}

}  // namespace linprog::core
