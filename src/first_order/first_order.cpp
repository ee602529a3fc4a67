#include "first_order/first_order.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "first_order/halpern.h"
#include "first_order/verdicts.h"

namespace linprog::core {
namespace {

constexpr double kStepShare = 0.998;  // of the longest step that converges
// A restart is due when the fixed-point error has fallen to the first share, or to the second and
// is rising, or when the third share of all steps has passed since the last restart.
constexpr double kSufficientDecay = 0.2, kNecessaryDecay = 0.8, kLongestEpoch = 0.15;
// Lines are put to rest when that leaves at most this share of a step's work.
constexpr double kWorthResting = 0.7;
// About a millisecond.
constexpr std::int64_t kWorkBetweenPolls = 1'000'000;

// The primal weight is the root of sigma / tau. It is drawn toward the value that gives x and y
// equally far to go, as far as the last epoch tells (Applegate et al. 2021), and a little toward
// the side whose residual lags.
double next_weight(double weight, double ratio_of_moves, const MeasuredPoint& point) {
  constexpr double kMovesGain = 0.5, kResidualsGain = 0.1, kLargestLog = 5, kTiny = 1e-16;
  if (std::isnan(ratio_of_moves)) return weight;
  const auto bounded_log = [=](double ratio) {
    return std::clamp(std::log(ratio), -kLargestLog, kLargestLog);
  };
  const double ratio_of_residuals = (point.primal_error + kTiny) / (point.dual_error + kTiny);
  return weight * std::exp(kMovesGain * bounded_log(ratio_of_moves / weight) +
                           kResidualsGain * bounded_log(ratio_of_residuals));
}

class FirstOrderRun {
 public:
  FirstOrderRun(const Problem& problem, const Settings& settings, Monitor& monitor)
      : whole_(problem, settings.threads), settings_(settings), monitor_(monitor) {}

  Solution solve(VerdictWatch& watch);

 private:
  void start();
  void load(WorkingLines lines, const PrimalDual& iterate);
  void advance();
  std::int64_t steps_to_next_check() const;
  bool is_restart_due() const;
  void restart();
  void wake_lines();
  Progress progress() const;
  void poll();

  TwoWayProblem whole_;
  const Settings& settings_;
  Monitor& monitor_;

  WorkingLines lines_;
  std::optional<Halpern> halpern_;
  double norm_ = 1;
  bool trusts_estimates_ = true;
  double weight_ = 1;

  MeasuredPoint point_, anchor_;
  std::int64_t steps_ = 0, epoch_steps_ = 0, work_since_poll_ = 0;
  // Fixed-point errors: after the restart, at the check before this one, and now.
  double first_error_ = 0, previous_error_ = 0, error_ = 0;
};

Solution FirstOrderRun::solve(VerdictWatch& watch) {
  try {
    start();
    while (steps_ < settings_.max_iterations) {
      advance();
      const bool restarts = is_restart_due();
      std::optional<Solution> end = watch.consider(point_, steps_);
      if (!end && restarts && !(error_ < kSufficientDecay * first_error_)) {
        end = watch.find_certificate(anchor_, point_, steps_);
      }
      if (end || restarts) monitor_.log_iteration(progress());
      if (end) return std::move(*end);
      poll();
      restarts ? restart() : wake_lines();
    }
  } catch (const Stopped& stopped) {
    return solution_at({point_.x, point_.y}, stopped.outcome, steps_);
  }
  return solution_at({point_.x, point_.y}, Outcome::iteration_limit, steps_);
}

void FirstOrderRun::start() {
  const Problem& problem = whole_.problem;
  point_.y.resize(problem.rows());
  point_.x.resize(problem.columns());
  for (Index j = 0; j < problem.columns(); ++j) {
    point_.x[j] = std::clamp(0.0, problem.lower[j], problem.upper[j]);
  }
  whole_.measure(point_);
  anchor_ = point_;
  monitor_.log_iteration(progress());
  poll();
  load({std::vector<std::uint8_t>(problem.rows(), 1),
        std::vector<std::uint8_t>(problem.columns(), 1)},
       point_);
  weight_ = halpern_->ratio_of_data();
}

void FirstOrderRun::load(WorkingLines lines, const PrimalDual& iterate) {
  lines_ = std::move(lines);
  halpern_.emplace(whole_, lines_, iterate, anchor_);
  norm_ = trusts_estimates_ ? halpern_->estimate_norm([this] { poll(); }) : 1;
}

// Steps to the next check, and measures the point there.
void FirstOrderRun::advance() {
  const double size = kStepShare / norm_;
  const Halpern::StepSizes sizes{size / weight_, size * weight_};
  previous_error_ = error_;
  for (std::int64_t left = steps_to_next_check(); left > 0; --left) {
    if (left > 1 && epoch_steps_ > 0) {
      halpern_->step(sizes, epoch_steps_);
    } else {
      error_ = halpern_->measured_step(sizes, epoch_steps_);
      if (epoch_steps_ == 0) first_error_ = previous_error_ = error_;
    }
    ++steps_;
    ++epoch_steps_;
    if ((work_since_poll_ += halpern_->work()) > kWorkBetweenPolls) poll();
  }
  halpern_->copy_result(point_);
  whole_.measure(point_);
  // No step is too long under the bound 1 on the norm.
  if (norm_ < 1 && !(error_ <= 2 * first_error_)) {
    trusts_estimates_ = false;
    norm_ = 1;
  }
}

// A check reads the whole problem, and must stay a small part of the work.
std::int64_t FirstOrderRun::steps_to_next_check() const {
  constexpr std::int64_t kFewest = 30, kMost = 200, kStepsPerCheck = 10, kChecksPerRun = 16;
  const std::int64_t affordable = kStepsPerCheck * whole_.work() / (halpern_->work() + 1);
  return std::min(std::clamp(std::max(affordable, steps_ / kChecksPerRun), kFewest, kMost),
                  settings_.max_iterations - steps_);
}

bool FirstOrderRun::is_restart_due() const {
  return error_ <= kSufficientDecay * first_error_ ||
         (error_ <= kNecessaryDecay * first_error_ && error_ > previous_error_) ||
         static_cast<double>(epoch_steps_) >= kLongestEpoch * static_cast<double>(steps_);
}

void FirstOrderRun::restart() {
  WorkingLines likely = WorkingLines::likely_to_act(whole_, anchor_, point_);
  const MeasuredPoint last_anchor = std::exchange(anchor_, point_);
  if (lines_.misses_a_line(whole_.problem, point_) ||
      likely.share_of_work(whole_) < kWorthResting * lines_.share_of_work(whole_)) {
    load(std::move(likely), point_);
  } else {
    halpern_->restart();
  }
  weight_ = next_weight(weight_, halpern_->ratio_of_moves(last_anchor, point_), point_);
  epoch_steps_ = 0;
}

// The iteration goes on where it was, as a restart would lose its momentum.
void FirstOrderRun::wake_lines() {
  if (!lines_.misses_a_line(whole_.problem, point_)) return;
  WorkingLines lines = WorkingLines::likely_to_act(whole_, anchor_, point_);
  lines.include(lines_);
  PrimalDual iterate{point_.x, point_.y};
  halpern_->copy_iterate(iterate);
  load(std::move(lines), iterate);
}

Progress FirstOrderRun::progress() const {
  return {.phase = "first-order",
          .iterations = steps_,
          .objective = point_.objective,
          .primal_infeasibility = point_.primal_error,
          .dual_infeasibility = point_.dual_error};
}

void FirstOrderRun::poll() {
  monitor_.count_work(static_cast<double>(work_since_poll_));
  work_since_poll_ = 0;
  if (const auto outcome = monitor_.reason_to_stop(progress())) throw Stopped{*outcome};
}

}  // namespace

Solution solve_first_order(const Problem& problem, const Settings& settings, Monitor& monitor,
                           const Acceptance& accept, Patience patience) {
  VerdictWatch watch(problem, settings, accept, patience);
  return FirstOrderRun(problem, settings, monitor).solve(watch);
}

}  // namespace linprog::core
