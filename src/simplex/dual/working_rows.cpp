#include "simplex/dual/working_rows.h"

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>

#include "sparse/vector_ops.h"

namespace linprog::core {
namespace {

// With fewer inequalities for each column, or in all, the further pivots of the rounds cost more
// than their shorter columns save.
constexpr std::int64_t kTallShape = 40, kFewestTallRows = 1000;

// Smaller rounds take more passes over the whole matrix, and save few pivots.
Index rows_per_round(const Problem& problem) {
  constexpr Index kFewest = 50;
  return std::max(2 * problem.columns(), kFewest);
}

template <class Item>
std::vector<Item> spread(const std::vector<Item>& items, const Indices& places, Index size) {
  std::vector<Item> all(items.empty() ? 0 : size);
  for (size_t k = 0; k < items.size(); ++k) all[places[k]] = items[k];
  return all;
}

}  // namespace

bool is_very_tall(const Problem& problem) {
  std::int64_t inequalities = 0;
  for (Index i = 0; i < problem.rows(); ++i) inequalities += problem.is_equality(i) ? 0 : 1;
  return inequalities >= std::max(kTallShape * problem.columns(), kFewestTallRows);
}

WorkingRows::WorkingRows(const Problem& whole)
    : whole_(whole),
      all_rows_(transpose(whole.matrix)),
      row_norms_(whole.rows()),
      is_chosen_(whole.rows()) {
  part_.cost = whole.cost;
  part_.lower = whole.lower;
  part_.upper = whole.upper;
  part_.offset = whole.offset;
  const Index stride = whole.rows() / rows_per_round(whole);
  Indices first;
  for (Index i = 0; i < whole.rows(); ++i) {
    row_norms_[i] =
        norm_2(std::span(all_rows_.value).subspan(all_rows_.start[i], all_rows_.column_size(i)));
    if (whole.is_equality(i) || i % stride == 0) first.push_back(i);
  }
  add(first);
}

void WorkingRows::add(const Indices& rows) {
  for (const Index i : rows) {
    chosen_.push_back(i);
    is_chosen_[i] = true;
    part_.row_lower.push_back(whole_.row_lower[i]);
    part_.row_upper.push_back(whole_.row_upper[i]);
  }
  CscMatrix transposed;
  transposed.rows = whole_.columns();
  for (const Index i : chosen_) {
    for (Index k = all_rows_.start[i]; k < all_rows_.start[i + 1]; ++k) {
      transposed.push(all_rows_.index[k], all_rows_.value[k]);
    }
    transposed.close_column();
  }
  part_.matrix = transpose(transposed);
}

bool WorkingRows::add_violated(Solution& solution, double tolerance) {
  const bool is_ray = solution.outcome == Outcome::unbounded;
  if (!solution.basis || (!is_ray && solution.outcome != Outcome::optimal)) return false;
  const auto side = [&](double value) { return is_ray && std::isfinite(value) ? 0 : value; };
  const Vector& point = is_ray ? solution.ray : solution.x;
  std::vector<std::pair<double, Index>> distances;
  for (Index i = 0; i < whole_.rows(); ++i) {
    if (is_chosen_[i]) continue;
    const double activity = all_rows_.column_dot(i, point.data());
    const double violation =
        std::max(side(whole_.row_lower[i]) - activity, activity - side(whole_.row_upper[i]));
    if (violation > tolerance) distances.emplace_back(-violation / row_norms_[i], i);
  }
  const Index count = std::min(rows_per_round(whole_), size_of(distances));
  if (count == 0) return false;
  std::partial_sort(distances.begin(), distances.begin() + count, distances.end());
  Indices rows(count);
  for (Index k = 0; k < count; ++k) rows[k] = distances[k].second;
  std::sort(rows.begin(), rows.end());
  add(rows);
  solution.basis->rows.resize(chosen_.size(), BasisStatus::basic);
  return true;
}

Solution WorkingRows::widen(Solution solution) const {
  static_assert(BasisStatus{} == BasisStatus::basic);
  solution.y = spread(solution.y, chosen_, whole_.rows());
  solution.farkas = spread(solution.farkas, chosen_, whole_.rows());
  if (solution.basis) solution.basis->rows = spread(solution.basis->rows, chosen_, whole_.rows());
  return solution;
}

}  // namespace linprog::core
