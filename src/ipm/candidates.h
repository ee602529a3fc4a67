#pragma once

#include <optional>

#include "ipm/interior_point.h"
#include "ipm/iterate.h"

namespace linprog::core {

// Makes solutions of the problem from iterates, offers them to the caller, and keeps the best.
class Candidates {
 public:
  // All arguments must outlive the object.
  Candidates(const StandardForm& form, const Settings& settings, const Acceptance& accept);

  // Notes an iterate, and offers it if the method calls it converged. Where the iterate runs off,
  // its direction is offered as a certificate. Returns what the caller accepted.
  std::optional<Solution> consider(const Point& point, const Residuals& residuals, bool converged,
                                   std::int64_t iterations);

  // For an end without a verdict. After a limit this is the last point, otherwise the best one.
  Solution last(const Point& point, Outcome outcome) const;
  Solution best(Outcome outcome) const;

  // How many times its tolerance the best point's worst error is.
  double best_excess() const { return best_excess_; }

 private:
  Solution blank(Outcome outcome) const;
  std::optional<Solution> find_certificate(const Point& point, const Residuals& residuals) const;

  const StandardForm& form_;
  const Settings& settings_;
  const Acceptance& accept_;
  double primal_size_, dual_size_;
  std::int64_t iterations_ = 0;
  Point best_;
  double best_excess_ = kInfinity;
};

// The guess that the residuals and objectives allow about a run that does not converge.
Diagnosis::Suspect suspect_of(double primal_residual, double dual_residual,
                              const Residuals& residuals, double tolerance);

}  // namespace linprog::core
