#include "support/problems.h"

#include <random>
#include <utility>

namespace linprog::core {
namespace {

// The standard distributions differ between libraries; these draws do not.
class Dice {
 public:
  explicit Dice(std::uint32_t seed) : engine_(seed) {}
  int between(int low, int high) { return low + static_cast<int>(engine_() % (high - low + 1)); }
  bool chance(int percent) { return between(0, 99) < percent; }

 private:
  std::mt19937 engine_;
};

// Sides around `value`, and a multiplier whose sign they allow.
struct Sides {
  double lower, upper, multiplier;
};

Sides draw_sides(Dice& dice, double value, int equal_percent) {
  if (dice.chance(equal_percent)) return {value, value, static_cast<double>(dice.between(-2, 2))};
  Sides sides{-kInfinity, kInfinity, 0};
  if (dice.chance(70)) {
    sides.lower = value - dice.between(0, 1) * dice.between(1, 5);
    sides.multiplier += dice.between(0, 2);
  }
  if (dice.chance(45)) {
    sides.upper = value + dice.between(0, 1) * dice.between(1, 5);
    sides.multiplier -= dice.between(0, 2);
  }
  return sides;
}

// Bounds and costs under which the matrix has both a primal and a dual feasible point.
Problem solvable_around(CscMatrix matrix, Dice& dice) {
  Problem problem;
  problem.matrix = std::move(matrix);
  canonicalize(problem.matrix);
  Vector point(problem.columns());
  for (double& value : point) value = dice.between(-3, 3);
  Vector y;
  for (const double activity : multiply(problem.matrix, point)) {
    const Sides sides = draw_sides(dice, activity, 30);
    problem.row_lower.push_back(sides.lower);
    problem.row_upper.push_back(sides.upper);
    y.push_back(sides.multiplier);
  }
  problem.cost = multiply_transposed(problem.matrix, y);
  for (Index j = 0; j < problem.columns(); ++j) {
    const Sides sides = draw_sides(dice, point[j], 3);
    problem.lower.push_back(sides.lower);
    problem.upper.push_back(sides.upper);
    problem.cost[j] += sides.multiplier;
  }
  return problem;
}

CscMatrix matrix_of(const std::vector<DenseRow>& rows, Index columns) {
  CscMatrix matrix;
  matrix.rows = size_of(rows);
  for (Index j = 0; j < columns; ++j) {
    for (Index i = 0; i < matrix.rows; ++i) {
      if (rows[i].entries[j] != 0) matrix.push(i, rows[i].entries[j]);
    }
    matrix.close_column();
  }
  return matrix;
}

}  // namespace

Problem dense_problem(const Vector& cost, const std::vector<DenseRow>& rows, Vector lower,
                      Vector upper) {
  Problem problem;
  problem.matrix = matrix_of(rows, size_of(cost));
  problem.cost = cost;
  problem.lower = std::move(lower);
  problem.upper = std::move(upper);
  problem.lower.resize(cost.size(), 0.0);
  problem.upper.resize(cost.size(), kInfinity);
  for (const DenseRow& row : rows) {
    problem.row_lower.push_back(row.lower);
    problem.row_upper.push_back(row.upper);
  }
  return problem;
}

Problem readme_problem() {
  return dense_problem(
      {-5, -4, -6},
      {{-kInfinity, {1, -1, 1}, 20}, {-kInfinity, {3, 2, 4}, 42}, {-kInfinity, {3, 2, 0}, 30}});
}

Problem random_problem(std::uint32_t seed, Index max_size) {
  Dice dice(seed);
  const Index columns = dice.between(1, max_size);
  const int density = dice.between(15, 80);
  std::vector<DenseRow> rows(dice.between(0, max_size), {0, Vector(columns), 0});
  for (Index i = 0; i < size_of(rows); ++i) {
    const bool dependent = i >= 2 && dice.chance(15);
    const int second_weight = dice.between(0, 1);
    for (Index j = 0; j < columns; ++j) {
      const double fresh = dice.chance(density) ? dice.between(-4, 4) : 0;
      rows[i].entries[j] =
          dependent ? second_weight * rows[i - 2].entries[j] - 2 * rows[i - 1].entries[j] : fresh;
    }
  }
  Problem problem = solvable_around(matrix_of(rows, columns), dice);
  if (dice.chance(25)) {
    for (Index i = 0; i < problem.rows(); ++i) {
      const int shift = dice.between(-3, 3);
      problem.row_lower[i] += shift;
      problem.row_upper[i] += shift;
    }
  }
  if (dice.chance(40)) {
    for (double& cost : problem.cost) cost = dice.between(-3, 3);
  }
  return problem;
}

Problem random_solvable_problem(std::uint32_t seed, Index rows, Index columns,
                                Index entries_per_column) {
  Dice dice(seed);
  CscMatrix matrix;
  matrix.rows = rows;
  for (Index j = 0; j < columns; ++j) {
    for (Index k = 0; k < entries_per_column; ++k) {
      const Index row = dice.between(0, rows - 1);
      matrix.push(row, dice.between(-40, 40) / 8.0);
    }
    matrix.close_column();
  }
  return solvable_around(std::move(matrix), dice);
}

}  // namespace linprog::core
