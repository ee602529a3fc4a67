#include "simplex/shared/crash.h"

#include <algorithm>
#include <cmath>

namespace linprog::core {
namespace {

// A pivot must be near the largest of its column, or chains of them would make the inverse huge.
constexpr double kCrashPivotShare = 0.9;

// Fewer bounds first, because such a variable is likelier to stay basic; then shorter columns.
Indices crash_candidates(const Tableau& tableau) {
  const Terms& terms = tableau.terms();
  const auto bounds = [&](Index j) {
    return Index{std::isfinite(terms.lower[j])} + Index{std::isfinite(terms.upper[j])};
  };
  Indices candidates;
  for (Index j = 0; j < tableau.columns(); ++j) {
    if (terms.lower[j] == terms.upper[j]) continue;
    if (terms.cost[j] == 0 || bounds(j) == 0) candidates.push_back(j);
  }
  std::stable_sort(candidates.begin(), candidates.end(), [&](Index a, Index b) {
    return std::pair(bounds(a), tableau.matrix().column_size(a)) <
           std::pair(bounds(b), tableau.matrix().column_size(b));
  });
  return candidates;
}

}  // namespace

void crash(Tableau& tableau) {
  const CscMatrix& a = tableau.matrix();
  const Terms& terms = tableau.terms();
  Indices basic = tableau.basic();
  // A row is open if it is an equality that no chosen column touches.
  std::vector<bool> is_open(a.rows);
  for (Index i = 0; i < a.rows; ++i) is_open[i] = terms.lower[basic[i]] == terms.upper[basic[i]];

  for (const Index j : crash_candidates(tableau)) {
    double largest = 0, pivot = 0;
    Index pivot_row = 0;
    for (Index k = a.start[j]; k < a.start[j + 1]; ++k) {
      const double size = std::abs(a.value[k]);
      largest = std::max(largest, size);
      if (!is_open[a.index[k]] || size <= pivot) continue;
      pivot = size;
      pivot_row = a.index[k];
    }
    if (pivot <= kCrashPivotShare * largest) continue;
    basic[pivot_row] = j;
    for (Index k = a.start[j]; k < a.start[j + 1]; ++k) is_open[a.index[k]] = false;
  }
  tableau.set_basis(basic);
}

}  // namespace linprog::core
