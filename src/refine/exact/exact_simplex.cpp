#include "refine/exact/exact_simplex.h"

#include <algorithm>
#include <cmath>
#include <random>
#include <utility>
#include "refine/exact/lifting.h"

namespace linprog::core {
namespace {

// A way for a variable to move: up for the direction 1, and down for -1.
struct Move {
  Index variable;
  int direction;
};

// A basic variable outside its bounds, and the direction in which it must go.
struct Violation {
  Index position;
  int direction;
};

class ExactSimplex {
 public:
  ExactSimplex(const IntegerProblem& problem, const Basis& start, Effort& effort)
      : problem_(problem), effort_(effort), status_(problem.statuses(start)) {}

  Basis basis() const { return problem_.basis(status_); }

  // Reaches a verdict, or else makes a pivot. While the basis is infeasible that is a dual one if
  // it can be; if not, a primal one that mends the first violation and causes no new one.
  bool step(ExactSolution& verdict) {
    factorize();
    compute_values();
    Integers basic_costs;
    for (const Index j : basic()) basic_costs.push_back(problem_.cost[j]);
    Fractions y = basis_->solve_transposed(basic_costs);
    const Integers reduced_costs = price(y, true);
    std::vector<Move> moves = descending_moves(reduced_costs);
    const bool is_dual_feasible = moves.empty();
    const std::optional<Violation> violation = choose_violation(is_dual_feasible);
    if (violation) {
      Fractions row = inverse_row(*violation);
      const Integers rates = price(row, false);
      moves = descending_moves(rates);
      if (moves.empty()) {
        verdict.outcome = Outcome::infeasible;
        verdict.farkas = problem_.problem_multipliers(std::move(row), false);
        return true;
      }
      if (is_dual_feasible) {
        make_dual_pivot(*violation, moves, rates, reduced_costs);
      } else {
        make_primal_pivot(steepest(moves, rates), violation);
      }
      return false;
    }
    if (is_dual_feasible) {
      verdict.outcome = Outcome::optimal;
      verdict.y = problem_.problem_multipliers(std::move(y), true);
    } else {
      std::optional<Fractions> ray =
          make_primal_pivot(steepest(moves, reduced_costs), std::nullopt);
      if (!ray) return false;
      verdict.outcome = Outcome::unbounded;
      verdict.ray = std::move(ray);
      verdict.ray->numerators.resize(problem_.columns);
    }
    verdict.x = problem_.problem_point(std::move(values_));
    return true;
  }

  std::optional<Fractions> farkas_from(Index variable) {
    factorize();
    const auto position =
        static_cast<Index>(std::find(basic().begin(), basic().end(), variable) - basic().begin());
    if (position == problem_.rows) return std::nullopt;
    Fractions row = inverse_row({position, -1});
    const Integers rates = price(row, false);
    for (const int direction : {-1, 1}) {
      if (is_out_of_reach(variable, direction, rates, row.denominator)) {
        for (Integer& entry : row.numerators) entry = direction > 0 ? -entry : entry;
        return problem_.problem_multipliers(std::move(row), false);
      }
    }
    return std::nullopt;
  }

 private:
  const Indices& basic() const { return basis_->basic(); }

  void factorize() {
    Indices offered;
    for (Index j = 0; j < problem_.variables(); ++j) {
      if (status_[j] == BasisStatus::basic) offered.push_back(j);
    }
    basis_.emplace(problem_, offered, effort_);
    for (const Index j : offered) status_[j] = problem_.possible_status(j, BasisStatus::at_zero);
    for (const Index j : basic()) status_[j] = BasisStatus::basic;
  }

  void compute_values() {
    Integers values(problem_.variables()), right_side(problem_.rows);
    for (Index j = 0; j < problem_.variables(); ++j) {
      values[j] = problem_.resting_value(j, status_[j]);
      problem_.add_column_to(j, -values[j], right_side);
    }
    Fractions solved = basis_->solve(right_side);
    for (Integer& value : values) value = value * solved.denominator;
    for (Index p = 0; p < problem_.rows; ++p) values[basic()[p]] = std::move(solved.numerators[p]);
    values_ = {std::move(values), std::move(solved.denominator)};
  }

  // The reduced costs of the variables that can move, times y's denominator.
  Integers price(const Fractions& y, bool with_costs) {
    Integers reduced(problem_.variables());
    for (Index j = 0; j < problem_.variables(); ++j) {
      if (status_[j] == BasisStatus::basic) continue;
      if (with_costs) reduced[j] = problem_.cost[j] * y.denominator;
      problem_.subtract_price(j, y.numerators, reduced[j]);
      effort_.spend((problem_.start[j + 1] - problem_.start[j]) * (1 + y.denominator.bits() / 256));
    }
    return reduced;
  }

  // The multipliers for a cost that falls as the violation does.
  Fractions inverse_row(Violation violation) const {
    Integers costs(problem_.rows);
    costs[violation.position] = Integer(-violation.direction);
    return basis_->solve_transposed(costs);
  }

  const IntegerProblem::Bound& end_ahead(Index j, int direction) const {
    return direction > 0 ? problem_.upper[j] : problem_.lower[j];
  }

  static BasisStatus status_ahead(int direction) {
    return direction > 0 ? BasisStatus::at_upper : BasisStatus::at_lower;
  }

  // Whether the basic variable, which is the sum of rates times nonbasic ones over the denominator,
  // fails to reach its bounds however far it is driven in the direction.
  bool is_out_of_reach(Index variable, int direction, const Integers& rates,
                       const Integer& denominator) const {
    const IntegerProblem::Bound& goal = end_ahead(variable, -direction);
    if (!goal) return false;
    Integer shortfall = *goal * denominator;
    for (Index j = 0; j < problem_.variables(); ++j) {
      if (rates[j].is_zero()) continue;
      const IntegerProblem::Bound& end = end_ahead(j, direction * rates[j].sign());
      if (!end) return false;
      shortfall.subtract_product(rates[j], *end);
    }
    return shortfall.sign() == direction;
  }

  std::vector<Move> descending_moves(const Integers& rates) const {
    std::vector<Move> moves;
    for (Index j = 0; j < problem_.variables(); ++j) {
      const int direction = -rates[j].sign();
      if (direction != 0 && status_[j] != status_ahead(direction) && !problem_.is_fixed(j))
        moves.push_back({j, direction});
    }
    return moves;
  }

  // The way to the end ahead, times the values' denominator. It is negative beyond that end.
  std::optional<Integer> room(Index j, int direction) const {
    const IntegerProblem::Bound& end = end_ahead(j, direction);
    if (!end) return std::nullopt;
    Integer way = values_.numerators[j];
    way.subtract_product(*end, values_.denominator);
    return direction > 0 ? -std::move(way) : std::move(way);
  }

  int needed_direction(Index j) const {
    for (const int direction : {-1, 1}) {
      if (const auto way = room(j, -direction); way && way->sign() < 0) return direction;
    }
    return 0;
  }

  // Random choices end every cycle of degenerate pivots.
  std::size_t pick(std::size_t count) { return random_() % count; }

  std::optional<Violation> choose_violation(bool at_random) {
    std::vector<Violation> violations;
    for (Index p = 0; p < problem_.rows; ++p) {
      if (const int direction = needed_direction(basic()[p])) violations.push_back({p, direction});
    }
    if (violations.empty()) return std::nullopt;
    return violations[at_random ? pick(violations.size()) : 0];
  }

  // By the rate over the largest entry of the column, both in the problem's own units.
  Move steepest(const std::vector<Move>& moves, const Integers& rates) {
    if (was_degenerate_) return moves[pick(moves.size())];
    const auto log_slope = [&](Move move) {
      const Index j = move.variable;
      long double largest = 0;
      for (Index k = problem_.start[j]; k < problem_.start[j + 1]; ++k) {
        largest = std::max(largest, std::abs(problem_.entry[k].scaled()) *
                                        problem_.row_unit[problem_.index[k]].value());
      }
      const std::int64_t bits = rates[j].bits();
      return static_cast<long double>(bits) + std::log2(std::abs(rates[j].scaled(-bits)) / largest);
    };
    return *std::max_element(moves.begin(), moves.end(),
                             [&](Move a, Move b) { return log_slope(a) < log_slope(b); });
  }

  // Keeps the least of the ratios that it is offered, and a random one among equals.
  struct LeastRatio {
    std::optional<Move> move;
    Integer above, below;
    std::size_t ties = 0;
  };
  void offer(LeastRatio& least, Move move, const Integer& above, const Integer& below) {
    effort_.spend(1 + above.bits() * below.bits() / 8192);
    const int order = least.move ? (above * least.below - least.above * below).sign() : -1;
    if (order > 0) return;
    least.ties = order < 0 ? 1 : least.ties + 1;
    if (pick(least.ties) == 0) least = {move, above, below, least.ties};
  }

  void make_dual_pivot(Violation violation, const std::vector<Move>& moves, const Integers& rates,
                       const Integers& reduced_costs) {
    LeastRatio least;
    for (const Move move : moves)
      offer(least, move, magnitude(reduced_costs[move.variable]), magnitude(rates[move.variable]));
    status_[least.move->variable] = BasisStatus::basic;
    status_[basic()[violation.position]] = status_ahead(-violation.direction);
  }

  // Returns a ray if nothing stops the move.
  std::optional<Fractions> make_primal_pivot(Move entering, std::optional<Violation> mended) {
    Integers column(problem_.rows);
    problem_.add_column_to(entering.variable, Integer(-entering.direction), column);
    Fractions edge = basis_->solve(column);
    LeastRatio least;
    if (const auto way = room(entering.variable, entering.direction))
      offer(least, entering, *way, edge.denominator);
    for (Index p = 0; p < problem_.rows; ++p) {
      const Index j = basic()[p];
      const int direction = edge.numerators[p].sign();
      if (direction == 0) continue;
      const bool is_mended = mended && mended->position == p;
      const int side = is_mended ? -direction : direction;
      const auto way = room(j, side);
      if (way && (is_mended || way->sign() >= 0))
        offer(least, {j, side}, magnitude(*way), magnitude(edge.numerators[p]));
    }
    if (!least.move) {
      Fractions ray{Integers(problem_.variables()), edge.denominator};
      ray.numerators[entering.variable].add_product(edge.denominator, entering.direction);
      for (Index p = 0; p < problem_.rows; ++p)
        ray.numerators[basic()[p]] = std::move(edge.numerators[p]);
      return ray;
    }
    was_degenerate_ = least.above.is_zero();
    status_[entering.variable] = BasisStatus::basic;
    status_[least.move->variable] = status_ahead(least.move->direction);
    return std::nullopt;
  }

  const IntegerProblem& problem_;
  Effort& effort_;
  std::vector<BasisStatus> status_;
  std::optional<ExactBasis> basis_;
  Fractions values_;
  bool was_degenerate_ = false;
  std::minstd_rand random_;
};

}  // namespace

ExactVertex solve_exactly(const IntegerProblem& problem, const Basis& start,
                          std::int64_t max_pivots, Effort& effort) {
  ExactSimplex simplex(problem, start, effort);
  ExactVertex vertex{.solution = {.reading = problem.reading}, .basis = {}};
  try {
    while (!simplex.step(vertex.solution)) {
      if (vertex.pivots >= max_pivots) throw Stopped{Outcome::iteration_limit};
      ++vertex.pivots;
      effort.begin_pivot();
    }
  } catch (const Stopped& stopped) {
    vertex.solution = {.reading = problem.reading, .outcome = stopped.outcome};
  }
  vertex.basis = simplex.basis();
  return vertex;
}

std::optional<Fractions> exact_farkas(const IntegerProblem& problem, const Basis& basis,
                                      Index variable, Effort& effort) {
  return ExactSimplex(problem, basis, effort).farkas_from(variable);
}

}  // namespace linprog::core
