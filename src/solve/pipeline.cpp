#include "solve/pipeline.h"

#include <utility>

#include "model/verify.h"
#include "solve/diagnostics.h"
#include "solve/ladder.h"
#include "solve/methods.h"

namespace linprog::core {

Answer attempt(const Problem& problem, const Plan& plan, Monitor& monitor) {
  if (plan.presolve == PresolveLevel::off) return run_algorithm(problem, nullptr, plan, monitor);
  const bool takes_any = (plan.algorithm == Algorithm::automatic || plan.uses_interior_point()) &&
                         plan.crossover != Crossover::on;
  const Wanted wanted = takes_any ? Wanted::any_optimum : Wanted::vertex;
  Presolved presolved = presolve(problem, plan.presolve, monitor, wanted);
  describe_presolve(problem, presolved, monitor);
  if (!presolved.finding) return run_algorithm(problem, &presolved, plan, monitor);

  Solution proof = std::move(presolved.finding->proof);
  const bool proven = verify(problem, proof, plan.settings);
  return {.solution = std::move(proof),
          .proven = proven,
          .algorithm = plan.algorithm,
          .finding = std::move(presolved.finding)};
}

Answer find_answer(const Problem& problem, const Plan& plan, Monitor& monitor) {
  Answer answer{.solution = {}, .algorithm = plan.algorithm};
  try {
    answer = attempt(problem, plan, monitor);
  } catch (const Stopped& stopped) {
    answer.solution.outcome = stopped.outcome;
  }
  climb_ladder(problem, plan, monitor, answer);
  return answer;
}

}  // namespace linprog::core
