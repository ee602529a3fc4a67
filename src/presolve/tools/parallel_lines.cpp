#include "presolve/tools/parallel_lines.h"

#include <bit>
#include <cstdint>

#include "presolve/tools/hashing.h"

namespace linprog::core {
namespace {

// Lines that have the same hash and yet differ are compared with this many others at most.
constexpr int kMaxComparisons = 8;

// The same for a line and its multiples, whatever the order of the entries: the pattern, and a
// weighted mean of the values that is rounded to single precision.
std::uint32_t hash_line(Line line) {
  std::uint64_t pattern = 0;
  double weighted = 0;
  double size = 0;
  for (const LineEntry& entry : line) {
    const std::uint64_t bits = scramble(entry.index);
    pattern += bits;
    weighted += entry.value * static_cast<double>(static_cast<std::int64_t>(bits));
    size += std::abs(entry.value);
  }
  const auto mean = std::bit_cast<std::uint32_t>(static_cast<float>(std::abs(weighted) / size));
  return static_cast<std::uint32_t>(scramble(pattern + mean) >> 32);
}

// The ratio of `line` to `leader`, or 0 if they are not parallel. `dense` is zero before and after.
double ratio_of_lines(Line line, Line leader, Vector& dense) {
  if (line.size() != leader.size()) return 0;
  for (const LineEntry& entry : leader) dense[entry.index] = entry.value;
  const double first = dense[line[0].index];
  const double ratio = first == 0 ? 0 : line[0].value / first;
  const bool parallel = std::all_of(line.begin(), line.end(), [&](const LineEntry& entry) {
    return std::abs(entry.value - ratio * dense[entry.index]) <= kRoundoff * std::abs(entry.value);
  });
  for (const LineEntry& entry : leader) dense[entry.index] = 0;
  return parallel ? ratio : 0;
}

template <class Lines>
std::vector<ParallelLine> find_parallel_lines(Index count, Index width, const Lines& line_at) {
  struct Slot {
    std::uint32_t hash = 0;
    Index line = -1;
  };
  std::vector<Slot> hashed;
  hashed.reserve(count);
  for (Index line = 0; line < count; ++line) {
    if (!line_at(line).empty()) hashed.push_back({hash_line(line_at(line)), line});
  }
  std::vector<Slot> table(std::bit_ceil(2 * hashed.size() + 1));
  const size_t mask = table.size() - 1;
  Vector dense;
  std::vector<ParallelLine> found;
  for (const Slot& next : hashed) {
    int comparisons = 0;
    for (size_t at = next.hash & mask; comparisons < kMaxComparisons; at = (at + 1) & mask) {
      Slot& slot = table[at];
      if (slot.line < 0) {
        slot = next;
        break;
      }
      if (slot.hash != next.hash) continue;
      ++comparisons;
      dense.resize(width);
      const double ratio = ratio_of_lines(line_at(next.line), line_at(slot.line), dense);
      if (ratio == 0) continue;
      found.push_back({slot.line, next.line, ratio});
      break;
    }
  }
  return found;
}

}  // namespace

std::vector<ParallelLine> find_parallel_rows(const Workspace& work) {
  return find_parallel_lines(work.rows(), work.columns(), [&](Index i) { return work.row(i); });
}

std::vector<ParallelLine> find_parallel_columns(const Workspace& work) {
  return find_parallel_lines(work.columns(), work.rows(), [&](Index j) { return work.column(j); });
}

}  // namespace linprog::core
