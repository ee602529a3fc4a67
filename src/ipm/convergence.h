#pragma once

#include <optional>

#include "ipm/candidates.h"

namespace linprog::core {

// Decides when the predictor-corrector method ends, and with what.
class Convergence {
 public:
  // All arguments must outlive the object.
  Convergence(const StandardForm& form, const Settings& settings, Monitor& monitor,
              const Acceptance& accept, Workers& workers);

  // Is called once for each iterate. Empty means go on.
  std::optional<Solution> reason_to_stop(const Point& point, const Residuals& residuals);

  const Candidates& candidates() const { return candidates_; }

 private:
  // A figure that should keep falling.
  struct Trend {
    double first = kNaN, best = kInfinity;

    bool improves(double value);
  };

  bool has_converged(const Residuals& residuals) const;
  std::optional<Diagnosis::Symptom> find_trouble(const Residuals& residuals);

  const Settings& settings_;
  Candidates candidates_;
  double data_size_;
  std::int64_t iterations_ = -1, last_improvement_ = 0;
  Trend primal_, dual_, mu_, excess_;
};

}  // namespace linprog::core
