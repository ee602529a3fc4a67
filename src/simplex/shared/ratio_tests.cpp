#include "simplex/shared/ratio_tests.h"

#include <array>
#include <bit>
#include <cmath>

#include "system/simd.h"

namespace linprog::core {
namespace {

using Word = BitSet::Word;

// A row is sifted in batches, without branches, and the reach shrinks from one batch to the next.
constexpr Index kBatch = BitSet::kWordBits;

// Keeps the variables whose reduced cost gets to the wrong sign within the reach.
class DualSieve {
 public:
  DualSieve(const Tableau& tableau, const PivotRow& row, double sign, double smallest_pivot)
      : tableau_(tableau), row_(row), sign_(sign), smallest_pivot_(smallest_pivot) {}

  // A bit for each of the row's entries from `first` on.
  [[gnu::flatten]] LINPROG_VECTORIZED Word sift(Index first, Index count, double reach) const {
    return row_.is_dense ? sift_range(first, count, reach) : sift_list(first, count, reach);
  }

 private:
  Word sift_range(Index first, Index count, double reach) const {
    const double* const entries = &row_.entries.value[first];
    const double* const d = &tableau_.reduced_costs()[first];
    const double step = sign_ * reach;
    const Word positive =
        BitSet::word_where([&](Index k) { return entries[k] > smallest_pivot_; }, count);
    const Word negative =
        BitSet::word_where([&](Index k) { return entries[k] < -smallest_pivot_; }, count);
    const Word ends_below =
        BitSet::word_where([&](Index k) { return d[k] < step * entries[k]; }, count);
    const size_t w = BitSet::word_of(first);
    return ((sign_ > 0 ? positive : negative) & ends_below & tableau_.can_rise().words()[w]) |
           ((sign_ > 0 ? negative : positive) & ~ends_below & tableau_.can_fall().words()[w]);
  }

  Word sift_list(Index first, Index count, double reach) const {
    Word kept = 0;
    for (Index k = 0; k < count; ++k) {
      const Index j = row_.entries.index[first + k];
      const double rate = sign_ * row_[j];
      const auto rises = static_cast<Word>(std::signbit(rate));
      const auto ends_below = static_cast<Word>(tableau_.reduced_costs()[j] < reach * rate);
      const auto is_pivot = static_cast<Word>(std::abs(rate) > smallest_pivot_);
      static_assert(kUp == 1 && kDown == 2);
      kept |= (is_pivot & (rises ^ ends_below) & (tableau_.moves()[j] >> rises)) << k;
    }
    return kept;
  }

  const Tableau& tableau_;
  const PivotRow& row_;
  double sign_, smallest_pivot_;
};

}  // namespace

void add_dual_breakpoints(const Tableau& tableau, const PivotRow& row, double sign,
                          double smallest_pivot, bool may_flip, LineSearch& search) {
  const Terms& terms = tableau.terms();
  const DualSieve sieve(tableau, row, sign, smallest_pivot);
  const Index total = row.is_dense ? row.entries.size() : row.entries.count;
  for (Index first = 0; first < total; first += kBatch) {
    Word kept = sieve.sift(first, std::min(kBatch, total - first), search.reach());
    for (; kept != 0; kept &= kept - 1) {
      const Index k = first + std::countr_zero(kept), j = row.is_dense ? k : row.entries.index[k];
      const double rate = std::abs(row[j]);
      const double slack = std::copysign(1.0, sign * row[j]) * tableau.reduced_costs()[j];
      const bool flips = may_flip && tableau.moves()[j] != kUpOrDown;
      search.add(j, slack, rate, flips ? rate * (terms.upper[j] - terms.lower[j]) : kInfinity);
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
