#include "solve/line.h"

#include <utility>

namespace linprog::core {

Answer find_answer(const Problem& problem, const Plan& plan, const Method& method,
                   std::span<const Repair> repairs, Monitor& monitor) {
  Search search{problem, plan, monitor, {.solution = {}, .algorithm = plan.algorithm}};
  try {
    {
      const Reduced reduced(problem, plan, monitor);  // presolve
      std::optional<Answer> finding = reduced.finding(plan);
      search.answer = finding ? std::move(*finding)
                              : method(reduced, plan, monitor);  // scale, run, undo, judge
    }
    for (const Repair repair : repairs) {
      if (search.answer.is_final()) break;
      repair(search);
    }
  } catch (const Stopped& stopped) {
    search.answer.solution.outcome = stopped.outcome;
  }
  return std::move(search.answer);
}

}  // namespace linprog::core
