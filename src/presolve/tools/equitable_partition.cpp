// Colour refinement: lines of one colour are split by the colours and entries that they meet, until
// nothing splits. Only lines with a new colour are read again. Sets are compared by 64-bit hashes.
#include "presolve/tools/equitable_partition.h"

#include <bit>
#include <utility>

#include "presolve/tools/hashing.h"

namespace linprog::core {
namespace {

// With more classes than this for each row, or each column, folding would not pay for the search.
constexpr double kMostClassesPerLine = 0.9;

// A limit on the entries that are read, for each one of the problem.
constexpr std::int64_t kMostRefinementPasses = 30;

// Leaves out the last bits, which earlier reductions may have rounded in another order.
std::uint64_t rounded_bits(double value) {
  constexpr int kNoiseBits = 6;
  return (std::bit_cast<std::uint64_t>(value + 0.0) + (1U << (kNoiseBits - 1))) >> kNoiseBits;
}

std::uint64_t hash_interval(Interval ends) {
  return scramble(scramble(rounded_bits(ends.lower)) + rounded_bits(ends.upper));
}

std::uint64_t hash_values(Line line) {
  std::uint64_t hash = 0;
  for (const LineEntry& entry : line) hash += scramble(rounded_bits(entry.value));
  return hash;
}

// The colours of the rows, or of the columns. All start with the colour 0.
class Colouring {
 public:
  explicit Colouring(Index lines) : states_(lines) {}

  void include(Index line, std::uint64_t description) {
    ++classes_[0].size;
    ++lines_;
    mark(line, description);
  }

  void mark(Index line, std::uint64_t hash) {
    LineState& state = states_[line];
    if (state.marks == 0) marked_.push_back(line);
    state.marks += hash | 1U;
  }

  // Splits each class by the marks of its lines. The unmarked ones keep the colour, or, if there
  // are none, the largest group does.
  void split() {
    std::erase_if(marked_, [this](Index line) {
      const bool is_alone = classes_[colour(line)].size == 1;
      if (is_alone) states_[line].marks = 0;
      return is_alone;
    });
    group_marked_lines();
    for (Index g = 0; g < size_of(groups_); ++g) {
      Class& old = classes_[groups_[g].colour];
      old.size -= groups_[g].size;
      if (old.largest < 0 || groups_[g].size > groups_[old.largest].size) old.largest = g;
    }
    for (Index g = 0; g < size_of(groups_); ++g) give_colour(g);
    for (size_t k = 0; k < marked_.size(); ++k) {
      const Index given = groups_[group_of_marked_[k]].colour;
      if (std::exchange(states_[marked_[k]].colour, given) != given)
        recoloured.push_back(marked_[k]);
    }
    marked_.clear();
  }

  Index colour(Index line) const { return states_[line].colour; }
  bool is_too_fine() const { return size_of(classes_) > kMostClassesPerLine * lines_; }

  template <class Exists>
  Indices leaders(const Exists& exists) const {
    Indices first(classes_.size(), -1);
    Indices leader(states_.size());
    for (Index line = 0; line < size_of(states_); ++line) {
      if (exists(line) && first[colour(line)] < 0) first[colour(line)] = line;
      leader[line] = exists(line) ? first[colour(line)] : line;
    }
    return leader;
  }

  Indices recoloured;  // the lines whose new colour the crossing lines have yet to see

 private:
  struct LineState {
    std::uint64_t marks = 0;
    Index colour = 0;
  };
  struct Class {
    Index size = 0;
    Index largest = -1;  // among its groups, during a split
  };
  struct Group {
    std::uint64_t key;
    Index colour, size;
  };

  void group_marked_lines() {
    groups_.clear();
    group_of_marked_.clear();
    table_.assign(std::bit_ceil(2 * marked_.size() + 1), -1);
    const size_t mask = table_.size() - 1;
    for (const Index line : marked_) {
      const std::uint64_t key =
          scramble(std::exchange(states_[line].marks, 0) ^ scramble(colour(line)));
      size_t at = key & mask;
      while (table_[at] >= 0 && groups_[table_[at]].key != key) at = (at + 1) & mask;
      if (table_[at] < 0) {
        table_[at] = size_of(groups_);
        groups_.push_back({key, colour(line), 0});
      }
      ++groups_[table_[at]].size;
      group_of_marked_.push_back(table_[at]);
    }
  }

  void give_colour(Index g) {
    Group& group = groups_[g];
    Class& old = classes_[group.colour];
    if (old.largest == g) {
      old.largest = -1;
      if (old.size == 0) {
        old.size = group.size;
        return;
      }
    }
    group.colour = size_of(classes_);
    classes_.push_back({.size = group.size});
  }

  std::vector<LineState> states_;
  std::vector<Class> classes_{1};
  Index lines_ = 0;
  Indices marked_, group_of_marked_, table_;
  std::vector<Group> groups_;
};

// Shows the new colours of `from` to the crossing lines, and splits those. Returns the work done.
template <class Lines>
std::int64_t refine(Colouring& from, const Lines& line_at, Colouring& crossing) {
  std::int64_t entries = 0;
  for (const Index line : from.recoloured) {
    const std::uint64_t colour = scramble(from.colour(line));
    for (const LineEntry& entry : line_at(line)) {
      crossing.mark(entry.index, scramble(colour + rounded_bits(entry.value)));
    }
    entries += size_of(line_at(line));
  }
  from.recoloured.clear();
  crossing.split();
  return entries;
}

}  // namespace

std::optional<EquitablePartition> find_equitable_partition(Workspace& work) {
  const auto row_at = [&](Index i) { return work.row(i); };
  const auto column_at = [&](Index j) { return work.column(j); };
  Colouring columns(work.columns());
  for (Index j = 0; j < work.columns(); ++j) {
    if (!work.has_column(j)) continue;
    columns.include(j, scramble(hash_interval(work.bounds(j)) + rounded_bits(work.cost(j))) +
                           hash_values(work.column(j)));
  }
  columns.split();
  if (columns.is_too_fine()) return std::nullopt;
  Colouring rows(work.rows());
  for (Index i = 0; i < work.rows(); ++i) {
    if (work.has_row(i)) rows.include(i, hash_interval(work.sides(i)) + hash_values(work.row(i)));
  }
  std::int64_t entries_left = kMostRefinementPasses * work.size();
  do {
    work.poll();
    entries_left -= refine(columns, column_at, rows);
    if (rows.is_too_fine()) return std::nullopt;
    entries_left -= refine(rows, row_at, columns);
    if (columns.is_too_fine() || entries_left < 0) return std::nullopt;
  } while (!columns.recoloured.empty());
  return EquitablePartition{rows.leaders([&](Index i) { return work.has_row(i); }),
                            columns.leaders([&](Index j) { return work.has_column(j); })};
}

}  // namespace linprog::core
