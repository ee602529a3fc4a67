#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>

#include "model/monitor.h"
#include "model/settings.h"
#include "simplex/shared/line_search.h"
#include "simplex/shared/stall_watch.h"
#include "simplex/shared/tableau.h"

namespace linprog::core {

// The vectors of one pivot.
struct PivotWork {
  SparseVector column, inverse_row;
  PivotRow row;
  LineSearch search;

  explicit PivotWork(const Tableau& tableau)
      : column(tableau.rows()), inverse_row(tableau.rows()), row(tableau.variables()) {}
};

// The memory of a run. Later runs on a tableau of the same size may use it again.
struct RunSpace {
  PivotWork pivot;
  FactorWorkspace factorization;

  explicit RunSpace(const Tableau& tableau) : pivot(tableau) {}
};

// What the methods share while they work on a tableau: the limits, the log, the tolerances, and
// the care of the factors. Any call may throw Stopped; the tableau stays usable.
class SimplexRun {
 public:
  SimplexRun(Tableau& tableau, const Settings& settings, Monitor& monitor, double offset,
             RunSpace* space = nullptr);
  SimplexRun(const SimplexRun&) = delete;
  SimplexRun& operator=(const SimplexRun&) = delete;
  ~SimplexRun() = default;

  Tableau& tableau() { return tableau_; }
  PivotWork& work() { return space_.pivot; }
  double primal_tolerance() const { return primal_tolerance_; }
  double dual_tolerance() const { return dual_tolerance_; }
  std::int64_t iterations() const { return progress_.iterations; }

  // For a run that goes on from another.
  void count_from(std::int64_t iterations) { progress_.iterations = iterations; }
  // `phase` is a string literal.
  void begin_phase(const char* phase) { progress_.phase = phase; }
  // Called before the iteration changes anything.
  void count_iteration();
  // For a step that may need no pivot, and so is no iteration.
  void count_step();
  void allow_at_most(std::int64_t further_iterations) {
    max_iterations_ = std::min(max_iterations_, iterations() + further_iterations);
  }
  std::int64_t iterations_left() const { return max_iterations_ - iterations(); }
  // The dual simplex is interrupted once its objective, with the offset, has risen above this.
  void set_cutoff(double objective) {
    cutoff_ = objective;
    is_cut_off_ = false;
  }
  bool has_cutoff() const { return cutoff_ < kInfinity; }
  void check_cutoff(double objective) {
    is_cut_off_ = objective + offset_ > cutoff_;
    if (is_cut_off_) throw Stopped{Outcome::interrupted};
  }
  bool is_cut_off() const { return is_cut_off_; }
  void poll();
  // The tableau holds the dual of the problem that the log and the callback are about.
  void report_as_dual() { is_dual_ = true; }
  // Measures the present point for the log and the progress callback.
  void report();

  bool factors_are_worn();
  // Factorises, unless the factors are fresh. Returns whether the basis had to be repaired.
  bool refactorize();
  // Factorises the columns that are clearly independent, and fills the basis with slacks.
  void factorize_selectively(double smallest_pivot);
  // Refactorises, and then computes the values and the reduced costs.
  void rebuild();
  // A verdict needs values that were computed from the data, with fresh factors.
  bool can_give_verdict();
  void prepare_verdict();
  // For a re-solve of a few pivots: updated factors count as fresh while their residuals are tiny.
  void trust_accurate_updates() { trusts_updates_ = true; }

  // Compares the pivot as the row and the column gave it. After false, the caller rebuilds.
  bool is_pivot_sound(double from_row, double from_column);
  // The smallest pivot that a ratio test takes; it grows as the factors age.
  double smallest_pivot();
  // Notes that rounding errors undid some progress. Many setbacks loosen the tolerances, which
  // may be below what the arithmetic can reach, and too many end the run as stalled.
  void note_setback();

  bool is_primal_feasible() const;
  bool is_dual_feasible() const { return !tableau_.has_dual_violation(dual_tolerance_); }

  // Uniform in [0, 1), and the same on every run.
  double random();

 private:
  double work_of_last_step();
  void count_work(double work);

  Tableau& tableau_;
  Monitor& monitor_;
  std::int64_t max_iterations_;
  double primal_tolerance_, dual_tolerance_, offset_;
  double cutoff_ = kInfinity;
  bool is_cut_off_ = false;
  Progress progress_{.phase = "dual-simplex"};
  bool is_dual_ = false;
  std::int64_t reported_at_ = -1, counted_solves_ = 0;
  Index steps_until_poll_ = 0;

  std::optional<RunSpace> own_space_;
  RunSpace& space_;
  PivotRules rules_;

  bool trusts_updates_ = false;
  int setbacks_ = 0;
  CycleWatch cycle_watch_;
  std::uint64_t random_state_ = 0;
};

}  // namespace linprog::core
