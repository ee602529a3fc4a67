#pragma once

#include <memory>
#include <mutex>
#include <vector>

#include "proof/measurements.h"
#include "scaling/scaling.h"
#include "simplex/shared/simplex_run.h"

namespace linprog::core {

// A tableau with its work space and the judge's sums, which outlives the solve that made it.
class LiveTableau {
 public:
  LiveTableau(std::shared_ptr<const CscMatrix> matrix, Scaling scaling)
      : tableau_(std::move(matrix)), space_(tableau_), scaling_(std::move(scaling)) {}

  Tableau& tableau() { return tableau_; }
  RunSpace& space() { return space_; }
  const Scaling& scaling() const { return scaling_; }
  Measurements& measurements() { return measurements_; }

  // Takes the costs and bounds of a problem with the same matrix: see Tableau::restate.
  void restate(const Problem& problem);
  // Copies nothing if the tableau has not moved since it made that checkpoint.
  void go_to(const std::shared_ptr<const Checkpoint>& checkpoint);
  std::shared_ptr<const Checkpoint> checkpoint();

  // In the caller's units. x := inverse(B) b, from rows to positions; y := inverse(B') c, from
  // positions to rows. The two arrays may be one.
  void solve(const double* b, double* x);
  void solve_transposed(const double* c, double* y);
  // What 1 of a variable or a slack of the tableau is to the caller.
  double unit_of(Index variable) const;

  // A step of iterative refinement on the unscaled x and y of the present basis, with residuals in
  // doubled precision. It leaves them nearly as exact as doubles can be.
  void polish(const Problem& problem, Solution& solution);

 private:
  Tableau tableau_;
  RunSpace space_;
  Scaling scaling_;
  Measurements measurements_;
  Vector scaled_for_;  // the costs that its objective factor suits
  std::weak_ptr<const Checkpoint> standing_at_;
};

// A caller's matrix as the simplex has it. All re-solves with that matrix share one, and lend each
// other its tableaus: there are as many as ever worked at once. Any number of threads may use it.
class ScaledMatrix {
 public:
  ScaledMatrix(const CscMatrix& unscaled, Scaling scaling)
      : unscaled_(unscaled),
        scaling_(std::move(scaling)),
        scaled_(with_slacks(unscaled, &scaling_)) {}

  bool stands_for(const CscMatrix& unscaled) const;
  const Scaling& scaling() const { return scaling_; }
  const CscMatrix& scaled() const { return *scaled_; }

  // At the basis of all slacks.
  std::unique_ptr<LiveTableau> make_tableau() const;
  // At any basis.
  std::unique_ptr<LiveTableau> lend_tableau() const;
  void take_back(std::unique_ptr<LiveTableau> tableau) const;
  // For when the re-solves move on to another matrix, and old results should hold little.
  void drop_idle_tableau() const { take_idle(); }

 private:
  std::unique_ptr<LiveTableau> take_idle() const;

  CscMatrix unscaled_;
  Scaling scaling_;
  std::shared_ptr<const CscMatrix> scaled_;
  mutable std::mutex mutex_;
  mutable std::vector<std::unique_ptr<LiveTableau>> idle_;
};

}  // namespace linprog::core
