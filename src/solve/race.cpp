#include "solve/race.h"

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <mutex>
#include <optional>
#include <utility>

#include <fmt/core.h>

#include "ipm/kkt/newton_system.h"
#include "simplex/dense_simplex.h"
#include "simplex/dual/working_rows.h"
#include "solve/methods.h"
#include "solve/stage.h"
#include "system/team.h"

namespace linprog::core {
namespace {

// With fewer entries the simplex ends in about the time that a second thread takes to warm up.
constexpr Index kSmallestRace = 1500;
// On one core: with so few rows, the simplex needs few pivots.
constexpr Index kFewRows = 300;
// How often a thread that only waits asks the progress callback.
constexpr std::chrono::milliseconds kWaitBetweenPolls{5};

Plan with_algorithm(Plan plan, Algorithm algorithm, int threads) {
  plan.algorithm = algorithm;
  plan.settings.threads = threads;
  if (plan.crossover == Crossover::off) plan.crossover = Crossover::automatic;
  return plan;
}

// The interior point runs on the caller's thread, which alone may log and call back.
class Race {
 public:
  Race(const Reduced& reduced, const Plan& plan) : reduced_(reduced), plan_(plan) {}

  Answer run(Team& team, Monitor& monitor) {
    Monitor foreground = monitor.cancellable(is_over_);
    Monitor background = monitor.in_background(is_over_);
    team.run([&](int member) {
      try {
        member == 0 ? run_interior(foreground) : run_simplex(background);
      } catch (const Stopped& stopped) {
        if (member == 0) stop_ = stopped.outcome;
      } catch (...) {
        is_over_ = true;
        throw;
      }
      if (member == 0 && stop_) is_over_ = true;
    });
    return take_best();
  }

 private:
  void run_simplex(Monitor& monitor) {
    const Plan plan = with_algorithm(plan_, Algorithm::dual_simplex, 1);
    Answer answer = run_named_algorithm(reduced_, plan, monitor);
    const std::lock_guard lock(mutex_);
    simplex_ = std::move(answer);
    // A claim that fails verification by a little is repaired sooner than the other method ends.
    if (simplex_->solution.outcome != Outcome::stalled) is_over_ = true;
    simplex_ended_.notify_one();
  }

  void run_interior(Monitor& monitor) {
    Plan plan = with_algorithm(plan_, Algorithm::interior_point, plan_.settings.threads - 1);
    plan.simplex_runs_beside = true;
    try {
      interior_ = run_named_algorithm(reduced_, plan, monitor);
    } catch (const FactorTooLarge&) {
      monitor.diagnose("The interior point's factor would not fit in memory.");
    }
    if (interior_ && interior_->is_final()) is_over_ = true;
    std::unique_lock lock(mutex_);
    while (!simplex_ && !is_over_) {
      simplex_ended_.wait_for(lock, kWaitBetweenPolls);
      monitor.poll("dual-simplex");
    }
  }

  Answer take_best() {
    const auto was_cancelled = [](const std::optional<Answer>& answer) {
      return !answer || answer->solution.outcome == Outcome::interrupted;
    };
    if (interior_ && interior_->proven) return std::move(*interior_);
    if (simplex_ && (simplex_->proven || !was_cancelled(simplex_))) return std::move(*simplex_);
    if (interior_ && is_limit(interior_->solution.outcome)) return std::move(*interior_);
    throw Stopped{stop_.value_or(Outcome::interrupted)};
  }

  const Reduced& reduced_;
  const Plan& plan_;
  std::atomic<bool> is_over_ = false;
  std::mutex mutex_;
  std::condition_variable simplex_ended_;
  std::optional<Answer> simplex_, interior_;
  std::optional<Outcome> stop_;
};

Answer run_alone(const Reduced& reduced, const Plan& plan, Algorithm algorithm, Monitor& monitor) {
  if (monitor.shows_diagnostics())
    monitor.log(fmt::format("auto chose {}.", algorithm_name(algorithm)));
  return run_named_algorithm(reduced, with_algorithm(plan, algorithm, 1), monitor);
}

std::optional<Answer> try_tableau(const Reduced& reduced, const Plan& plan, Monitor& monitor) {
  const Problem& problem = reduced.problem();
  // The tableau has no table of iterations to show.
  if (!suits_dense_simplex(problem) || monitor.shows_iterations()) return std::nullopt;
  monitor.poll("dual-simplex");
  const Stage stage(reduced, choose_scaling(problem, false), plan);
  std::optional<Solution> optimum = try_dense_simplex(stage.problem(), plan.settings);
  if (!optimum) return std::nullopt;
  Answer answer = stage.judge(std::move(*optimum));
  if (!answer.proven) return std::nullopt;
  monitor.diagnose("auto chose dual-simplex, on a full tableau.");
  answer.algorithm = Algorithm::dual_simplex;
  return answer;
}

}  // namespace

Answer run_fastest_algorithm(const Reduced& reduced, const Plan& plan, Monitor& monitor) {
  if (auto answer = try_tableau(reduced, plan, monitor)) return std::move(*answer);
  const Problem& problem = reduced.problem();
  const bool is_tiny = problem.matrix.nonzeros() < kSmallestRace;
  if (!is_tiny && plan.settings.threads > 1) {
    Team team(2);
    if (team.size() == 2) {
      monitor.diagnose("auto runs the dual simplex and the interior point side by side.");
      return Race(reduced, plan).run(team, monitor);
    }
  }
  if (!is_tiny && problem.rows() > kFewRows && !is_very_tall(problem)) {
    try {
      return run_alone(reduced, plan, Algorithm::interior_point, monitor);
    } catch (const FactorTooLarge&) {
      monitor.diagnose("The interior point's factor would not fit in memory.");
    }
  }
  return run_alone(reduced, plan, Algorithm::dual_simplex, monitor);
}

}  // namespace linprog::core
