#pragma once

#include <optional>

#include "ipm/interior_point.h"
#include "ipm/iterate.h"

namespace linprog::core {

// Makes solutions of the problem from iterates, offers them to the caller, and keeps the best.
class Candidates {
 public:
  // All arguments must outlive the object.
  Candidates(const StandardForm& form, const Settings& settings, Monitor& monitor,
             const Acceptance& accept, Workers& workers);

  // Logs an iterate, and offers it if the method calls it converged. Where the iterate runs off,
  // its direction is offered as a certificate. Returns the end of the run if the caller accepts,
  // a limit is reached, or the iterate holds a NaN.
  std::optional<Solution> consider(const Point& point, const Residuals& residuals,
                                   const Progress& progress, bool converged);

  // For an end without a verdict. After a limit this is the last point, otherwise the best one.
  Solution last(const Point& point, Outcome outcome) const;
  Solution best(Outcome outcome) const;

  // Ends a run that does not converge. The two residuals are by the method's own measure.
  Solution give_up(Diagnosis::Symptom symptom, double primal_residual, double dual_residual,
                   const Residuals& residuals) const;

  bool came_near_optimum() const;
  // How many times its tolerance the best point's worst error is.
  double best_excess() const { return best_excess_; }

 private:
  Solution blank(Outcome outcome) const;
  std::optional<Solution> find_certificate(const Point& point, const Residuals& residuals) const;

  const StandardForm& form_;
  const Settings& settings_;
  Monitor& monitor_;
  const Acceptance& accept_;
  Workers& workers_;
  double primal_size_, dual_size_;
  std::int64_t iterations_ = 0;
  Point best_;
  double best_excess_ = kInfinity;
};

// The guess that the residuals and objectives allow about a run that does not converge.
Diagnosis::Suspect suspect_of(double primal_residual, double dual_residual,
                              const Residuals& residuals, double tolerance);

}  // namespace linprog::core
