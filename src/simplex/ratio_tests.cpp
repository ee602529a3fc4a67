#include "simplex/ratio_tests.h"

#include <array>
#include <bit>
#include <cmath>

#include "sparse/simd.h"

namespace linprog::core {
namespace {

// A row is sifted in batches, without branches, and the reach shrinks from one batch to the next.
constexpr Index kBatch = 64;

struct DualSieve {
  const double *entries, *reduced_costs;
  const Moves* moves;
  double sign, smallest_pivot, reach;

  // The reduced cost moves towards the wrong sign, and gets there within the reach.
  bool keeps(Index j) const {
    const double rate = sign * entries[j], after = reduced_costs[j] - reach * rate;
    const int falls = static_cast<int>(rate > smallest_pivot) & static_cast<int>(after <= 0);
    const int rises = static_cast<int>(rate < -smallest_pivot) & static_cast<int>(after >= 0);
    return ((falls * kUp | rises * kDown) & moves[j]) != 0;
  }
};

// Both return a bit for each variable that is kept.
[[gnu::flatten]] LINPROG_VECTORIZED std::uint64_t sift_range(DualSieve sieve, Index first,
                                                             Index count) {
  std::uint64_t kept = 0;
  for (std::int64_t k = 0; k < count; ++k) {
    kept |= static_cast<std::uint64_t>(sieve.keeps(static_cast<Index>(first + k))) << k;
  }
  return kept;
}

[[gnu::flatten]] LINPROG_VECTORIZED std::uint64_t sift_list(DualSieve sieve, const Index* variables,
                                                            Index count) {
  std::uint64_t kept = 0;
  for (Index k = 0; k < count; ++k) {
    kept |= static_cast<std::uint64_t>(sieve.keeps(variables[k])) << k;
  }
  return kept;
}

}  // namespace

void add_dual_breakpoints(const Tableau& tableau, const PivotRow& row, double sign,
                          double smallest_pivot, bool may_flip, LineSearch& search) {
  const Terms& terms = tableau.terms();
  DualSieve sieve{row.entries.value.data(), tableau.reduced_costs().data(),
                  tableau.moves().data(),   sign,
                  smallest_pivot,           0};
  const Index* const listed = row.entries.index.data();
  const Index total = row.is_dense ? row.entries.size() : row.entries.count;
  for (Index first = 0; first < total; first += kBatch) {
    const Index count = std::min(kBatch, total - first);
    sieve.reach = search.reach();
    std::uint64_t kept =
        row.is_dense ? sift_range(sieve, first, count) : sift_list(sieve, listed + first, count);
    for (; kept != 0; kept &= kept - 1) {
      const Index k = first + std::countr_zero(kept), j = row.is_dense ? k : listed[k];
      const double rate = std::abs(row[j]);
      const double slack = std::copysign(1.0, sign * row[j]) * sieve.reduced_costs[j];
      search.add(j, slack, rate, may_flip ? rate * (terms.upper[j] - terms.lower[j]) : kInfinity);
    }
  }
}

void add_primal_breakpoints(const Tableau& tableau, const SparseVector& column, double sign,
                            double smallest_pivot, LineSearch& search) {
  const BasicVariables& basics = tableau.basics();
  const std::array<const double*, 2> bounds{basics.lower.data(), basics.upper.data()};
  for (const Index p : column.nonzeros()) {
    const double change = -sign * column[p], rate = std::abs(change);
    const bool rises = change > 0;
    const double slack =
        std::copysign(1.0, change) * (bounds[static_cast<size_t>(rises)][p] - basics.value[p]);
    if (slack <= search.reach() * rate && rate > smallest_pivot) {
      search.add(BlockingBound{p, rises}.id(), slack, rate);
    }
  }
}

void add_violation_breakpoints(const Tableau& tableau, const SparseVector& column, double sign,
                               double smallest_pivot, LineSearch& search) {
  const BasicVariables& basics = tableau.basics();
  for (const Index p : column.nonzeros()) {
    const double change = -sign * column[p], rate = std::abs(change);
    if (rate <= smallest_pivot) continue;
    const bool rises = change > 0;
    const auto add = [&](BlockingBound bound) {
      const double slack = (rises ? 1 : -1) * (bound.value(basics) - basics.value[p]);
      if (slack <= search.reach() * rate) search.add(bound.id(), slack, rate, rate);
    };
    const double worsening = tableau.terms().cost[tableau.basic()[p]] * change;
    if (worsening < 0) add({p, !rises});
    if (worsening <= 0) add({p, rises});
  }
}

}  // namespace linprog::core
