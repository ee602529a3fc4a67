// The bytes choose a small problem, options and changes. All go through the C ABI, and verify
// judges each answer. With small integers as data, every algorithm must also come to a verdict.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <span>

#include "fuzz/require.h"
#include "linprog.hpp"
#include "proof/verify.h"

namespace linprog {
namespace {

class Choices {
 public:
  explicit Choices(std::span<const std::uint8_t> bytes) : bytes_(bytes), is_wild_(below(4) == 3) {}

  bool is_wild() const { return is_wild_; }

  int below(std::int64_t count) {
    if (bytes_.empty()) return 0;
    const int byte = bytes_.front();
    bytes_ = bytes_.subspan(1);
    return static_cast<int>(byte % count);
  }

  const char* among(std::initializer_list<const char*> words) {
    return words.begin()[below(std::ssize(words))];
  }

  double number() {
    constexpr std::array<double, 12> kSmall{0, 0, 0, 1, 1, -1, -1, 2, -2, 3, -3, 5};
    constexpr std::array<double, 10> kScales{1,    1,   1,    0.1,    1 + 1e-9,
                                             1e-9, 1e6, 1e15, 1e-300, 1e300};
    const double small = kSmall.at(below(kSmall.size()));
    return is_wild_ ? small * kScales.at(below(kScales.size())) : small;
  }

  std::vector<double> numbers(std::int64_t count) {
    std::vector<double> values(count);
    for (double& value : values) value = number();
    return values;
  }

  Interval interval() {
    const double side = number();
    switch (below(5)) {
      case 0: return {side, inf};
      case 1: return {-inf, side};
      case 2: return {side, side};
      case 3: return {side, side + std::abs(number())};
      default: return {-inf, inf};
    }
  }

 private:
  std::span<const std::uint8_t> bytes_;
  bool is_wild_;
};

void add_random_row(Problem& problem, Choices& choices) {
  std::vector<std::int64_t> variables;
  for (std::int64_t j = 0; j < problem.num_variables(); ++j) variables.push_back(j);
  const Interval sides = choices.interval();
  problem.add_row(variables, choices.numbers(problem.num_variables()), sides.lower, sides.upper);
}

void change_at_random(Problem& problem, Choices& choices) {
  const int j = choices.below(problem.num_variables());
  const int i = choices.below(std::max<std::int64_t>(problem.num_rows(), 1));
  const Interval sides = choices.interval();
  switch (choices.below(problem.num_rows() > 0 ? 7 : 4)) {
    case 0: problem.change_cost(j, choices.number()); break;
    case 1: problem.change_bounds(j, sides.lower, sides.upper); break;
    case 2: add_random_row(problem, choices); break;
    case 3: problem.add_variable(choices.number(), {}, {}, sides.lower, sides.upper); break;
    case 4: problem.change_row_sides(i, sides.lower, sides.upper); break;
    case 5: problem.change_entry(i, j, choices.number()); break;
    default: problem.delete_rows({i});
  }
}

core::Problem as_stated(const Problem& problem) {
  core::Problem stated;
  stated.matrix.rows = static_cast<core::Index>(problem.num_rows());
  for (core::Index i = 0; i < stated.rows(); ++i) {
    stated.row_lower.push_back(problem.row_sides(i).lower);
    stated.row_upper.push_back(problem.row_sides(i).upper);
  }
  for (std::int64_t j = 0; j < problem.num_variables(); ++j) {
    stated.cost.push_back(problem.maximize() ? -problem.cost(j) : problem.cost(j));
    stated.lower.push_back(problem.bounds(j).lower);
    stated.upper.push_back(problem.bounds(j).upper);
    for (core::Index i = 0; i < stated.rows(); ++i) {
      if (problem.entry(i, j) != 0) stated.matrix.push(i, problem.entry(i, j));
    }
    stated.matrix.close_column();
  }
  return stated;
}

core::Solution as_claimed(const core::Problem& stated, const Result& result, bool maximize) {
  core::Solution claim;
  claim.outcome = result.is_optimal() ? core::Outcome::optimal : core::Outcome::unbounded;
  claim.x.assign(result.x().begin(), result.x().end());
  claim.ray.assign(result.ray().begin(), result.ray().end());
  for (const double price : result.shadow_prices()) claim.y.push_back(maximize ? -price : price);
  if (const std::optional<Lambda> farkas = result.farkas()) {
    claim.outcome = core::Outcome::infeasible;
    auto equality = farkas->eqlin.begin();
    auto inequality = farkas->ineqlin.begin();
    for (core::Index i = 0; i < stated.rows(); ++i) {
      claim.farkas.push_back(-*(stated.is_equality(i) ? equality++ : inequality++));
    }
  }
  return claim;
}

// A side of 1e20 or more on the wrong end is infeasible by itself, with no proof to check.
bool has_impossible_side(const core::Problem& stated) {
  const auto has = [](const core::Vector& sides, double value) {
    return std::find(sides.begin(), sides.end(), value) != sides.end();
  };
  return has(stated.lower, inf) || has(stated.row_lower, inf) || has(stated.upper, -inf) ||
         has(stated.row_upper, -inf);
}

// What needed more than doubles may be beyond what its doubles can prove, so the fractions decide.
bool agrees_with_fractions(const Problem& problem, const Result& result) {
  if (std::string_view(result.output().message).find("as meant") != std::string_view::npos)
    return true;
  const Result exact = problem.solve({{"Display", "off"}, {"Precision", "exact"}});
  if (result.farkas()) return exact.farkas().has_value();
  return exact.exitflag() == result.exitflag() &&
         (!exact.is_optimal() || exact.fval() == result.fval() ||
          std::abs(exact.fval() - result.fval()) <= 1e-9 * std::abs(exact.fval()));
}

bool is_sound(const Problem& problem, const Result& result, bool needs_verdict) {
  const core::Problem stated = as_stated(problem);
  if (has_impossible_side(stated)) return result.exitflag() == ExitFlag::infeasible;
  if (result.is_optimal() || result.farkas() || result.exitflag() == ExitFlag::unbounded) {
    const core::Settings tolerances{.feasibility_tolerance = 1e-6, .optimality_tolerance = 1e-6};
    return core::verify(stated, as_claimed(stated, result, problem.maximize()), tolerances) ||
           (result.precision() != "double" && agrees_with_fractions(problem, result));
  }
  return !needs_verdict && result.exitflag() != ExitFlag::infeasible;
}

void check_answer(const Problem& problem, const Result& result, const Options& options,
                  const Choices& choices) {
  if (is_sound(problem, result, !choices.is_wild())) return;
  require(false,
          fmt::format("the answer is proved\n{}, Presolve {}, Crossover {}: {}\n{}",
                      result.output().algorithm, options.get("Presolve"), options.get("Crossover"),
                      result.output().message, problem.write_memory(LINPROG_FORMAT_LP)));
}

void check_analyses(const Problem& problem, const Result& result) {
  if (result.is_optimal()) {
    const Ranging ranging = problem.ranging(result);
    for (std::int64_t j = 0; j < problem.num_variables(); ++j) {
      require(ranging->cost->from[j] <= problem.cost(j) && problem.cost(j) <= ranging->cost->to[j],
              "a cost lies in its range");
    }
  } else if (result.farkas()) {
    require(problem.conflict(result)->irreducible != 0, "the conflict is irreducible");
  }
}

void fuzz_solver(Choices choices) {
  constexpr int kMostRowsOrVariables = 8;
  const Options options{
      {"Display", "off"},
      {"Threads", "1"},
      {"MaxIter", "1000"},
      {"Algorithm", choices.among({"interior-point", "interior-point-legacy", "dual-simplex",
                                   "simplex", "active-set", "auto"})},
      {"Presolve", choices.among({"on", "basic", "off"})},
      {"Crossover", choices.among({"auto", "on"})}};
  Problem problem(choices.numbers(1 + choices.below(kMostRowsOrVariables)));
  problem.set_maximize(choices.below(2) == 1);
  for (std::int64_t j = 0; j < problem.num_variables(); ++j) {
    const Interval bounds = choices.interval();
    problem.change_bounds(j, bounds.lower, bounds.upper);
  }
  for (int rows = choices.below(kMostRowsOrVariables); rows > 0; --rows) {
    add_random_row(problem, choices);
  }
  if (choices.below(2) == 1) problem.set_x0(choices.numbers(problem.num_variables()));

  Result result = problem.solve(options);
  check_answer(problem, result, options, choices);
  for (int changes = choices.below(4); changes > 0; --changes) {
    change_at_random(problem, choices);
    result = problem.solve_again(result, options);
    check_answer(problem, result, options, choices);
  }
  if (!choices.is_wild()) check_analyses(problem, result);
}

}  // namespace
}  // namespace linprog

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  linprog::fuzz_solver(linprog::Choices({data, size}));
  return 0;
}
