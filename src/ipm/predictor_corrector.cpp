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
#define kSmallestProduct knob("BMIN", 0.3)
#define kLargestProduct knob("BMAX", 4)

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
  const double kLeastFraction = knob("GF", 0.95);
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

  void spec_start(Monitor& monitor) {
    const auto& f = form_;
    for (Index j = 0; j < f.columns(); ++j) point_.x[j] = j < f.boxed ? (f.bound[j] + f.bound[f.bounded + j]) / 2 : j < f.bounded ? f.bound[j] + 1 : 1;
    auto slacks = [&] { for (Index j = 0; j < f.bounded; ++j) point_.s[j] = point_.x[j] - f.bound[j];
      for (Index j = 0; j < f.boxed; ++j) point_.s[f.bounded + j] = f.bound[f.bounded + j] - point_.x[j]; };
    slacks(); std::fill(point_.z.begin(), point_.z.end(), 1.0); std::fill(point_.y.begin(), point_.y.end(), 0.0);
    residuals_.update(form_, point_); newton_.factorize(monitor); double t = centering_target(newton_.predict(change_, direction_)); if (knob("SPEC", 0) == 1) newton_.correct(t, change_, direction_);
    advance(point_, direction_, {1, 1});
    for (auto* v : {&point_.s, &point_.z}) for (double& e : *v) e = std::max(std::abs(e), 1.0);
  }
  Solution run(Convergence& convergence, Monitor& monitor) {
    try {
      for (;;) {
        residuals_.update(form_, point_);
        if (auto end = convergence.reason_to_stop(point_, residuals_)) return std::move(*end);
        do {
          newton_.factorize(monitor);
          const double target = centering_target(newton_.predict(change_, direction_));
          newton_.correct(target, change_, direction_);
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
    return residuals_.mu * std::clamp(std::pow(ratio, knob("POW", 3)), knob("SMIN", 1e-6), 1.0);
  }

  void improve_centrality(double target) {
    steps_ = newton_.longest_steps(direction_).at_most_one();
    for (int count = 0; count < corrector_limit_ && add_corrector(target); ++count) continue;
  }

  // One of Gondzio's correctors, weighted as by Colombo and Gondzio ("Further development of
  // multiple centrality correctors for interior point methods", 2008). False ends the series.
  bool add_corrector(double target) {
    if (std::min(steps_.primal, steps_.dual) > knob("ENOUGH", 0.9)) return false;
    aim_at_outliers(StepLengths{knob("AM", 1.5) * steps_.primal + knob("AA", 0.3), knob("AM", 1.5) * steps_.dual + knob("AA", 0.3)}.at_most_one(), target);
    newton_.solve(trial_change_, trial_);

    StepLengths best = steps_;
    double best_weight = 0;
    const auto score = [](StepLengths steps) { return knob("SC", 0) ? steps.primal * steps.dual : steps.primal + steps.dual; };
    for (int k = 0; k < knob("NW", 4); ++k) {
      const double weight = std::pow(knob("WF", 0.6), k);
      const StepLengths steps = newton_.longest_steps(direction_, trial_, weight).at_most_one();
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
    const bool paid = score(best) > knob("GAIN", 1.08) * score(steps_);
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
};

}  // namespace

Solution solve_interior_point(const Problem& problem, const Settings& settings, Monitor& monitor,
                              const Acceptance& accept) {
  const StandardForm form(problem);
  const auto system = choose_newton_system(form.matrix, settings.threads, monitor);
  if (knob("STOP", 0)) throw Stopped{Outcome::interrupted};
  PredictorCorrector method(form, *system, mehrotra_start(form, *system, monitor));
  if (knob("SPEC", 0)) method.spec_start(monitor);
  Convergence convergence(form, settings, monitor, accept);
  return method.run(convergence, monitor);
}

}  // namespace linprog::core
