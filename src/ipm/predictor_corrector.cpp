#include <algorithm>
#include <utility>
#include <cstdio>

#include "ipm/convergence.h"
#include "ipm/interior_point.h"
#include "ipm/newton.h"
#include "ipm/starting_point.h"
#include "sparse/simd.h"
#include "ipm/knob.h"

namespace linprog::core {
extern long g_solves, g_refines;
namespace {

// Gondzio's correctors push the products into this range around their target.
#define kSmallestProduct knob("BMIN", 0.1)
#define kLargestProduct knob("BMAX", 10)

StepLengths at_most_one(StepLengths steps) {
  return {std::min(steps.primal, 1.0), std::min(steps.dual, 1.0)};
}

// More correctors pay where a solve is cheap beside a factorisation.
int corrector_limit(const StandardForm& form, NewtonCost cost) {
  const double solve = cost.solve + 2.0 * form.matrix.nonzeros() + 10.0 * form.pairs();
  return static_cast<int>(std::clamp(knob("CB", 1) + knob("CS", 1) * std::log2(cost.factorize / solve + 1e-9), knob("CMIN", 1), knob("CMAX", 6)));
}

void blend(Vector& into, const Vector& other, double weight) {
  for (size_t k = 0; k < into.size(); ++k) into[k] += weight * (other[k] - into[k]);
}

// Mehrotra's rule: the pair that blocks the step keeps a small share of the mean product.
double damped_step(double longest, const Vector& value, const Vector& change, const Vector& partner,
                   const Vector& partner_change, double partner_step, double mu) {
  const double kLeastFraction = knob("GF", 0.9);
  const double kKeptShare = knob("KS", 0.1);
  const double kGreatestFraction = 1 - knob("GM", 1e-6);
  if (longest * kLeastFraction >= 1) return 1;
  double step = kGreatestFraction * longest;
  for (Index k = 0; k < size_of(value); ++k) {
    if (value[k] + longest * change[k] > 1e-9 * value[k]) continue;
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
    for (;;) {
      residuals_.update(form_, point_);
      if (auto solution = convergence.reason_to_stop(point_, residuals_)) return *solution;
      try {
        do {
          newton_.factorize(monitor);
        } while (!find_direction() && newton_.raise_caution());
      } catch (const Stopped& stopped) {
        return convergence.stopped(point_, stopped.outcome);
      }
      advance(point_, direction_, step_lengths());
    }
  }

 private:
  // False if the factorisation was too inexact to give a useful direction.
  bool find_direction() {
    const double target = predict();
    correct(target);
    for (int count = 0; count < corrector_limit_ && improve_centrality(target); ++count) continue;
    const Refinement::Report report = newton_.refine(change_, direction_);
    const bool was_careful = needs_refinement_;
    needs_refinement_ = report.solves > 0 || refined_;
    if (knob("TRACE", 0) && report.excess > 1) fprintf(stderr, "     excess %.1e\n", report.excess);
    if (!was_careful && report.solves > 0 && report.excess <= knob("HARM", 30)) {
      const StepLengths steps = newton_.longest_steps(direction_);
      if (steps.primal < 0.5 * steps_.primal || steps.dual < 0.5 * steps_.dual) return find_direction();
    }
    return report.excess <= knob("HARM", 30);
  }

  // Takes the affine direction, and returns the mu that its success suggests.
  double predict() {
    for (Index k = 0; k < form_.pairs(); ++k) change_[k] = -point_.s[k] * point_.z[k];
    refined_ = false;
    solve(change_, direction_);
    steps_ = at_most_one(newton_.longest_steps(direction_));
    if (form_.pairs() == 0) return 0;
    const double ratio = std::min(1.0, mu_after(point_, direction_, steps_) / residuals_.mu);
    return residuals_.mu * std::clamp(std::pow(std::max(ratio, 0.0), knob("POW", 3)), knob("SMIN", 1e-6), knob("SMAX", 1));
  }

  // Adds the centring and the second-order term.
  void correct(double target) {
    const double trust = std::min(1.0, knob("TRUST", 1e9) * std::min(steps_.primal, steps_.dual));
    for (Index k = 0; k < form_.pairs(); ++k) {
      change_[k] += target - trust * direction_.s[k] * direction_.z[k];
    }
    solve(change_, direction_);
    steps_ = at_most_one(newton_.longest_steps(direction_));
  }

  // One of Gondzio's correctors, weighted as by Colombo and Gondzio ("Further development of
  // multiple centrality correctors for interior point methods", 2008). False ends the series.
  bool improve_centrality(double target) {
    if (std::min(steps_.primal, steps_.dual) > knob("ENOUGH", 0.9)) return false;
    aim_at_outliers(at_most_one({knob("AM", 1.5) * steps_.primal + knob("AA", 0.3), knob("AM", 1.5) * steps_.dual + knob("AA", 0.3)}), target);
    solve(trial_change_, trial_);

    StepLengths best = steps_;
    double best_weight = 0;
    const auto score = [](StepLengths steps) { return knob("SC", 0) ? steps.primal * steps.dual : steps.primal + steps.dual; };
    for (int k = 0; k < knob("NW", 4); ++k) {
      const double weight = std::pow(knob("WF", 0.6), k);
      const StepLengths steps = at_most_one(newton_.longest_steps(direction_, trial_, weight));
      if (score(steps) > score(best)) {
        best = steps;
        best_weight = weight;
      } else if (best_weight > 0) break;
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
    const bool paid = score(best) > knob("GAIN", 1.03) * score(steps_);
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
      const double product = (point_.s[k] + hoped.primal * direction_.s[k]) *
                             (point_.z[k] + hoped.dual * direction_.z[k]);
      const double raised = product < smallest ? smallest : product;
      const double push = (raised > largest ? largest : raised) - product;
      trial_change_[k] = change_[k] + (push < -largest ? -largest : push);
    }
  }

  // Only the last direction of an iteration is checked, until one turns out to be inaccurate.
  void solve(const Vector& change, Point& direction) {
    newton_.solve(change, direction);
    if (needs_refinement_ && knob("ALL", 1) && newton_.refine(change, direction).solves > 0) refined_ = true;
  }

  StepLengths step_lengths() const {
    const StepLengths longest = newton_.longest_steps(direction_);
    const StepLengths full = at_most_one(longest);
    const double mu = mu_after(point_, direction_, full);
    const Point& d = direction_;
    if (knob("TRACE", 0)) fprintf(stderr, "     steps %.3f %.3f\n", full.primal, full.dual);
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
  bool needs_refinement_ = false, refined_ = false;
};

}  // namespace

Solution solve_interior_point(const Problem& problem, const Settings& settings, Monitor& monitor,
                              const Acceptance& accept) {
  const StandardForm form(problem);
  const auto system = choose_newton_system(form.matrix, settings.threads, monitor);
  if (knob("STOP", 0)) throw Stopped{Outcome::interrupted};
  PredictorCorrector method(form, *system, mehrotra_start(form, *system, monitor));
  Convergence convergence(form, settings, monitor, accept);
  return method.run(convergence, monitor);
}

}  // namespace linprog::core
