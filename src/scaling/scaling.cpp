#include "scaling/scaling.h"

#include <algorithm>
#include <bit>
#include <cstdint>

#include "sparse/vector_ops.h"

namespace linprog::core {
namespace {

// Further passes move few factors by as much as a power of two.
constexpr int kGeometricPasses = 3;
// Entries within this ratio of one another gain nothing from geometric means.
constexpr double kHarmlessSpread = 16;
// Keeps scaled data far from overflow.
constexpr double kLargestFactor = 0x1p60;

struct Range {
  double smallest = kInfinity, largest = 0;

  void include(double magnitude) {
    smallest = std::min(smallest, magnitude);
    largest = std::max(largest, magnitude);
  }
  double inverse_geometric_mean() const {
    return largest > 0 ? nearest_power_of_two(1 / (std::sqrt(smallest) * std::sqrt(largest))) : 1;
  }
  double inverse_largest() const { return largest > 0 ? nearest_power_of_two(1 / largest) : 1; }
};

using Rule = double (Range::*)() const;

void rescale_rows(const CscMatrix& a, Rule rule, Scaling& scaling) {
  std::vector<Range> ranges(a.rows);
  for (Index j = 0; j < a.columns(); ++j) {
    for (Index k = a.start[j]; k < a.start[j + 1]; ++k) {
      ranges[a.index[k]].include(std::abs(a.value[k]) * scaling.column[j]);
    }
  }
  for (Index i = 0; i < a.rows; ++i) scaling.row[i] = (ranges[i].*rule)();
}

void rescale_columns(const CscMatrix& a, Rule rule, Scaling& scaling) {
  for (Index j = 0; j < a.columns(); ++j) {
    Range range;
    for (Index k = a.start[j]; k < a.start[j + 1]; ++k) {
      range.include(std::abs(a.value[k]) * scaling.row[a.index[k]]);
    }
    scaling.column[j] = (range.*rule)();
  }
}

void multiply_each(Vector& values, const Vector& factors, double common = 1) {
  for (size_t i = 0; i < values.size(); ++i) values[i] *= factors[i] * common;
}

void divide_each(Vector& values, const Vector& divisors, double common = 1) {
  for (size_t i = 0; i < values.size(); ++i) values[i] /= divisors[i] * common;
}

}  // namespace

// Rounds a positive number in the logarithm, by cutting off the mantissa.
double nearest_power_of_two(double value) {
  constexpr std::uint64_t kExponentBits = 0x7ffULL << 52;
  const double raised = std::clamp(value, 1 / kLargestFactor, kLargestFactor) * std::sqrt(2.0);
  return std::bit_cast<double>(std::bit_cast<std::uint64_t>(raised) & kExponentBits);
}

// Costs are left alone unless all are small or their typical size is large, because the
// algorithms' tolerances are absolute.
double objective_factor(const Vector& cost, const Vector& column_factors) {
  constexpr double kLargeCost = 1024;
  double largest = 0;
  double exponent_sum = 0;
  Index count = 0;
  for (Index j = 0; j < size_of(cost); ++j) {
    if (cost[j] == 0) continue;
    const double magnitude = std::abs(cost[j]) * column_factors[j];
    largest = std::max(largest, magnitude);
    exponent_sum += std::ilogb(magnitude);
    ++count;
  }
  if (count == 0) return 1;
  if (largest < 1) return nearest_power_of_two(1 / largest);
  const double typical = std::exp2(exponent_sum / count);
  return typical > kLargeCost ? nearest_power_of_two(kLargeCost / typical) : 1;
}

Problem Scaling::apply(const Problem& problem) const {
  Problem scaled = problem;
  CscMatrix& a = scaled.matrix;
  for (Index j = 0; j < a.columns(); ++j) {
    for (Index k = a.start[j]; k < a.start[j + 1]; ++k) a.value[k] *= row[a.index[k]] * column[j];
  }
  multiply_each(scaled.cost, column, objective);
  divide_each(scaled.lower, column);
  divide_each(scaled.upper, column);
  multiply_each(scaled.row_lower, row);
  multiply_each(scaled.row_upper, row);
  scaled.offset *= objective;
  return scaled;
}

void Scaling::unscale(Solution& solution) const {
  multiply_each(solution.x, column);
  multiply_each(solution.ray, column);
  multiply_each(solution.y, row, 1 / objective);
  multiply_each(solution.farkas, row);
}

void Scaling::scale(Solution& solution) const {
  divide_each(solution.x, column);
  divide_each(solution.y, row, 1 / objective);
}

Scaling choose_scaling(const Problem& problem, bool uses_geometric_means) {
  const CscMatrix& a = problem.matrix;
  Scaling scaling{Vector(a.rows, 1.0), Vector(a.columns(), 1.0)};
  Range entries;
  for (const double value : a.value) entries.include(std::abs(value));
  const int passes = entries.largest > kHarmlessSpread * entries.smallest ? kGeometricPasses : 0;
  for (int pass = 0; uses_geometric_means && pass < passes; ++pass) {
    rescale_rows(a, &Range::inverse_geometric_mean, scaling);
    rescale_columns(a, &Range::inverse_geometric_mean, scaling);
  }
  if (entries.smallest != 1 || entries.largest != 1) {
    rescale_rows(a, &Range::inverse_largest, scaling);
    rescale_columns(a, &Range::inverse_largest, scaling);
  }
  scaling.objective = objective_factor(problem.cost, scaling.column);
  return scaling;
}

}  // namespace linprog::core
