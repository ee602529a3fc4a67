#include "presolve/split_sum.h"

namespace linprog::core {

SplitSum split_sum(const PostsolvePoint& point, Summand sum, Interval first, Interval second) {
  first = point.datum(first);
  second = point.datum(second);
  if (point.is_vertex && sum.status != BasisStatus::basic && sum.status != BasisStatus::at_zero) {
    return {{first.at(sum.status), sum.status}, {second.at(sum.status), sum.status}};
  }
  // The first starts near zero. The second takes what it can of the rest, and hands back the
  // excess.
  const bool needs_basic = point.is_vertex && sum.status == BasisStatus::basic;
  const double start = needs_basic ? first.at(first.nearest_end(0)) : first.clamp(0);
  const double wanted = sum.value - start;
  const double taken = second.clamp(wanted);
  const double kept = taken == wanted ? start : sum.value - taken;
  SplitSum split{{kept, first.nearest_end(kept)}, {taken, second.nearest_end(taken)}};
  if (needs_basic) {
    (taken == wanted || first.is_point() ? split.second : split.first).status = BasisStatus::basic;
  }
  return split;
}

}  // namespace linprog::core
