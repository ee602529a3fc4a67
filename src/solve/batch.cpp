#include "solve/batch.h"

#include <algorithm>
#include <atomic>

#include "model/monitor.h"
#include "solve/plan.h"
#include "solve/solve.h"
#include "system/workers.h"

namespace linprog::core {
namespace {

class Batch {
 public:
  Batch(const Model& model, const Options& options, const Scenarios& scenarios, bool keeps_x)
      : model_(model), options_(options), scenarios_(scenarios), clock_(options) {
    const auto count = static_cast<size_t>(scenarios.count());
    found_ = {std::vector(count, ExitFlag::limit), Vector(count, kNaN), Vector(count, kNaN),
              std::vector<std::int64_t>(count),
              Vector(keeps_x ? count * model.problem.columns() : 0, kNaN)};
  }

  // The unchanged model is solved first, so that all scenarios find its factors.
  void prepare(const Result& earlier) {
    Options unlimited = options_for(true);
    unlimited.max_iterations.reset();
    unlimited.cutoff.reset();
    base_ = solve_again(model_, unlimited, earlier);
    if (earlier.basis || !base_.basis) return;
    unlimited.max_time = time_left();
    base_ = solve_again(model_, unlimited, base_);
  }

  void work(bool is_callers_thread) {
    try {
      solve_while_any_is_left(is_callers_thread);
    } catch (...) {
      is_stopped_ = true;
      throw;
    }
  }

  BatchResult take_result() { return std::move(found_); }

 private:
  double time_left() const { return std::max(options_.max_time - clock_.seconds(), 0.0); }

  Options options_for(bool is_callers_thread) {
    Options options = options_;
    options.display = Display::off;
    options.diagnostics = false;
    options.threads = 1;
    options.max_time = time_left();
    if (!options_.progress) return options;
    options.progress = [this, is_callers_thread](Progress now) {
      now.seconds = clock_.seconds();
      if (is_callers_thread && !is_stopped_ && options_.progress(now)) is_stopped_ = true;
      return is_stopped_.load();
    };
    return options;
  }

  void solve_while_any_is_left(bool is_callers_thread) {
    Model own = model_;
    if (scenarios_.are_objectives) std::ranges::fill(own.problem.cost, 0.0);
    Options options = options_for(is_callers_thread);
    for (Index k = next_++; k < scenarios_.count(); k = next_++) {
      options.max_time = time_left();
      if (options.progress && options.progress({.phase = "batch"})) is_stopped_ = true;
      if (is_stopped_) found_.exitflags[k] = ExitFlag::interrupted;
      if (is_stopped_ || options.max_time == 0) continue;
      apply(k, own.problem);
      record(k, solve_again(own, options, base_));
      undo(k, own.problem);
    }
  }

  void apply(Index k, Problem& problem) const {
    for (Index at = scenarios_.starts[k]; at < scenarios_.starts[k + 1]; ++at) {
      const Index j = scenarios_.variables[at];
      if (scenarios_.are_objectives) problem.cost[j] += model_.sense() * scenarios_.costs[at];
      if (!scenarios_.lower.empty()) problem.lower[j] = scenarios_.lower[at];
      if (!scenarios_.upper.empty()) problem.upper[j] = scenarios_.upper[at];
    }
  }

  void undo(Index k, Problem& problem) const {
    for (Index at = scenarios_.starts[k]; at < scenarios_.starts[k + 1]; ++at) {
      const Index j = scenarios_.variables[at];
      if (scenarios_.are_objectives) problem.cost[j] = 0;
      problem.lower[j] = model_.problem.lower[j];
      problem.upper[j] = model_.problem.upper[j];
    }
  }

  void record(Index k, const Result& result) {
    found_.exitflags[k] = result.exitflag;
    found_.fvals[k] = result.fval;
    found_.dual_bounds[k] = result.dual_bound;
    found_.iterations[k] = result.iterations;
    if (found_.x.empty() || !result.x) return;
    std::ranges::copy(*result.x, found_.x.begin() + std::int64_t{k} * result.columns);
  }

  const Model& model_;
  const Options& options_;
  const Scenarios& scenarios_;
  const Monitor clock_;
  Result base_;
  BatchResult found_;
  std::atomic<Index> next_ = 0;
  std::atomic<bool> is_stopped_ = false;
};

}  // namespace

BatchResult solve_batch(const Model& model, const Options& options, const Result& earlier,
                        const Scenarios& scenarios, bool keeps_x) {
  Batch batch(model, options, scenarios, keeps_x);
  if (scenarios.count() > 0) {
    batch.prepare(earlier);
    Workers workers(std::min(make_plan(model, options).settings.threads, scenarios.count()));
    workers.run(workers.size(), [&](int member) { batch.work(member == 0); });
  }
  return batch.take_result();
}

}  // namespace linprog::core
