#include "solve/line.h"

#include <utility>

namespace linprog::core {

Answer find_answer(const Problem& problem, const Plan& plan, const Method& method,
                   std::span<const Repair> repairs, Monitor& monitor) {
  Search search{problem, plan, monitor, {.solution = {}, .algorithm = plan.algorithm}, repairs};
  try {
    {
      const Reduced reduced(problem, plan, monitor);  // presolve
      std::optional<Answer> finding = reduced.finding(plan);
      search.answer = finding ? std::move(*finding)
                              : method(reduced, plan, monitor);  // scale, run, undo, judge
    }
    if (plan.is_exact()) search.answer.proven = false;  // doubles prove nothing there
    while (!search.answer.is_final() && !search.repairs_left.empty()) {
      const Repair next = search.repairs_left.front();
      search.repairs_left = search.repairs_left.subspan(1);
      next(search);
    }
  } catch (const Stopped& stopped) {
    search.answer.solution.outcome = stopped.outcome;
  }
  return std::move(search.answer);
}

}  // namespace linprog::core
