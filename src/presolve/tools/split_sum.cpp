#include "presolve/tools/split_sum.h"

namespace linprog::core {
namespace {

// A part of a free nonbasic sum may lie between its bounds. It must not pass for being at one, or a
// further split would move it there.
Summand resting(double value, Interval bounds) {
  const bool is_inside = value > bounds.lower && value < bounds.upper;
  return {value, is_inside ? BasisStatus::at_zero : bounds.nearest_end(value)};
}

}  // namespace

SplitSum split_sum(const PostsolvePoint& point, Summand sum, Interval first, Interval second) {
  first = point.datum(first);
  second = point.datum(second);
  if (point.is_vertex && sum.status != BasisStatus::basic && sum.status != BasisStatus::at_zero) {
    return {{first.at(sum.status), sum.status}, {second.at(sum.status), sum.status}};
  }
  // The first starts near zero. The second takes what it can of the rest, and hands back the
  // excess.
  const double start = point.is_vertex ? first.at(first.nearest_end(0)) : first.clamp(0);
  const double wanted = sum.value - start;
  const double taken = second.clamp(wanted);
  const double kept = taken == wanted ? start : sum.value - taken;
  SplitSum split{resting(kept, first), resting(taken, second)};
  if (sum.status == BasisStatus::basic) {
    (taken == wanted || first.is_point() ? split.second : split.first).status = BasisStatus::basic;
  }
  return split;
}

}  // namespace linprog::core
