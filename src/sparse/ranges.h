// Loops that workers share. The ranges do not depend on the number of threads, and their results
// are combined in order, so neither do the bits.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>

#include "sparse/csc_matrix.h"
#include "system/workers.h"

namespace linprog::core {

struct Range {
  Index begin, end;

  template <class Container>
  auto of(Container& items) const {
    return std::span(items.data() + begin, items.data() + end);
  }
  // The part from `low` up to `high`, which may be empty.
  Range within(Index low, Index high) const {
    return {std::clamp(begin, low, high), std::clamp(end, low, high)};
  }
  Range shifted(Index by) const { return {begin + by, end + by}; }
};

// Ranges of similar work, a few microseconds each.
class Ranges {
 public:
  // Over the entries of a vector.
  Ranges(Index count) : count_(count), work_(count) {}  // NOLINT(*-explicit-*)
  // Over lists, such as the columns of a matrix, by where each starts and the last one ends.
  explicit Ranges(const Indices& start)
      : start_(start.data()), count_(size_of(start) - 1), work_(start.back() / 2 + count_) {}
  Ranges(const CscMatrix& a) : Ranges(a.start) {}  // NOLINT(*-explicit-*)

  Index count() const {
    return work_ < kFewest * kGrain ? 1 : static_cast<Index>((work_ + kGrain - 1) / kGrain);
  }
  Range whole() const { return {0, count_}; }
  Range operator[](Index k) const { return {boundary(k), boundary(k + 1)}; }

 private:
  // A range's vectors stay in the second cache, and fewer ranges are not worth a second thread.
  static constexpr std::int64_t kGrain = 4096, kFewest = 4;

  Index boundary(Index k) const {
    if (k * kGrain >= work_) return count_;
    if (start_ == nullptr) return static_cast<Index>(k * kGrain);
    const auto is_before = [&](const Index& start) {
      return start / 2 + (&start - start_) < k * kGrain;
    };
    return static_cast<Index>(std::partition_point(start_, start_ + count_, is_before) - start_);
  }

  const Index* start_ = nullptr;
  Index count_;
  std::int64_t work_;
};

template <class Body>
void for_ranges(Workers& workers, const Ranges& ranges, const Body& body) {
  if (ranges.count() == 1) return body(ranges.whole());
  workers.run(ranges.count(), [&](Index k) { body(ranges[k]); });
}

// Adds up what the body returns, with its operator +=.
template <class Body>
auto sum_ranges(Workers& workers, const Ranges& ranges, const Body& body) {
  if (ranges.count() == 1) return body(ranges.whole());
  std::vector<decltype(body(Range{}))> parts(ranges.count());
  workers.run(ranges.count(), [&](Index k) { parts[k] = body(ranges[k]); });
  for (Index k = 1; k < ranges.count(); ++k) parts[0] += parts[k];
  return parts[0];
}

// A number whose sum with another is the larger of the two.
struct Largest {
  double value = 0;

  void operator+=(Largest other) { value = std::max(value, other.value); }
};

}  // namespace linprog::core
