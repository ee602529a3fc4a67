#include "refine/wide_point.h"

#include <algorithm>
#include <cmath>
#include "sparse/vector_ops.h"

namespace linprog::core {

WidePoint::WidePoint(const Problem& problem, const IntegerProblem& whole, const Scaling& scaling,
                     const Solution& start, double accuracy)
    : problem_(problem),
      whole_(whole),
      objective_scale_((whole.cost_unit * whole.value_unit).value() * scaling.objective),
      values_(whole.variables()),
      multipliers_(whole.rows),
      to_lower_(whole.variables()),
      to_upper_(whole.variables()),
      reduced_costs_(whole.variables()) {
  constexpr int kGuardBits = 40;
  const long double value_unit = whole.value_unit.value();
  for (const double factor : scaling.column) value_scale_.push_back(value_unit / factor);
  for (Index i = 0; i < whole.rows; ++i)
    value_scale_.push_back(whole.unit_of(whole.columns + i).value() * scaling.row[i]);
  for (Index j = 0; j < whole.variables(); ++j) {
    std::int64_t& bits = j < whole.columns ? primal_bits_ : dual_bits_;
    const long double scale = j < whole.columns ? value_scale_[j] : cost_scale(j);
    bits = std::max<std::int64_t>(bits, std::ilogb(scale / accuracy) + kGuardBits);
  }
  Solution first;
  const auto if_usable = [](const Vector& given, Index size) {
    return size_of(given) == size && all_finite(given) ? given : Vector(size);
  };
  first.x = if_usable(start.x, whole.columns);
  first.y = if_usable(start.y, whole.rows);
  scaling.scale(first);
  correct(first, 1, 1);
}

void WidePoint::evaluate(const std::vector<BasisStatus>& statuses) {
  Integers activities(whole_.rows);
  for (Index j = 0; j < whole_.columns; ++j) {
    if (statuses[j] != BasisStatus::basic)
      values_[j] = whole_.resting_value(j, statuses[j]) << primal_bits_;
    whole_.add_column_to(j, values_[j], activities);
  }
  for (Index i = 0; i < whole_.rows; ++i) values_[whole_.columns + i] = -std::move(activities[i]);

  Integer sum;
  for (Index j = 0; j < whole_.variables(); ++j) {
    const auto way_to = [&](const IntegerProblem::Bound& end, double absent) -> long double {
      if (!end) return absent;
      sum = *end;
      sum <<= primal_bits_;
      return scaled_value(j, sum -= values_[j]);
    };
    to_lower_[j] = way_to(whole_.lower[j], -kInfinity);
    to_upper_[j] = way_to(whole_.upper[j], kInfinity);
    sum = whole_.cost[j];
    whole_.subtract_price(j, multipliers_, sum <<= dual_bits_);
    reduced_costs_[j] = sum.scaled(-dual_bits_) * cost_scale(j);
  }
}

void WidePoint::correct(const Solution& step, long double primal_zoom, long double dual_zoom) {
  const auto add = [](Integer& number, long double change, std::int64_t bits) {
    if (change != 0 && std::isfinite(change))
      number += Integer::truncate(std::ldexp(change, static_cast<int>(bits)));
  };
  for (Index j = 0; j < whole_.columns; ++j)
    add(values_[j], step.x[j] / primal_zoom / value_scale_[j], primal_bits_);
  for (Index i = 0; i < whole_.rows; ++i)
    add(multipliers_[i], step.y[i] / dual_zoom / cost_scale(whole_.columns + i), dual_bits_);
}

Solution WidePoint::rounded(const std::vector<BasisStatus>& statuses) const {
  Solution solution;
  const long double value_unit = whole_.value_unit.value();
  for (Index j = 0; j < whole_.columns; ++j) {
    const auto value = static_cast<double>(values_[j].scaled(-primal_bits_) * value_unit);
    solution.x.push_back(std::clamp(value, problem_.lower[j], problem_.upper[j]));
  }
  solution.y.resize(whole_.rows);
  for (Index i = 0; i < whole_.rows; ++i) {
    if (statuses[whole_.columns + i] == BasisStatus::basic) continue;
    const Unit unit = whole_.cost_unit * whole_.row_unit[i].inverse();
    solution.y[i] = static_cast<double>(multipliers_[i].scaled(-dual_bits_) * unit.value());
  }
  solution.basis = whole_.basis(statuses);
  return solution;
}

double WidePoint::objective() const {
  Integer sum;
  for (Index j = 0; j < whole_.columns; ++j) sum.add_product(whole_.cost[j], values_[j]);
  return static_cast<double>(
      sum.scaled(-primal_bits_) * (whole_.cost_unit * whole_.value_unit).value() + problem_.offset);
}

}  // namespace linprog::core
