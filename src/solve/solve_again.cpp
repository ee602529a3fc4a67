#include <algorithm>
#include <cmath>
#include <memory>
#include <optional>
#include <utility>

#include "proof/optimal.h"
#include "simplex/optimizer.h"
#include "solve/choice.h"
#include "solve/solve.h"
#include "solve/supervise.h"
#include "solve/warm_state.h"

namespace linprog::core {
namespace {

// The method of a re-solve, which holds its tableau until the result is made.
class Resumption {
 public:
  Resumption(const Model& model, const Result& earlier, const Basis* basis, double cutoff)
      : model_(model), earlier_(earlier), basis_(basis), cutoff_(cutoff) {}

  // A repair starts from nothing but a basis, so what the live tableau can settle is tried first.
  Answer pivot(const Reduced& whole, const Plan& plan, Monitor& monitor) {
    start_ = WarmState::start_for(model_, earlier_, basis_, monitor);
    start_->live->measurements().begin(model_.problem);
    Answer answer = judge(whole, plan, run_simplex(plan.settings, monitor, std::nullopt));
    if (!answer.is_final() && answer.solution.outcome == Outcome::optimal) {
      Settings tight = plan.settings;
      tight.feasibility_tolerance = tight.optimality_tolerance = kLastTolerance;
      const std::int64_t before = answer.solution.iterations;
      Solution later = run_simplex(tight, monitor, before);
      answer.solution.iterations = later.iterations;
      if (later.iterations > before) {
        Answer second = judge(whole, plan, std::move(later));
        if (second.is_final()) answer = std::move(second);
      }
    }
    needs_repair_ = !answer.is_final() || plan.is_exact();
    return answer;
  }

  void leave_state_in(Result& result) {
    if (is_usable_ && result.basis)
      result.warm_state = std::make_shared<WarmState>(start_->finish(), needs_repair_);
  }

 private:
  static constexpr double kLastTolerance = 1e-11;

  // The simplex goes by costs that it has perturbed, so the judge may find its bound short of the
  // cutoff. Then it goes on, to a mark that lies further beyond each time.
  Solution run_simplex(const Settings& settings, Monitor& monitor,
                       std::optional<std::int64_t> earlier_iterations) {
    constexpr double kFirstMargin = 1e-5, kGrowth = 30;
    const Problem& problem = model_.problem;
    LiveTableau& live = *start_->live;
    const double factor = live.scaling().objective;
    SimplexRun run(live.tableau(), settings, monitor, problem.offset * factor, &live.space());
    run.trust_accurate_updates();
    run.count_from(earlier_iterations.value_or(0));
    for (double margin = 0;; margin = std::max(kGrowth * margin, kFirstMargin)) {
      const bool has_mark = cutoff_ < kInfinity && margin < 1;
      run.set_cutoff(has_mark ? (cutoff_ + margin * (1 + std::abs(cutoff_))) * factor : kInfinity);
      Solution solution = optimize(run, Opening::after_change, [&] {
        if (margin == 0 && !earlier_iterations) start_->approach_earlier_point(run);
      });
      live.scaling().unscale(solution);
      solution.measurements = &live.measurements();
      is_usable_ = solution.basis && solution.outcome != Outcome::not_a_number &&
                   solution.outcome != Outcome::stalled;
      if (!run.is_cut_off()) return solution;
      solution.outcome = Outcome::cutoff;
      if (dual_bound(problem, solution.x, solution.y) > cutoff_) return solution;
    }
  }

  // Most doubts are due to the last bits of x and y.
  Answer judge(const Reduced& whole, const Plan& plan, Solution solution) {
    Answer answer = whole.judge(std::move(solution), plan);
    if (answer.proven || answer.solution.outcome != Outcome::optimal) return answer;
    start_->live->polish(model_.problem, answer.solution);
    return whole.judge(std::move(answer.solution), plan);
  }

  const Model& model_;
  const Result& earlier_;
  const Basis* basis_;
  double cutoff_;
  std::optional<WarmStart> start_;
  bool is_usable_ = false, needs_repair_ = false;
};

Basis first_basis(const Model& model) {
  if (model.start_basis) return *model.start_basis;
  Basis slacks;
  slacks.columns.resize(model.problem.columns(), BasisStatus::at_lower);
  slacks.rows.resize(model.problem.rows(), BasisStatus::basic);
  return slacks;
}

}  // namespace

Result solve_again(const Model& model, const Options& options, const Result& earlier,
                   const Basis* basis) {
  Options by_simplex = options;
  if (options.chosen_algorithm() != Algorithm::simplex) {
    by_simplex.algorithm = Algorithm::dual_simplex;
  }
  Plan plan = make_plan(model, by_simplex);
  const bool has_cutoff = options.cutoff && !plan.is_exact();
  Basis first;
  if (!earlier.basis && basis == nullptr) {
    if (!has_cutoff) return supervise(model, by_simplex, plan, run_planned_algorithm);
    basis = &(first = first_basis(model));
  }

  plan.presolve = PresolveLevel::off;
  Resumption resumption(model, earlier, basis,
                        has_cutoff ? model.sense() * *options.cutoff : kInfinity);
  Result result =
      supervise(model, by_simplex, plan, [&](const Reduced& whole, const Plan&, Monitor& monitor) {
        return resumption.pivot(whole, plan, monitor);
      });
  resumption.leave_state_in(result);
  return result;
}

}  // namespace linprog::core
