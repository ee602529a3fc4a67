// The interior point says in advance how much work it expects, and as it goes on it promises how
// much it will at least have needed. A challenger wins if it ends within that promise, and if at no
// time it looked like needing more than was expected. Neither depends on when a figure is learnt:
// a challenger that is early waits for it, and one that is late has worked in vain.
#include "solve/race.h"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cmath>
#include <thread>
#include <utility>

#include "solve/methods.h"
#include "system/workers.h"

namespace linprog::core {
namespace {

// For each entry, row and column: no interior point ends sooner.
constexpr double kHeadStart = 300;
// A challenger's count is taken for a little slower than it is, so that an interior point that has
// ended seldom waits for it.
constexpr double kPromisedShare = 0.75;
// A shorter solve has little use for another core, so nobody is dropped.
constexpr double kLeastWorkToShare = 3e7;
// Of the interior point's work, for the time that it takes on several cores.
constexpr double kSerialShare = 0.15;

// The simplex seldom needs fewer pivots than this share of the smaller dimension.
constexpr double kFewestPivotsPerLine = 0.35;
// Of the interior point's expected work: what the simplex may use however costly its pivots are,
// and where it stops however cheap. By then the interior point would be done with one more core.
constexpr double kLeastSimplexShare = 0.2, kGreatestSimplexShare = 0.55;
// The first-order method is tried if the interior point is expected to cost so many of its steps.
// It interrupts the simplex once that has used the first share, and may use the second.
constexpr double kStepsWorthTrying = 4000, kShareBeforeFirstOrder = 0.02, kFirstOrderShare = 0.12;

// Projects the simplex's whole work from the cost of its latest pivots.
class Projection {
 public:
  explicit Projection(const Problem& problem)
      : pivots_(kFewestPivotsPerLine * std::min(problem.rows(), problem.columns())) {}

  double operator()(double work, std::int64_t iterations) {
    constexpr double kGrowthBetweenMarks = 1.25;
    if (work > kGrowthBetweenMarks * marked_work_ && iterations > marked_iterations_) {
      per_pivot_ = (work - marked_work_) / static_cast<double>(iterations - marked_iterations_);
      marked_work_ = work;
      marked_iterations_ = iterations;
    }
    return std::clamp(work + per_pivot_ * pivots_, work / kGreatestSimplexShare,
                      work / kLeastSimplexShare);
  }

 private:
  double pivots_, per_pivot_ = 0, marked_work_ = 0;
  std::int64_t marked_iterations_ = 0;
};

// Yields for about a millisecond, and then naps.
template <class Condition, class BetweenNaps>
void wait_until(Condition condition, BetweenNaps between_naps) {
  constexpr int kYields = 2000;
  for (int yields = 0; yields < kYields && !condition(); ++yields) std::this_thread::yield();
  for (; !condition(); between_naps()) std::this_thread::sleep_for(std::chrono::microseconds(200));
}

// The interior point runs on the caller's thread, which alone may log and call back.
class Race {
 public:
  Race(const Reduced& reduced, const Plan& plan)
      : reduced_(reduced),
        plan_(plan),
        lines_(1.0 * reduced.problem().rows() + reduced.problem().columns()),
        head_start_(kHeadStart * (reduced.problem().matrix.nonzeros() + lines_)),
        promise_(head_start_) {}

  std::optional<Answer> run(Workers& workers, Monitor& monitor) {
    const Monitor background = monitor.in_background(is_over_);
    workers.run(2, [&](int member) {
      try {
        member == 0 ? run_interior(monitor.cancellable(is_over_)) : run_simplex(background);
      } catch (const Stopped& stopped) {
        if (member == 0) stop_ = stopped.outcome;
        is_over_ = true;
      } catch (...) {
        is_over_ = true;
        throw;
      }
    });
    if (challenger_has_won_) return std::move(challenger_);
    const bool was_cut_short = stop_ || (interior_ && is_cut_short(*interior_));
    if (was_cut_short && challenger_ && (challenger_->proven || !interior_)) {
      return std::move(challenger_);
    }
    if (!interior_ && stop_) throw Stopped{*stop_};
    return std::move(interior_);
  }

 private:
  static bool is_cut_short(const Answer& answer) {
    const Outcome outcome = answer.solution.outcome;
    return outcome == Outcome::time_limit || outcome == Outcome::interrupted;
  }
  // A claim that fails verification by a little is repaired sooner than another method ends.
  static bool is_worth_having(const Answer& answer) {
    const Outcome outcome = answer.solution.outcome;
    return answer.is_final() || (outcome != Outcome::stalled && outcome != Outcome::not_a_number);
  }

  void run_interior(Monitor monitor) {
    Plan plan = with_algorithm(plan_, Algorithm::interior_point, plan_.settings.threads);
    plan.simplex_runs_beside = true;
    monitor.join_race(cores_taken_, [this](const Workload& workload, std::int64_t) {
      publish(workload);
      return true;
    });
    Answer answer = run_named_algorithm(reduced_, plan, monitor);
    publish(monitor.workload());
    if (is_cut_short(answer)) is_over_ = true;
    if (is_worth_having(answer)) {
      interior_ = std::move(answer);
    } else {
      promise_ = kInfinity;
    }
    if (std::isnan(expected_)) expected_ = 0;
    interior_has_ended_ = true;
    wait_until([this] { return challengers_are_done_ || is_over_; },
               [&] { monitor.poll("dual-simplex"); });
  }

  void publish(const Workload& workload) {
    if (workload.done == 0) return;
    const bool is_shared = workload.expected == 0 || workload.expected >= kLeastWorkToShare;
    const double cores = is_shared ? plan_.settings.threads - 1 : 1;
    const double pace = kSerialShare + (1 - kSerialShare) / cores;
    promise_ = std::max<double>(promise_, kPromisedShare * pace * workload.promised);
    if (std::isnan(expected_)) expected_ = is_shared ? workload.expected : kInfinity;
  }

  // `need` is the most that the challenger has seemed to need in all, after the head start.
  struct Standing {
    double work = 0, need = 0;
  };

  bool is_out(Standing standing) const {
    return standing.need > expected_ || (interior_has_ended_ && standing.work > promise_);
  }

  void run_simplex(const Monitor& background) {
    Standing standing;
    double own_work = 0;
    Projection projection(reduced_.problem());
    Monitor monitor = background;
    monitor.join_race(cores_taken_, [&](const Workload& workload, std::int64_t iterations) {
      const double projected = projection(workload.done, iterations);
      if (workload.done > head_start_) standing.need = std::max(standing.need, projected);
      own_work = workload.done;
      standing.work = own_work + first_order_work(own_work, background);
      return !is_out(standing);
    });
    std::optional<Answer> answer = challenge(Algorithm::dual_simplex, monitor);
    cores_taken_ = 0;
    if (standing.need > 0) wait_until([&] { return !std::isnan(expected_) || is_over_; }, [] {});
    standing.work = own_work + first_order_work(own_work, background);
    if (answer && !challenger_has_won_) claim_win(std::move(*answer), standing);
    challengers_are_done_ = true;
  }

  // Runs the first-order method when its turn has come, and returns what it has used.
  double first_order_work(double simplex_work, const Monitor& background) {
    if (first_order_work_) return *first_order_work_;
    const double expected = expected_;
    const double step = 2.0 * reduced_.problem().matrix.nonzeros() + 3 * lines_;
    const double start = std::max(head_start_, kShareBeforeFirstOrder * expected);
    if (is_over_ || !(expected > kStepsWorthTrying * step && simplex_work > start)) return 0;
    Standing standing{.work = start};
    Monitor monitor = background;
    monitor.join_race(cores_taken_, [&](const Workload& workload, std::int64_t) {
      standing = {start + workload.done, workload.done / kFirstOrderShare};
      return !is_out(standing);
    });
    const int was_taken = cores_taken_.exchange(1);
    std::optional<Answer> answer = challenge(Algorithm::first_order, monitor);
    cores_taken_ = was_taken;
    if (answer && answer->proven) claim_win(std::move(*answer), standing);
    return first_order_work_.emplace(standing.work - start);
  }

  std::optional<Answer> challenge(Algorithm algorithm, Monitor& monitor) {
    try {
      Answer answer = run_named_algorithm(reduced_, with_algorithm(plan_, algorithm, 1), monitor);
      if (is_worth_having(answer) && !monitor.is_cancelled()) return answer;
      return std::nullopt;
    } catch (const Stopped&) {
      return std::nullopt;
    }
  }

  void claim_win(Answer answer, Standing standing) {
    challenger_ = std::move(answer);
    if (is_cut_short(*challenger_)) return;
    wait_until([&] { return standing.work <= promise_ || is_out(standing) || is_over_; }, [] {});
    if (standing.work <= promise_ && !is_out(standing)) is_over_ = challenger_has_won_ = true;
  }

  const Reduced& reduced_;
  const Plan& plan_;
  double lines_, head_start_;
  std::atomic<double> promise_, expected_ = kNaN;
  std::atomic<int> cores_taken_ = 1;
  std::atomic<bool> is_over_ = false, interior_has_ended_ = false, challengers_are_done_ = false;
  std::optional<Answer> interior_, challenger_;
  bool challenger_has_won_ = false;
  std::optional<double> first_order_work_;
  std::optional<Outcome> stop_;
};

}  // namespace

std::optional<Answer> run_race(const Reduced& reduced, const Plan& plan, Monitor& monitor) {
  Workers workers(2);
  if (workers.start() < 2) return std::nullopt;
  monitor.diagnose("auto runs the dual simplex and the interior point side by side.");
  return Race(reduced, plan).run(workers, monitor);
}

Plan with_algorithm(Plan plan, Algorithm algorithm, int threads) {
  plan.algorithm = algorithm;
  plan.settings.threads = threads;
  if (plan.crossover == Crossover::off) plan.crossover = Crossover::automatic;
  return plan;
}

}  // namespace linprog::core
