#pragma once

#include <cmath>
#include <utility>

#include "ipm/iterate.h"
#include "ipm/refinement.h"

namespace linprog::core {

// The first Newton systems are well conditioned, so a large one is factorised in single precision
// and its directions are refined. This tells when that has stopped paying.
class RoughStart {
 public:
  // At each new iterate: whether rounding may be what keeps it infeasible.
  bool is_held_back(const Residuals& residuals) {
    const bool is_primal_held = primal_.is_held(residuals.primal_infeasibility, residuals.mu);
    return dual_.is_held(residuals.dual_infeasibility, residuals.mu) || is_primal_held;
  }

  // After each iteration's last direction.
  static bool needs_too_much(const Refinement::Report& report) {
    constexpr int kAffordableSolves = 2;
    return report.solves > kAffordableSolves || !(report.after.worst() <= 1);
  }

 private:
  class Infeasibility {
   public:
    // One that is far ahead of mu may rest.
    bool is_held(double now, double mu) {
      constexpr double kFarAhead = 1e-2;
      if (std::isnan(first_over_mu_)) first_over_mu_ = now / mu;
      return now > std::exchange(last_, now) && now > kFarAhead * first_over_mu_ * mu;
    }

   private:
    double last_ = kInfinity, first_over_mu_ = kNaN;
  };

  Infeasibility primal_, dual_;
};

}  // namespace linprog::core
