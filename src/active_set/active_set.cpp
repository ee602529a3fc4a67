#include "active_set/active_set.h"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include "active_set/descent.h"
#include "model/error.h"
#include "proof/feasible.h"
#include "proof/infeasible.h"
#include "sparse/vector_ops.h"

namespace linprog::core {
namespace {

// The return to the sides at the end of a phase can leave x infeasible. Then both phases run again,
// with a tighter working tolerance.
constexpr int kMaxAttempts = 4;
constexpr double kTighteningPerAttempt = 0.03;

// The start holds only constraints that are clearly independent, as it is moved onto their sides.
constexpr double kClearIndependence = 1e-7;

// The rounding error of a slack, relative to the side.
constexpr double kSlackNoise = 1e-14;

// The point, and the constraints that are held at their sides there.
struct Position {
  Vector x;
  Indices held;
};

class ActiveSetMethod {
 public:
  ActiveSetMethod(const Problem& problem, const Settings& settings, Monitor& monitor)
      : problem_(problem),
        constraints_(gather_constraints(problem)),
        settings_(settings),
        monitor_(monitor) {}

  Solution solve(Vector start) {
    Position position = hold_active_constraints(std::move(start));
    const Settings wanted = settings_;
    for (int attempt = 0; attempt < kMaxAttempts && find_feasible_point(position); ++attempt) {
      minimize_cost(position);
      if (is_limit(solution_.outcome) || is_feasible(problem_, position.x, wanted)) break;
      settings_.feasibility_tolerance *= kTighteningPerAttempt;
    }
    solution_.x = std::move(position.x);
    return std::move(solution_);
  }

 private:
  double tolerance_of(Index c) const {
    return kWorkingShare * settings_.feasibility_tolerance +
           kSlackNoise * std::abs(constraints_.sides[c]);
  }

  // Projects x onto the equalities, and holds them and whatever else is active there.
  Position hold_active_constraints(Vector x) const {
    WorkingSet working(constraints_);
    Indices candidates;
    for (Index c = 0; c < constraints_.count(); ++c) {
      const Constraints::Origin& origin = constraints_.origins[c];
      if (origin.is_equality && origin.factor > 0) candidates.push_back(c);
    }
    working.add_independent(candidates, kClearIndependence);
    working.snap(x);
    candidates.clear();
    const Vector slacks = constraints_.slacks(x);
    for (Index c = 0; c < constraints_.count(); ++c) {
      if (constraints_.origins[c].is_equality) continue;
      if (std::abs(slacks[c]) <= tolerance_of(c)) candidates.push_back(c);
    }
    working.add_independent(candidates, kClearIndependence);
    return {std::move(x), working.members()};
  }

  // The first phase minimises one variable that relieves all violated constraints. If that stays
  // positive, its multipliers are a Farkas vector. Says whether the second phase can start.
  bool find_feasible_point(Position& position) {
    Vector slacks = constraints_.slacks(position.x);
    double worst = 0;
    for (Index c = 0; c < constraints_.count(); ++c) {
      if (slacks[c] >= -tolerance_of(c)) slacks[c] = 0;
      worst = std::max(worst, -slacks[c]);
    }
    if (worst == 0) return true;
    const Constraints relieved = relieve_violations(constraints_, slacks);
    Vector cost(problem_.columns());
    cost.push_back(1);
    position.x.push_back(worst);
    Descent descent(relieved, cost, position.x, position.held, settings_);
    solution_.outcome = descent.run(0, solution_.iterations, monitor_);
    position = {descent.x(), descent.held()};
    position.x.pop_back();
    std::erase(position.held, constraints_.count());
    if (solution_.outcome != Outcome::optimal) return false;
    if (is_feasible(problem_, position.x, settings_)) return true;
    solution_.outcome = Outcome::infeasible;
    solution_.farkas = row_multipliers(relieved, descent);
    return !proves_infeasible(problem_, solution_.farkas);
  }

  void minimize_cost(Position& position) {
    Descent descent(constraints_, problem_.cost, position.x, position.held, settings_);
    solution_.outcome = descent.run(-kInfinity, solution_.iterations, monitor_);
    position = {descent.x(), descent.held()};
    solution_.farkas.clear();
    solution_.y = row_multipliers(constraints_, descent);
    solution_.ray = solution_.outcome == Outcome::unbounded ? descent.ray() : Vector();
    solution_.basis = basis_of(position.held);
    for (const Index c : position.held) {  // a bound that is held is met exactly
      const Constraints::Origin& origin = constraints_.origins[c];
      if (!origin.is_row) position.x[origin.index] = origin.factor * constraints_.sides[c];
    }
  }

  Vector row_multipliers(const Constraints& constraints, const Descent& descent) const {
    Vector y(problem_.rows());
    const Vector weights = descent.multipliers();
    for (size_t k = 0; k < weights.size(); ++k) {
      const Constraints::Origin& origin = constraints.origins[descent.held()[k]];
      if (!origin.is_row) continue;
      y[origin.index] +=
          origin.factor * (origin.is_equality ? weights[k] : std::max(weights[k], 0.0));
    }
    return y;
  }

  // Only a vertex has one.
  std::optional<Basis> basis_of(const Indices& held) const {
    if (size_of(held) < problem_.columns()) return std::nullopt;
    Basis basis{std::vector(problem_.columns(), BasisStatus::basic),
                std::vector(problem_.rows(), BasisStatus::basic)};
    for (const Index c : held) {
      const Constraints::Origin& origin = constraints_.origins[c];
      (origin.is_row ? basis.rows : basis.columns)[origin.index] =
          origin.factor > 0 ? BasisStatus::at_lower : BasisStatus::at_upper;
    }
    return basis;
  }

  const Problem& problem_;
  const Constraints constraints_;
  Settings settings_;
  Monitor& monitor_;
  Solution solution_;
};

}  // namespace

void check_active_set_size(const Problem& problem) {
  if (problem.columns() <= kActiveSetMaxVariables && problem.rows() <= kActiveSetMaxRows) return;
  throw Error(
      ErrorKind::limit,
      fmt::format("the active-set algorithm takes at most {} variables and {} rows, and has "
                  "been given {} and {}; use the algorithm dual-simplex or interior-point",
                  kActiveSetMaxVariables, kActiveSetMaxRows, problem.columns(), problem.rows()));
}

Solution solve_active_set(const Problem& problem, const Settings& settings, Monitor& monitor,
                          const Vector* x0) {
  check_active_set_size(problem);
  Vector start = x0 != nullptr ? *x0 : Vector(problem.columns());
  for (Index j = 0; j < problem.columns(); ++j) {
    start[j] = std::clamp(start[j], problem.lower[j], problem.upper[j]);
  }
  return ActiveSetMethod(problem, settings, monitor).solve(std::move(start));
}

}  // namespace linprog::core
