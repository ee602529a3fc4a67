#include "solve/supervise.h"

#include <utility>

#include "solve/auxiliary.h"
#include "solve/choice.h"
#include "solve/diagnostics.h"
#include "solve/repairs.h"
#include "solve/report.h"
#include "solve/report_fractions.h"

namespace linprog::core {
namespace {

// The verdict stands whatever becomes of these two further solves.
void add_least_violation(const Problem& problem, const Plan& plan, Monitor& monitor,
                         Answer& answer) {
  const Plan auxiliary = plan.for_auxiliary_problem();
  Answer least = find_answer(MinimaxProblem(problem).problem(), auxiliary, run_planned_algorithm,
                             repairs_for(auxiliary), monitor);
  if (least.solution.outcome != Outcome::optimal) return;
  answer.solution.x = MinimaxProblem::point(std::move(least.solution.x));
  answer.solution.basis.reset();
  answer.minimizes_violation = true;
  answer.equalities_conflict = find_answer(equalities_problem(problem), auxiliary,
                                           run_planned_algorithm, repairs_for(auxiliary), monitor)
                                   .solution.outcome == Outcome::infeasible;
}

Result search_and_report(const Model& model, const Plan& plan, Monitor& monitor,
                         const Method& method) {
  if (auto crossed = report_crossed_bounds(model, plan)) return std::move(*crossed);
  Answer answer = find_answer(model.problem, plan, method, repairs_for(plan), monitor);
  if (answer.solution.outcome == Outcome::infeasible &&
      (plan.algorithm == Algorithm::simplex || plan.algorithm == Algorithm::active_set)) {
    add_least_violation(model.problem, plan, monitor, answer);
  }
  if (!answer.exact) return report(model, plan, std::move(answer));
  try {
    Result result = report(model, plan, answer);
    report_fractions(model, plan, *answer.exact, monitor, result);
    return result;
  } catch (const Stopped& stopped) {
    answer.solution.outcome = stopped.outcome;
    answer.proven = false;
    return report(model, plan, std::move(answer));
  }
}

}  // namespace

Result supervise(const Model& model, const Options& options, const Plan& plan,
                 const Method& method) {
  Monitor monitor(options);
  describe_problem(model.problem, plan, monitor);
  Result result = search_and_report(model, plan, monitor, method);
  if (result.exitflag == ExitFlag::optimal) result.dual_bound = result.fval;
  result.seconds = monitor.seconds();
  if (options.display != Display::off) monitor.log(result.message);
  return result;
}

}  // namespace linprog::core
