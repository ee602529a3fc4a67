#include "ipm/standard_form.h"

#include <algorithm>
#include <array>
#include <numeric>

namespace linprog::core {
namespace {

// Short columns are grouped by their length, which makes the ends of their loops predictable.
constexpr Index kLengthGroups = 12;

}  // namespace

StandardForm::StandardForm(const Problem& problem)
    : rhs(problem.rows(), 0.0), offset(problem.offset), problem_(problem) {
  const std::vector<Column> listed = list_columns();
  const auto group_of = [&](const Column& column) {
    const Index kind = std::isinf(column.lower) ? 2 : (std::isinf(column.upper) ? 1 : 0);
    const bool is_slack = column.source >= problem.columns();
    const Index length = is_slack ? 1 : problem.matrix.column_size(column.source);
    return kind * kLengthGroups + std::min(length, kLengthGroups - 1);
  };
  std::array<Index, 3 * kLengthGroups + 1> next{};
  for (const Column& column : listed) ++next[group_of(column) + 1];
  std::partial_sum(next.begin(), next.end(), next.begin());
  boxed = next[kLengthGroups];
  bounded = next[kLengthGroups + kLengthGroups];
  Indices sorted(listed.size());
  for (Index k = 0; k < size_of(listed); ++k) sorted[next[group_of(listed[k])]++] = k;

  matrix.rows = problem.rows();
  matrix.start.reserve(listed.size() + 1);
  matrix.index.reserve(problem.matrix.nonzeros() + problem.rows());
  matrix.value.reserve(problem.matrix.nonzeros() + problem.rows());
  cost.reserve(listed.size());
  source_.reserve(listed.size());
  bound.resize(pairs());
  for (const Index k : sorted) add_column(listed[k]);
  by_rows = transpose(matrix);
}

std::vector<StandardForm::Column> StandardForm::list_columns() {
  std::vector<Column> listed;
  listed.reserve(problem_.columns() + problem_.rows());
  for (Index j = 0; j < problem_.columns(); ++j) {
    const double lower = problem_.lower[j];
    const double upper = problem_.upper[j];
    if (lower == upper) {
      problem_.matrix.add_column_to(j, -lower, rhs.data());
      offset += problem_.cost[j] * lower;
    } else if (std::isinf(lower) && std::isfinite(upper)) {
      listed.push_back({j, -1, -upper, kInfinity});
    } else {
      listed.push_back({j, 1, lower, upper});
    }
  }
  for (Index i = 0; i < problem_.rows(); ++i) {
    const double lower = problem_.row_lower[i];
    const double upper = problem_.row_upper[i];
    // The slack counts from the side nearer to zero: a distant one would swamp the row's digits.
    const bool from_lower = std::abs(lower) < std::abs(upper);
    const double side = from_lower ? lower : upper;
    if (std::isinf(side)) {
      listed.push_back({problem_.columns() + i, 1, -kInfinity, kInfinity});
      continue;
    }
    rhs[i] += side;
    if (lower != upper) {
      listed.push_back({problem_.columns() + i, from_lower ? -1.0 : 1.0, 0, upper - lower});
    }
  }
  return listed;
}

void StandardForm::add_column(const Column& column) {
  const Index j = columns();
  if (j < bounded) bound[j] = column.lower;
  if (j < boxed) bound[bounded + j] = column.upper;
  source_.push_back(column.source);
  is_negated_.push_back(column.sign < 0);
  if (column.source >= problem_.columns()) {
    matrix.push(column.source - problem_.columns(), column.sign);
    cost.push_back(0);
  } else {
    const CscMatrix& a = problem_.matrix;
    for (Index k = a.start[column.source]; k < a.start[column.source + 1]; ++k) {
      matrix.push(a.index[k], column.sign * a.value[k]);
    }
    cost.push_back(column.sign * problem_.cost[column.source]);
  }
  matrix.close_column();
}

Vector StandardForm::problem_direction(const Vector& dx) const {
  Vector direction(problem_.columns(), 0.0);
  for (Index j = 0; j < columns(); ++j) {
    if (source_[j] < problem_.columns()) direction[source_[j]] = is_negated_[j] ? -dx[j] : dx[j];
  }
  return direction;
}

Vector StandardForm::problem_point(const Vector& x) const {
  Vector point = problem_direction(x);
  for (Index j = 0; j < problem_.columns(); ++j) {
    point[j] = std::clamp(point[j], problem_.lower[j], problem_.upper[j]);
  }
  return point;
}

Vector StandardForm::problem_multipliers(Vector y, const Vector& z) const {
  for (Index j = 0; j < columns(); ++j) {
    if (source_[j] < problem_.columns()) continue;
    const double reduced_cost = (j < bounded ? z[j] : 0) - (j < boxed ? z[bounded + j] : 0);
    y[source_[j] - problem_.columns()] = is_negated_[j] ? reduced_cost : -reduced_cost;
  }
  return y;
}

}  // namespace linprog::core
