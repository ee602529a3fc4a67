#include "solve/messages.h"

#include <fmt/core.h>

namespace linprog::core {
namespace {

std::string variable_label(const Model& model, Index j) {
  if (model.column_names.empty()) return fmt::format("variable {}", j);
  return fmt::format("variable '{}'", model.column_names[j]);
}

// An unnamed row is counted as lambda counts it: among the equalities, or among the others.
std::string row_label(const Model& model, Index row) {
  if (!model.row_names.empty()) return fmt::format("row '{}'", model.row_names[row]);
  const bool is_equality = model.problem.is_equality(row);
  Index position = 0;
  for (Index i = 0; i < row; ++i) position += model.problem.is_equality(i) == is_equality ? 1 : 0;
  return fmt::format("{} {}", is_equality ? "equality" : "inequality", position);
}

std::string finding_text(const Model& model, const PresolveFinding& finding) {
  using Kind = PresolveFinding::Kind;
  const std::string row = finding.row >= 0 ? row_label(model, finding.row) : "a row";
  const std::string variable =
      finding.column >= 0 ? variable_label(model, finding.column) : "a variable";
  switch (finding.kind) {
    case Kind::empty_row:
      return fmt::format("{} has no entries left, yet its right side excludes 0", row);
    case Kind::singleton_out_of_bounds:
      return fmt::format("{} fixes {} at a value outside its bounds", row, variable);
    case Kind::singleton_breaks_row:
      return fmt::format("the values that one-variable equalities dictate violate {}", row);
    case Kind::row_conflicts_with_bounds:
      return fmt::format("no point within the bounds satisfies {}", row);
    case Kind::row_conflicts_with_rows: return fmt::format("{} contradicts other rows", row);
    case Kind::unbounded_column: break;
  }
  return fmt::format("nothing stops {} from improving the objective", variable);
}

const char* suspect_text(Diagnosis::Suspect suspect) {
  using Suspect = Diagnosis::Suspect;
  switch (suspect) {
    case Suspect::dual_as_primal_is_feasible:
      return "an unbounded problem, as the primal residual was below TolFun";
    case Suspect::primal_as_dual_is_feasible:
      return "an infeasible problem, as the dual residual was below TolFun";
    case Suspect::dual_by_its_residual:
      return "an unbounded problem, as the dual residual stayed above sqrt(TolFun) with the "
             "primal one below 10 TolFun";
    case Suspect::primal_by_its_residual:
      return "an infeasible problem, as the primal residual stayed above sqrt(TolFun) with the "
             "dual one below 10 TolFun";
    case Suspect::dual_by_objectives:
      return "an unbounded problem, as the primal objective fell below -1e10 with the dual one "
             "under 1e6";
    case Suspect::primal_by_objectives:
      return "an infeasible problem, as the dual objective rose above 1e10 with the primal one "
             "over -1e6";
    case Suspect::both: break;
  }
  return "a problem with neither a primal nor a dual feasible point";
}

std::string diagnosis_text(const Diagnosis& diagnosis) {
  const char* symptom = diagnosis.symptom == Diagnosis::Symptom::grew
                            ? "grew far beyond its best value"
                            : "stopped falling";
  return fmt::format(" A residual or the duality gap {}, which suggested {}.", symptom,
                     suspect_text(diagnosis.suspect));
}

std::string verdict_text(const Plan& plan, const Answer& answer, ExitFlag exitflag) {
  switch (exitflag) {
    case ExitFlag::optimal: return "Found an optimal solution.";
    case ExitFlag::limit:
      if (answer.solution.outcome == Outcome::cutoff) {
        return "Stopped without a verdict: no feasible point is as good as Cutoff.";
      }
      if (answer.solution.outcome == Outcome::time_limit) {
        return "Stopped without a verdict: the time allowed by MaxTime is over.";
      }
      return fmt::format("Stopped without a verdict: MaxIter allows {} iterations.",
                         plan.settings.max_iterations);
    case ExitFlag::interrupted: return "Stopped without a verdict by the progress callback.";
    case ExitFlag::infeasible: return "The problem is infeasible: no point meets all constraints.";
    case ExitFlag::unbounded:
      return "The problem is unbounded: x is feasible, and the objective improves without end "
             "along the ray.";
    case ExitFlag::not_a_number: return "Stopped without a verdict: the arithmetic produced NaN.";
    case ExitFlag::both_infeasible: return "The problem is infeasible, and so is its dual.";
    case ExitFlag::stalled: break;
  }
  return "Stopped without a verdict: no further progress was possible at these tolerances.";
}

}  // namespace

std::string exit_message(const Model& model, const Plan& plan, const Answer& answer,
                         ExitFlag exitflag) {
  std::string message = verdict_text(plan, answer, exitflag);
  if (answer.proven && answer.finding) {
    message += fmt::format(" Presolve found that {}.", finding_text(model, *answer.finding));
  }
  if (answer.proven && answer.is_as_meant) {
    message +=
        " The problem as it stands has no optimum, but only by rounding in its data; it was solved "
        "as meant.";
  }
  if (exitflag == ExitFlag::stalled && answer.was_in_doubt) {
    message += " A point met the tolerances, but the true answer may be far from it.";
    if (plan.precision == Precision::doubles) message += " Precision=auto would refine it.";
  }
  if (answer.equalities_conflict) message += " The equalities alone contradict one another.";
  if (answer.minimizes_violation) message += " The x returned makes the worst violation smallest.";
  if (answer.solution.diagnosis && exitflag != ExitFlag::optimal) {
    message += diagnosis_text(*answer.solution.diagnosis);
  }
  if (answer.proven && answer.finished_by != nullptr) {
    message += fmt::format(" The solve was finished by {}.", answer.finished_by);
  }
  return message;
}

std::string crossed_bounds_message(const Model& model, Index column) {
  return fmt::format("The problem is infeasible: no value lies between the bounds {} and {} of {}.",
                     model.problem.lower[column], model.problem.upper[column],
                     variable_label(model, column));
}

std::string crossed_sides_message(const Model& model, Index row) {
  return fmt::format("The problem is infeasible: no value lies between the sides {} and {} of {}.",
                     model.problem.row_lower[row], model.problem.row_upper[row],
                     row_label(model, row));
}

}  // namespace linprog::core
