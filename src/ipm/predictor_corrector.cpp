#include <algorithm>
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
// centrality, a bolder power needs fewer iterations, and so does a cap where the steps are short.
constexpr double kCenteringPower = 6;
constexpr double kLeastCentering = 1e-6, kMostCentering = 0.2;
// If the residuals fall much faster than mu, then x or y grows without bound on a problem that has
// no interior (Haeser, Hinder and Ye, 2021).
constexpr double kResidualLag = 0.5;

// Gondzio's correctors push the products into this range around their target.
constexpr double kSmallestProduct = 0.4;
constexpr double kLargestProduct = 6;

// For a race. The analysis and the starting point cost as much as a few iterations.
constexpr double kSetUpIterations = 4, kFewestIterations = 6, kUsualIterations = 26;

// The step that a corrector tries to make possible.
double hoped_step(double step) { return std::min(1.0, 2 * step + 0.3); }

// With the vector work around it, in the units of NewtonCost.
double cost_of_direction(const StandardForm& form, NewtonCost cost) {
  return 1 + cost.solve + 2.0 * form.matrix.nonzeros() + 10.0 * form.pairs();
}

// The correctors stop at their limit, at steps long enough, or after one that gains less than a
// factor. The dearer a factorisation is beside a direction, the less of a gain is worth one.
struct CorrectorRules {
  CorrectorRules(const StandardForm& form, NewtonCost cost) {
    constexpr double kMostCorrectors = 8, kLargestGain = 0.08, kGainPerCost = 0.35;
    const double ratio = (1 + cost.factorize) / cost_of_direction(form, cost);
    const double doublings = std::log2(ratio);
    limit = static_cast<int>(
        std::clamp(std::max(0.5 + doublings, 2 * doublings - 2.5), 1.0, kMostCorrectors));
    const double gain = std::min(kLargestGain, kGainPerCost / ratio);
    worthwhile_gain = 1 + gain;
    long_enough_step = 0.98 - gain;
  }

  int limit;
  double worthwhile_gain, long_enough_step;
};

double cost_of_iteration(const StandardForm& form, NewtonCost cost) {
  const double directions = 3 + CorrectorRules(form, cost).limit / 2.0;
  return cost.factorize + directions * cost_of_direction(form, cost);
}

// An iteration seldom gains more than a digit, but for the last few.
double fewest_iterations_left(const Residuals& residuals) {
  constexpr double kLastStretch = 1e-5, kFarAway = 1e3;
  const double gap = residuals.complementarity / (1 + std::abs(residuals.primal_objective));
  return std::log10(gap > kLastStretch ? std::min(gap, kFarAway) / kLastStretch : 1);
}

void blend(Vector& into, const Vector& other, double weight, Workers& workers) {
  for_ranges(workers, size_of(into), [&, weight](Range range) {
    for (Index k = range.begin; k < range.end; ++k) into[k] += weight * (other[k] - into[k]);
  });
}

class PredictorCorrector {
 public:
  PredictorCorrector(const StandardForm& form, NewtonSystem& system, Point start, Workers& workers)
      : form_(form),
        workers_(workers),
        point_(std::move(start)),
        direction_(form),
        trial_(form),
        residuals_(form),
        newton_(form, system, point_, residuals_, workers),
        change_(form.pairs()),
        trial_change_(form.pairs()),
        rules_(form, system.cost()),
        iteration_cost_(cost_of_iteration(form, system.cost())) {}

  Solution run(Convergence& convergence, Monitor& monitor) {
    try {
      for (;;) {
        residuals_.update(form_, point_, workers_);
        if (auto end = convergence.reason_to_stop(point_, residuals_)) return std::move(*end);
        do {
          monitor.count_work(iteration_cost_, fewest_iterations_left(residuals_) * iteration_cost_);
          newton_.factorize(monitor);
          const double target = centering_target(newton_.predict(change_, direction_));
          newton_.correct(target, kResidualLag, change_, direction_);
          improve_centrality(target);
        } while (!newton_.confirm(change_, direction_));
        const StepLengths steps =
            damped_steps(point_, direction_, longest_steps(point_, direction_, workers_), workers_);
        advance(point_, direction_, steps, workers_);
      }
    } catch (const Stopped& stopped) {
      return convergence.candidates().last(point_, stopped.outcome);
    }
  }

 private:
  // The further the affine direction gets, the less centring the step needs.
  double centering_target(StepLengths affine_steps) const {
    if (form_.pairs() == 0) return 0;
    const double ratio = mu_after(point_, direction_, affine_steps, workers_) / residuals_.mu;
    return residuals_.mu *
           std::clamp(std::pow(ratio, kCenteringPower), kLeastCentering, kMostCentering);
  }

  void improve_centrality(double target) {
    steps_ = longest_steps(point_, direction_, workers_).at_most_one();
    for (int count = 0; count < rules_.limit && add_corrector(target); ++count) continue;
  }

  // One of Gondzio's correctors, weighted as by Colombo and Gondzio ("Further development of
  // multiple centrality correctors for interior point methods", 2008). False ends the series.
  bool add_corrector(double target) {
    if (std::min(steps_.primal, steps_.dual) > rules_.long_enough_step) return false;
    const StepLengths hoped{hoped_step(steps_.primal), hoped_step(steps_.dual)};
    for_ranges(workers_, form_.pairs(),
               [&](Range pairs) { aim_at_outliers(pairs, hoped, target); });
    newton_.solve(trial_change_, trial_);

    StepLengths best = steps_;
    double best_weight = 0;
    const auto score = [](StepLengths steps) { return steps.primal + steps.dual; };
    const auto blended = longest_blended_steps(point_, direction_, trial_, workers_);
    for (size_t w = 0; w < blended.size(); ++w) {
      if (score(blended[w].at_most_one()) <= score(best)) continue;
      best = blended[w].at_most_one();
      best_weight = kBlendWeights[w];
    }
    if (best_weight == 0) return false;
    if (best_weight == 1) {
      std::swap(direction_, trial_);
      std::swap(change_, trial_change_);
    } else {
      for (const auto part : {&Point::x, &Point::y, &Point::s, &Point::z}) {
        blend(direction_.*part, trial_.*part, best_weight, workers_);
      }
      blend(change_, trial_change_, best_weight, workers_);
    }
    const bool paid = score(best) > rules_.worthwhile_gain * score(steps_);
    steps_ = best;
    return paid;
  }

  LINPROG_VECTORIZED
  void aim_at_outliers(Range pairs, StepLengths hoped, double target) {
    const double smallest = kSmallestProduct * target;
    const double largest = kLargestProduct * target;
#pragma omp simd
    for (Index k = pairs.begin; k < pairs.end; ++k) {
      const double product = product_after(point_, direction_, hoped, k);
      const double raised = product < smallest ? smallest : product;
      const double push = (raised > largest ? largest : raised) - product;
      trial_change_[k] = change_[k] + (push < -largest ? -largest : push);
    }
  }

  const StandardForm& form_;
  Workers& workers_;
  Point point_, direction_, trial_;
  Residuals residuals_;
  Newton newton_;
  Vector change_, trial_change_;
  StepLengths steps_;
  CorrectorRules rules_;
  double iteration_cost_;
};

}  // namespace

Solution solve_interior_point(const Problem& problem, const Settings& settings, Monitor& monitor,
                              const Acceptance& accept) {
  const StandardForm form(problem);
  Workers workers(settings.threads, monitor.cores_taken());
  const auto system = choose_newton_system(
      form.matrix, form.by_rows, limits_of_memory_and_time(form.matrix), workers, monitor);
  const double iteration_cost = cost_of_iteration(form, system->cost());
  monitor.expect_work((kSetUpIterations + kUsualIterations) * iteration_cost);
  monitor.count_work(kSetUpIterations * iteration_cost, kFewestIterations * iteration_cost);
  PredictorCorrector method(form, *system, mehrotra_start(form, *system, monitor), workers);
  Convergence convergence(form, settings, monitor, accept, workers);
  return method.run(convergence, monitor);
}

}  // namespace linprog::core
