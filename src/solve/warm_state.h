#pragma once

#include <memory>
#include <mutex>

#include "model/monitor.h"
#include "model/result.h"
#include "solve/live_tableau.h"

namespace linprog::core {

// Where a simplex stood. It never changes.
struct Standpoint {
  std::shared_ptr<const ScaledMatrix> matrix;
  std::shared_ptr<const Checkpoint> checkpoint;
};

// The tableau of a model at the basis of an earlier result, for one solve.
struct WarmStart {
  std::shared_ptr<const ScaledMatrix> matrix;
  std::unique_ptr<LiveTableau> live;
  // The earlier values by variable and multipliers by row, scaled, if the tableau does not have
  // them itself. NaN stands for a value that there was none of.
  Vector values = {}, multipliers = {};

  // The first step of a run: repairs the basis, and goes as near to the earlier point as it can.
  void approach_earlier_point(SimplexRun& run) const;
  // After the run, whose values and reduced costs must be computed. It gives the tableau back.
  Standpoint finish();
};

// What a result keeps for the re-solves that start from it. Any number of threads may use one.
class WarmState {
 public:
  // For a result that has a basis and nothing more.
  WarmState() = default;
  // For the result of a re-solve. After a repair its basis may be another than the simplex left.
  WarmState(Standpoint last, bool was_repaired)
      : last_(std::move(last)), was_repaired_(was_repaired) {}

  // At `basis`, or if that is null at the one of `earlier`, which must then have one. Throws
  // Stopped.
  static WarmStart start_for(const Model& model, const Result& earlier, const Basis* basis,
                             Monitor& monitor);

 private:
  Standpoint seed_for(const Problem& problem, const Basis& basis, Monitor& monitor);

  const Standpoint last_ = {};
  const bool was_repaired_ = false;
  std::mutex seed_mutex_;
  Standpoint seed_;  // the first factors of a bare basis, for later calls
};

}  // namespace linprog::core
