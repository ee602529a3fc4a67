#pragma once

#include <memory>
#include <mutex>
#include <optional>

#include "model/monitor.h"
#include "model/result.h"
#include "scaling/scaling.h"
#include "simplex/shared/tableau.h"

namespace linprog::core {

// A tableau, with the caller's matrix and the scaling that it was made from.
struct ScaledTableau {
  std::shared_ptr<const CscMatrix> unscaled_matrix;
  Scaling scaling;
  Tableau tableau;
};

// What a result keeps for the re-solves that start from it. Any number of threads may use one.
class WarmState {
 public:
  // For a result that has a basis and nothing more.
  WarmState() = default;
  // For the result of a re-solve.
  explicit WarmState(ScaledTableau last) : last_(std::move(last)) {}

  // The tableau of `model` at the basis of `earlier`, which must have one. Throws Stopped.
  ScaledTableau start_for(const Model& model, const Result& earlier, Monitor& monitor);

 private:
  std::shared_ptr<const ScaledTableau> seed_for(const Problem& problem, const Basis& basis,
                                                Monitor& monitor);

  const std::optional<ScaledTableau> last_;
  std::mutex seed_mutex_;
  std::shared_ptr<const ScaledTableau> seed_;  // the first factors of a bare basis, for later calls
};

}  // namespace linprog::core
