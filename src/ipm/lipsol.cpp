// The constants in this file are those of Zhang's LIPSOL.
#include <algorithm>
#include <array>
#include <utility>

#include "ipm/interior_point.h"
#include "ipm/kkt/sherman_morrison.h"
#include "ipm/lipsol_convergence.h"
#include "ipm/newton.h"
#include "ipm/starting_point.h"
#include "sparse/vector_ops.h"

namespace linprog::core {
namespace {

constexpr double kLargestWeight = 1e11;
constexpr double kLargestCentering = 0.208;
constexpr std::array kBacktracking{1.0, 0.9975, 0.95, 0.9, 0.75, 0.5};

// LIPSOL caps the two floors, but the caps have units, and stall problems with large data.
// A constant point projected on the rows and lifted off the bounds; y is 0, and z follows the
// costs.
Point lipsol_start(const StandardForm& form, NewtonSystem& system, Monitor& monitor) {
  Vector x(form.columns(), 0.0);
  std::copy_n(form.bound.begin(), form.bounded, x.begin());
  Vector shifted_rhs = form.rhs;
  add_multiple(shifted_rhs, -1, multiply(form.matrix, x));
  const double rhs_norm = norm_2(shifted_rhs);
  double primal_floor = std::max(100.0, rhs_norm / 100);
  const double dual_floor = std::max(0.425 * norm_2(form.cost), primal_floor / 40);

  for (double& entry : x) entry += std::min(100.0, rhs_norm);
  factorize_with_identity(form, system, monitor);
  Point point(form);
  point.x = project_on_rows(form, system, std::move(x));
  for (Index j = 0; j < form.bounded; ++j) {
    primal_floor = std::max(primal_floor, form.bound[j] - point.x[j]);
  }
  for (Index j = 0; j < form.bounded; ++j) {
    point.s[j] = std::max(point.x[j] - form.bound[j], primal_floor);
    point.x[j] = form.bound[j] + point.s[j];
    const double cost = form.cost[j];
    point.z[j] = cost > 0 ? cost + dual_floor : std::max(dual_floor, -cost);
    if (j >= form.boxed) continue;
    const Index upper = form.bounded + j;
    point.s[upper] = std::max(form.bound[upper] - point.x[j], primal_floor);
    point.z[upper] = point.z[j] - cost;
  }
  return point;
}

class Lipsol {
 public:
  Lipsol(const StandardForm& form, NewtonSystem& system, Point start, Workers& workers)
      : form_(form),
        workers_(workers),
        point_(std::move(start)),
        direction_(form),
        residuals_(form),
        newton_(form, system, point_, residuals_, workers),
        change_(form.pairs()) {}

  Solution run(LipsolConvergence& convergence, Monitor& monitor) {
    try {
      for (;;) {
        residuals_.update(form_, point_, workers_);
        if (auto end = convergence.reason_to_stop(point_, residuals_)) return std::move(*end);
        const double magnitude = std::ceil(std::log10(std::max(convergence.error(), 1e-12)));
        do {
          newton_.factorize(monitor, 1 / kLargestWeight);
          predict_and_correct(magnitude);
        } while (!newton_.confirm(change_, direction_));
        advance(point_, direction_, step_lengths(magnitude), workers_);
      }
    } catch (const Stopped& stopped) {
      return convergence.candidates().last(point_, stopped.outcome);
    }
  }

 private:
  // `magnitude` is the decimal exponent of the total relative error.
  void predict_and_correct(double magnitude) {
    const StepLengths steps = newton_.predict(change_, direction_);
    if (steps.primal == 1 && steps.dual == 1) return;
    const double ratio = mu_after(point_, direction_, steps, workers_) / residuals_.mu;
    const bool is_closing_in = magnitude < -2 && residuals_.complementarity < 1e3;
    const double cap = is_closing_in ? std::pow(10, magnitude + 1) : kLargestCentering;
    newton_.correct(std::min(ratio * ratio, cap) * residuals_.mu, 0, change_, direction_);
  }

  // Most of the way to the boundary, and back from there until no product is far below the mean.
  StepLengths step_lengths(double magnitude) {
    double fraction = has_backtracked_ ? 0.9995 : 0.99995;
    if (magnitude <= -5) fraction = std::max(fraction, 1 - std::pow(10, magnitude));
    const StepLengths longest = longest_steps(point_, direction_, workers_);
    StepLengths steps;
    double centrality = 0;
    for (const double multiple : kBacktracking) {
      const double share = multiple * fraction;
      steps = StepLengths{share * longest.primal, share * longest.dual}.at_most_one();
      if (steps.primal == 1 || steps.dual == 1) return steps;
      centrality = smallest_product(steps) / mu_after(point_, direction_, steps, workers_);
      if (centrality >= least_centrality_) return steps;
      has_backtracked_ = true;
    }
    least_centrality_ = centrality;
    return steps;
  }

  double smallest_product(StepLengths steps) const {
    double smallest = kInfinity;
    for (Index k = 0; k < form_.pairs(); ++k) {
      smallest = std::min(smallest, product_after(point_, direction_, steps, k));
    }
    return smallest;
  }

  const StandardForm& form_;
  Workers& workers_;
  Point point_, direction_;
  Residuals residuals_;
  Newton newton_;
  Vector change_;
  double least_centrality_ = 1e-5;
  bool has_backtracked_ = false;
};

}  // namespace

Solution solve_lipsol(const Problem& problem, const Settings& settings, Monitor& monitor,
                      const Acceptance& accept) {
  const StandardForm form(problem);
  Workers workers(settings.threads);
  const auto system = make_sherman_morrison_system(form.matrix, form.by_rows, workers, monitor);
  Lipsol method(form, *system, lipsol_start(form, *system, monitor), workers);
  LipsolConvergence convergence(form, settings, monitor, accept, workers);
  return method.run(convergence, monitor);
}

}  // namespace linprog::core
