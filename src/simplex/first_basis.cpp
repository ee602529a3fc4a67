#include "simplex/first_basis.h"

#include <algorithm>
#include <cmath>
#include <queue>
#include <utility>
#include <vector>

namespace linprog::core {
namespace {

// Elimination would carry every further row along, only to find that it depends on the others.
constexpr std::int64_t kMostRowsPerColumn = 2;
// A basic column with this many entries, and this many times the usual, makes every push dense.
constexpr std::int64_t kLongColumn = 100, kLongOverUsual = 10;

// Finds rows that form a triangle with most of the columns, and so are independent. A row joins
// when all but one of its columns are settled; the heaviest goes first, as in Prim's spanning tree.
// When there is no such row, the next column is settled without one.
std::vector<bool> triangular_rows(const CscMatrix& a, const Indices& columns, const Vector& weights,
                                  const std::vector<bool>& binds) {
  Indices unsettled(a.rows), last_column(a.rows);  // an exclusive or, until one column is left
  const auto for_rows_of = [&](Index j, auto visit) {
    for (Index k = a.start[j]; k < a.start[j + 1]; ++k) {
      if (binds[a.index[k]]) visit(a.index[k]);
    }
  };
  for (const Index j : columns) {
    for_rows_of(j, [&](Index i) {
      ++unsettled[i];
      last_column[i] ^= j;
    });
  }
  std::priority_queue<std::pair<double, Index>> ready;
  for (Index i = 0; i < a.rows; ++i) {
    if (unsettled[i] == 1) ready.emplace(weights[i], i);
  }
  std::vector<bool> is_chosen(a.rows), is_settled(a.columns());
  const auto settle = [&](Index j) {
    is_settled[j] = true;
    for_rows_of(j, [&](Index i) {
      last_column[i] ^= j;
      if (--unsettled[i] == 1) ready.emplace(weights[i], i);
    });
  };
  for (const Index next : columns) {
    while (!ready.empty()) {
      const Index i = ready.top().second;
      ready.pop();
      if (unsettled[i] == 0) continue;
      is_chosen[i] = true;
      settle(last_column[i]);
    }
    if (!is_settled[next]) settle(next);
  }
  return is_chosen;
}

}  // namespace

Indices first_basis_candidates(const Tableau& tableau, Indices inside,
                               const Vector& reduced_costs) {
  const Index first_slack = tableau.columns();
  const CscMatrix& a = tableau.matrix();
  const auto longest = std::max<std::int64_t>(
      kLongColumn, kLongOverUsual * (a.nonzeros() - a.rows) / std::max(first_slack, 1));
  std::erase_if(inside, [&](Index j) { return a.column_size(j) > longest; });
  std::vector<bool> binds(tableau.rows(), true);
  Indices columns;
  for (const Index j : inside) {
    if (j < first_slack) {
      columns.push_back(j);
    } else {
      binds[j - first_slack] = false;
    }
  }
  const std::int64_t excess =
      std::count(binds.begin(), binds.end(), true) - kMostRowsPerColumn * size_of(columns);
  if (excess <= 0) return inside;

  Vector weights(tableau.rows());
  for (Index i = 0; i < tableau.rows(); ++i) {
    const Index slack = first_slack + i;
    const bool is_equality = tableau.terms().lower[slack] == tableau.terms().upper[slack];
    weights[i] = is_equality ? kInfinity : std::abs(reduced_costs[slack]);
  }
  std::stable_sort(columns.begin(), columns.end(),
                   [&](Index j, Index k) { return a.column_size(j) > a.column_size(k); });
  const std::vector<bool> is_needed = triangular_rows(a, columns, weights, binds);
  Indices spare;
  for (Index i = 0; i < tableau.rows(); ++i) {
    if (binds[i] && !is_needed[i]) spare.push_back(i);
  }
  std::stable_sort(spare.begin(), spare.end(),
                   [&](Index i, Index k) { return weights[i] < weights[k]; });
  for (Index k = 0; k < excess; ++k) inside.push_back(first_slack + spare[k]);
  return inside;
}

}  // namespace linprog::core
