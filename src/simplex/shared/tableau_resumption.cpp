// How a Tableau goes on after its problem has changed.
#include <algorithm>

#include "simplex/shared/tableau.h"
#include "system/simd.h"

namespace linprog::core {
namespace {

// Both copies := values * factors * common, or with `kDivides` values / factors * common. Returns
// whether the second changed.
template <bool kDivides>
bool write_scaled(const Vector& values, const Vector& factors, double common, double* first,
                  double* second) {
  const double *const from = values.data(), *const by = factors.data();
  const Index count = size_of(values);
  std::int64_t changed = 0;
  LINPROG_INDEPENDENT_ITERATIONS
  for (Index k = 0; k < count; ++k) {
    const double scaled = kDivides ? from[k] / by[k] * common : from[k] * (by[k] * common);
    changed += static_cast<std::int64_t>(scaled != second[k]);
    first[k] = second[k] = scaled;
  }
  return changed > 0;
}

// Whether column j of `a` is column k of `b`, followed only by entries in rows that `b` lacks.
bool extends_column(const CscMatrix& a, Index j, const CscMatrix& b, Index k) {
  if (a.column_size(j) < b.column_size(k)) return false;
  Index at = a.start[j];
  for (Index other = b.start[k]; other < b.start[k + 1]; ++other, ++at) {
    if (a.index[at] != b.index[other] || a.value[at] != b.value[other]) return false;
  }
  return at == a.start[j + 1] || a.index[at] >= b.rows;
}

}  // namespace

[[gnu::flatten]] LINPROG_VECTORIZED void Tableau::restate(const Problem& problem,
                                                          const Scaling& scaling) {
  if (write_scaled<false>(problem.cost, scaling.column, scaling.objective, stated_.cost.data(),
                          terms_.cost.data())) {
    reduced_costs_are_computed_ = false;
  }
  const Index n = columns();
  write_scaled<true>(problem.lower, scaling.column, 1, stated_.lower.data(), terms_.lower.data());
  write_scaled<true>(problem.upper, scaling.column, 1, stated_.upper.data(), terms_.upper.data());
  write_scaled<false>(problem.row_upper, scaling.row, -1, stated_.lower.data() + n,
                      terms_.lower.data() + n);
  write_scaled<false>(problem.row_lower, scaling.row, -1, stated_.upper.data() + n,
                      terms_.upper.data() + n);
  if (has_factors_) load_basic_bounds();
}

[[gnu::flatten]] LINPROG_VECTORIZED void Tableau::keep_point() {
  for (Index first = 0, end = variables(); first < end; first += BitSet::kWordBits) {
    const Index count = std::min(BitSet::kWordBits, end - first);
    const double *const x = &value_[first], *const lower = &terms_.lower[first],
                        *const upper = &terms_.upper[first];
    const Index* const position = &position_[first];
    const size_t w = BitSet::word_of(first);
    const auto where = [&](auto test) { return BitSet::word_where(test, count); };
    BitSet::Word misplaced =
        (where([&](Index k) { return x[k] < upper[k]; }) ^ can_rise_.words()[w]) |
        (where([&](Index k) { return x[k] > lower[k]; }) ^ can_fall_.words()[w]) |
        where([&](Index k) { return x[k] < lower[k]; }) |
        where([&](Index k) { return x[k] > upper[k]; });
    misplaced &= where([&](Index k) { return position[k] < 0; });
    for (; misplaced != 0; misplaced &= misplaced - 1) {
      const Index k = std::countr_zero(misplaced);
      hold(first + k, std::clamp(x[k], lower[k], upper[k]));
    }
  }
}

Checkpoint Tableau::checkpoint() {
  if (!saved_factors_) saved_factors_ = std::make_shared<BasisFactors>(factors_);
  return {.basic = basic_,
          .moves = moves_,
          .value = value_,
          .basic_value = basics_.value,
          .edge_weight = basics_.edge_weight,
          .cost = terms_.cost,
          .reduced_costs = reduced_costs_,
          .value_error = value_error_,
          .reduced_cost_error = reduced_cost_error_,
          .column_weights = column_weights_.weight.empty() ? ColumnWeights() : column_weights_,
          .factors = saved_factors_};
}

void Tableau::return_to(const Checkpoint& earlier) {
  for (const Index j : basic_) position_[j] = -1;
  basic_ = earlier.basic;
  for (Index p = 0; p < rows(); ++p) position_[basic_[p]] = p;
  for (Index j = 0, end = variables(); j < end; ++j) {
    if (moves_[j] != earlier.moves[j]) set_moves(j, earlier.moves[j]);
  }
  value_ = earlier.value;
  basics_.value = earlier.basic_value;
  basics_.edge_weight = earlier.edge_weight;
  terms_.cost = earlier.cost;
  reduced_costs_ = earlier.reduced_costs;
  value_error_ = earlier.value_error;
  reduced_cost_error_ = earlier.reduced_cost_error;
  column_weights_ = earlier.column_weights;
  if (saved_factors_ != earlier.factors) factors_ = *earlier.factors;
  saved_factors_ = earlier.factors;
  has_factors_ = values_are_computed_ = reduced_costs_are_computed_ = true;
  stay_at(earlier);
}

// Forgets what earlier solves taught, so that it makes no difference which tableau goes on.
void Tableau::stay_at(const Checkpoint& earlier) {
  factors_.take_usage_of(*earlier.factors);
  residual_.usual_density = 0;
}

void Tableau::inherit(const Checkpoint& earlier, const CscMatrix& its_matrix,
                      const Indices& origins) {
  Indices successors(its_matrix.columns(), -1);
  for (Index j = 0; j < variables(); ++j) {
    if (origins[j] >= 0) successors[origins[j]] = j;
  }
  const Index added = rows() - its_matrix.rows;
  bool keeps_factors = added >= 0 && size_of(basic_) == rows();
  Indices order;
  order.reserve(basic_.size());
  for (Index j = variables() - added; j < variables(); ++j) {
    keeps_factors = keeps_factors && origins[j] < 0 && is_basic(j);
    order.push_back(j);
  }
  for (Index p = 0; p < its_matrix.rows; ++p) {
    const Index j = successors[earlier.basic[p]];
    const bool stays = j >= 0 && is_basic(j);
    if (stays) basics_.edge_weight[position_[j]] = earlier.edge_weight[p];
    keeps_factors =
        keeps_factors && stays && extends_column(*matrix_, j, its_matrix, earlier.basic[p]);
    order.push_back(j);
  }
  if (!keeps_factors) return;

  basic_ = std::move(order);
  for (Index p = 0; p < rows(); ++p) position_[basic_[p]] = p;
  std::fill_n(basics_.edge_weight.begin(), added, 1.0);
  std::copy(earlier.edge_weight.begin(), earlier.edge_weight.end(),
            basics_.edge_weight.begin() + added);
  load_basic_bounds();
  if (added > 0) {
    factors_.border(*earlier.factors, *matrix_, basic_);
  } else {
    factors_ = *earlier.factors;
    saved_factors_ = earlier.factors;
  }
  has_factors_ = true;
  inherit_column_weights(earlier.column_weights, origins);
}

// A new column is nonbasic and a new slack stays out of the reference, so the old weights hold.
void Tableau::inherit_column_weights(const ColumnWeights& earlier, const Indices& origins) {
  if (earlier.weight.empty()) return;
  column_weights_ = {Vector(variables()), Vector(variables())};
  for (Index j = 0; j < variables(); ++j) {
    if (origins[j] < 0) {
      column_weights_.reference[j] = is_basic(j) ? 0 : 1;
      continue;
    }
    column_weights_.weight[j] = earlier.weight[origins[j]];
    column_weights_.reference[j] = earlier.reference[origins[j]];
  }
}

}  // namespace linprog::core
