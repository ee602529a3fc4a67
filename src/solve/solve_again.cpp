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

// The simplex goes by costs that it has perturbed, so the judge may find its bound short of the
// cutoff. Then it goes on, to a mark that lies further beyond each time.
Solution optimize_until(double cutoff, const Problem& problem, WarmStart& start, SimplexRun& run) {
  constexpr double kFirstMargin = 1e-5, kGrowth = 30;
  const Scaling& scaling = start.live->scaling();
  for (double margin = 0;; margin = std::max(kGrowth * margin, kFirstMargin)) {
    run.set_cutoff(margin < 1 && cutoff < kInfinity
                       ? (cutoff + margin * (1 + std::abs(cutoff))) * scaling.objective
                       : kInfinity);
    Solution solution = optimize(run, Opening::after_change, [&] {
      if (margin == 0) start.approach_earlier_point(run);
    });
    scaling.unscale(solution);
    if (!run.is_cut_off()) return solution;
    solution.outcome = Outcome::cutoff;
    if (dual_bound(problem, solution.x, solution.y) > cutoff) return solution;
  }
}

// The method of a re-solve, which holds its tableau until the result is made.
class Resumption {
 public:
  Resumption(const Model& model, const Result& earlier, const Basis* basis, double cutoff)
      : model_(model), earlier_(earlier), basis_(basis), cutoff_(cutoff) {}

  Answer pivot(const Reduced& whole, const Plan& plan, Monitor& monitor) {
    const Problem& problem = model_.problem;
    LiveTableau& live =
        *start_.emplace(WarmState::start_for(model_, earlier_, basis_, monitor)).live;
    SimplexRun run(live.tableau(), plan.settings, monitor,
                   problem.offset * live.scaling().objective, &live.space());
    run.trust_accurate_updates();
    Solution solution = optimize_until(cutoff_, problem, *start_, run);
    is_usable_ = solution.basis && solution.outcome != Outcome::not_a_number &&
                 solution.outcome != Outcome::stalled;
    live.measurements().begin(problem);
    solution.measurements = &live.measurements();
    Answer answer = whole.judge(std::move(solution), plan);
    needs_repair_ = !answer.is_final() || plan.is_exact();
    return answer;
  }

  void leave_state_in(Result& result) {
    if (is_usable_ && result.basis)
      result.warm_state = std::make_shared<WarmState>(start_->finish(), needs_repair_);
  }

 private:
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
