#include <algorithm>
#include <array>
#include <utility>

#include "ipm/convergence.h"
#include "ipm/interior_point.h"
#include "ipm/kkt/form_search.h"
#include "ipm/newton.h"
#include "ipm/starting_point.h"
#include "system/simd.h"

namespace linprog::core {
namespace {

// Mehrotra's centring is the cube of the affine step's ratio of mu. With correctors to restore
// centrality, a bolder power needs fewer iterations.
constexpr double kCenteringPower = 4;
constexpr double kLeastCentering = 1e-6;
// If the residuals fall much faster than mu, then x or y grows without bound on a problem that has
// no interior (Haeser, Hinder and Ye, 2021).
constexpr double kResidualLag = 0.5;

// Gondzio's correctors push the products into this range around their target.
constexpr double kSmallestProduct = 0.3;
constexpr double kLargestProduct = 4;
// They stop at steps this long, or after one that gains less than this factor.
constexpr double kLongEnoughStep = 0.9;
constexpr double kWorthwhileGain = 1.08;
constexpr std::array kCorrectorWeights{1.0, 0.6, 0.36, 0.2};

// The step that a corrector tries to make possible.
double hoped_step(double step) { return std::min(1.0, 1.5 * step + 0.3); }

// One more corrector for each doubling of a factorisation's cost over that of a solve.
int corrector_limit(const StandardForm& form, NewtonCost cost) {
  constexpr double kMostCorrectors = 6;
  const double solve = 1 + cost.solve + 2.0 * form.matrix.nonzeros() + 10.0 * form.pairs();
  return static_cast<int>(
      std::clamp(1.5 + std::log2(cost.factorize / solve), 1.0, kMostCorrectors));
}

void blend(Vector& into, const Vector& other, double weight) {
  for (size_t k = 0; k < into.size(); ++k) into[k] += weight * (other[k] - into[k]);
}

// Mehrotra's rule: the pair that blocks the step keeps a small share of the mean product.
double damped_step(double longest, const Vector& value, const Vector& change, const Vector& partner,
                   const Vector& partner_change, double partner_step, double mu) {
  constexpr double kLeastFraction = 0.95;
  constexpr double kKeptShare = 0.1;
  constexpr double kGreatestFraction = 1 - 1e-6;
  constexpr double kBlocking = 1e-9;
  if (longest * kLeastFraction >= 1) return 1;
  double step = kGreatestFraction * longest;
  for (Index k = 0; k < size_of(value); ++k) {
    if (value[k] + longest * change[k] > kBlocking * value[k]) continue;
    const double kept = kKeptShare * mu / (partner[k] + partner_step * partner_change[k]);
    if (kept > 0) step = std::min(step, (kept - value[k]) / change[k]);
  }
  return std::min(1.0, std::max(step, kLeastFraction * longest));
}

class PredictorCorrector {
 public:
  PredictorCorrector(const StandardForm& form, NewtonSystem& system, Point start)
      : form_(form),
        point_(std::move(start)),
        direction_(form),
        trial_(form),
        residuals_(form),
        newton_(form, system, point_, residuals_),
        change_(form.pairs()),
        trial_change_(form.pairs()),
        corrector_limit_(corrector_limit(form, system.cost())) {}

  Solution run(Convergence& convergence, Monitor& monitor) {
    try {
      for (;;) {
        residuals_.update(form_, point_);
        if (auto end = convergence.reason_to_stop(point_, residuals_)) return std::move(*end);
        do {
          newton_.factorize(monitor);
          const double target = centering_target(newton_.predict(change_, direction_));
          newton_.correct(target, kResidualLag, change_, direction_);
          improve_centrality(target);
        } while (!newton_.confirm(change_, direction_));
        advance(point_, direction_, step_lengths());
      }
    } catch (const Stopped& stopped) {
      return convergence.candidates().last(point_, stopped.outcome);
    }
  }

 private:
  // The further the affine direction gets, the less centring the step needs.
  double centering_target(StepLengths affine_steps) const {
    if (form_.pairs() == 0) return 0;
    const double ratio = mu_after(point_, direction_, affine_steps) / residuals_.mu;
    return residuals_.mu * std::clamp(std::pow(ratio, kCenteringPower), kLeastCentering, 1.0);
  }

  void improve_centrality(double target) {
    steps_ = newton_.longest_steps(direction_).at_most_one();
    for (int count = 0; count < corrector_limit_ && add_corrector(target); ++count) continue;
  }

  // One of Gondzio's correctors, weighted as by Colombo and Gondzio ("Further development of
  // multiple centrality correctors for interior point methods", 2008). False ends the series.
  bool add_corrector(double target) {
    if (std::min(steps_.primal, steps_.dual) > kLongEnoughStep) return false;
    aim_at_outliers({hoped_step(steps_.primal), hoped_step(steps_.dual)}, target);
    newton_.solve(trial_change_, trial_);

    StepLengths best = steps_;
    double best_weight = 0;
    const auto score = [](StepLengths steps) { return steps.primal + steps.dual; };
    for (const double weight : kCorrectorWeights) {
      const StepLengths steps = newton_.longest_steps(direction_, trial_, weight).at_most_one();
      if (score(steps) > score(best)) {
        best = steps;
        best_weight = weight;
      } else if (best_weight > 0) {
        break;
      }
    }
    if (best_weight == 0) return false;
    if (best_weight == 1) {
      std::swap(direction_, trial_);
      std::swap(change_, trial_change_);
    } else {
      for (const auto part : {&Point::x, &Point::y, &Point::s, &Point::z}) {
        blend(direction_.*part, trial_.*part, best_weight);
      }
      blend(change_, trial_change_, best_weight);
    }
    const bool paid = score(best) > kWorthwhileGain * score(steps_);
    steps_ = best;
    return paid;
  }

  LINPROG_VECTORIZED
  void aim_at_outliers(StepLengths hoped, double target) {
    const double smallest = kSmallestProduct * target;
    const double largest = kLargestProduct * target;
    const Index pairs = form_.pairs();
#pragma omp simd
    for (Index k = 0; k < pairs; ++k) {
      const double product = product_after(point_, direction_, hoped, k);
      const double raised = product < smallest ? smallest : product;
      const double push = (raised > largest ? largest : raised) - product;
      trial_change_[k] = change_[k] + (push < -largest ? -largest : push);
    }
  }

  StepLengths step_lengths() const {
    const StepLengths longest = newton_.longest_steps(direction_);
    const StepLengths full = longest.at_most_one();
    const double mu = mu_after(point_, direction_, full);
    const Point& d = direction_;
    return {damped_step(longest.primal, point_.s, d.s, point_.z, d.z, full.dual, mu),
            damped_step(longest.dual, point_.z, d.z, point_.s, d.s, full.primal, mu)};
  }

  const StandardForm& form_;
  Point point_, direction_, trial_;
  Residuals residuals_;
  Newton newton_;
  Vector change_, trial_change_;
  StepLengths steps_;
  int corrector_limit_;
};

}  // namespace

Solution solve_interior_point(const Problem& problem, const Settings& settings, Monitor& monitor,
                              const Acceptance& accept) {
  const StandardForm form(problem);
  const auto system = choose_newton_system(form.matrix, limits_of_memory_and_time(form.matrix),
                                           settings.threads, monitor);
  PredictorCorrector method(form, *system, mehrotra_start(form, *system, monitor));
  Convergence convergence(form, settings, monitor, accept);
  return method.run(convergence, monitor);
}

}  // namespace linprog::core
