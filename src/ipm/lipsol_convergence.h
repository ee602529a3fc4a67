#pragma once

#include <array>
#include <optional>

#include "ipm/candidates.h"

namespace linprog::core {

// LIPSOL's stopping measure, and its watch for residuals that grow or stall.
class LipsolConvergence {
 public:
  // All arguments must outlive the object.
  LipsolConvergence(const StandardForm& form, const Settings& settings, Monitor& monitor,
                    const Acceptance& accept, Workers& workers);

  // Is called once for each iterate. Empty means go on.
  std::optional<Solution> reason_to_stop(const Point& point, const Residuals& residuals);

  const Candidates& candidates() const { return candidates_; }
  // The total relative error of the last iterate.
  double error() const { return errors_.back(); }

 private:
  // Relative primal, dual and bound residuals, and the relative duality gap.
  using Measures = std::array<double, 4>;

  std::optional<Diagnosis::Symptom> find_trouble(const Measures& measures);

  const Settings& settings_;
  Candidates candidates_;
  double rhs_size_, cost_size_, bound_size_;
  Measures least_{kInfinity, kInfinity, kInfinity, kInfinity};
  Vector errors_;
};

}  // namespace linprog::core
