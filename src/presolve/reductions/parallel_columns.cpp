// Columns that are multiples of each other supply the same thing. Two with the same price for it
// merge into one variable. One with an endless supply keeps every dearer one at its least.
#include <span>
#include <tuple>

#include "presolve/reductions/reductions.h"
#include "presolve/tools/parallel_lines.h"
#include "presolve/tools/split_sum.h"

namespace linprog::core {
namespace {

// x[kept] stands for x[kept] + ratio * x[removed].
struct MergedColumn {
  Index kept, removed;
  double ratio;
  Interval kept_bounds, removed_bounds;

  void undo_primal(PostsolvePoint& point) const {
    const Summand sum{point.x[kept], point.basis.columns[kept]};
    const SplitSum split = split_sum(point, sum, kept_bounds, removed_bounds * ratio);
    point.x[kept] = split.first.value;
    point.x[removed] = point.datum(removed_bounds).clamp(split.second.value / ratio);
    point.basis.columns[kept] = split.first.status;
    point.basis.columns[removed] = oriented(split.second.status, ratio);
  }

  void undo_dual(PostsolvePoint& point) const { point.z[removed] = ratio * point.z[kept]; }
};

// A merged variable passes its errors on to its parts, magnified by at most this.
constexpr double kMaxMergeRatio = 1e4;

// A column, as a source of the column that leads its group.
struct Supplier {
  Index leader;
  double price;
  Index column;
  double ratio;

  Interval supply(const Workspace& work) const { return work.bounds(column) * ratio; }
  bool operator<(const Supplier& other) const {
    return std::tie(leader, price, column) < std::tie(other.leader, other.price, other.column);
  }
};

bool merge_suppliers(Workspace& work, const Supplier& kept, const Supplier& removed) {
  const double ratio = removed.ratio / kept.ratio;
  if (std::abs(ratio) > kMaxMergeRatio || std::abs(ratio) * kMaxMergeRatio < 1) return false;
  const MergedColumn record{kept.column, removed.column, ratio, work.bounds(kept.column),
                            work.bounds(removed.column)};
  work.undo().push(record);
  work.remove_column(removed.column);
  work.set_bounds(kept.column, record.kept_bounds + record.removed_bounds * ratio);
  return true;
}

// Goes from the cheapest to the dearest for `end` at_lower, and the other way for at_upper. After a
// supplier with no limit at the opposite end, all are fixed at `end`.
template <class Iterator>
void fix_outbid_suppliers(Workspace& work, Iterator first, Iterator last, BasisStatus end) {
  bool outbid = false;
  for (; first != last; ++first) {
    if (!work.has_column(first->column)) continue;
    const Interval supply = first->supply(work);
    if (outbid && std::abs(supply.at(end)) < kHugeBound) {
      fix_column(work, first->column, oriented(end, first->ratio));
    }
    outbid = outbid || std::isinf(supply.at(oriented(end, -1)));
  }
}

void reduce_suppliers(Workspace& work, std::span<const Supplier> group) {
  const Supplier* kept = group.data();
  for (const Supplier& next : group.subspan(1)) {
    if (!nearly_equal(kept->price, next.price) || !merge_suppliers(work, *kept, next)) kept = &next;
  }
  fix_outbid_suppliers(work, group.begin(), group.end(), BasisStatus::at_lower);
  fix_outbid_suppliers(work, group.rbegin(), group.rend(), BasisStatus::at_upper);
}

}  // namespace

void merge_parallel_columns(Workspace& work) {
  std::vector<Supplier> suppliers;
  std::vector<bool> is_listed(work.columns());
  for (const ParallelLine& pair : find_parallel_columns(work)) {
    if (!is_listed[pair.leader]) {
      suppliers.push_back({pair.leader, work.cost(pair.leader), pair.leader, 1});
      is_listed[pair.leader] = true;
    }
    suppliers.push_back({pair.leader, work.cost(pair.line) / pair.ratio, pair.line, pair.ratio});
  }
  std::sort(suppliers.begin(), suppliers.end());
  for (auto first = suppliers.begin(); first != suppliers.end();) {
    const auto last = std::find_if(first, suppliers.end(), [&](const Supplier& supplier) {
      return supplier.leader != first->leader;
    });
    reduce_suppliers(work, {first, last});
    first = last;
  }
}

}  // namespace linprog::core
