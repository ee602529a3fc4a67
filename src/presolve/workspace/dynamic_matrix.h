#pragma once

#include <span>
#include <vector>

#include "sparse/csc_matrix.h"

namespace linprog::core {

// An entry of a line, which is a row or a column.
struct LineEntry {
  Index index;  // of the line that crosses here
  Index twin;   // the position of the same entry in that line
  double value;
};
using Line = std::span<const LineEntry>;

double dot(Line line, const Vector& values);
double largest_magnitude(Line line);

// A sparse matrix held by rows and by columns, with the two copies of each entry linked, so that an
// entry comes or goes in constant time. The entries of a line are in no order. A change to a line
// invalidates the views of it, and an insertion invalidates all views.
class DynamicMatrix {
 public:
  explicit DynamicMatrix(const CscMatrix& matrix);

  Line row(Index i) const { return rows_.view(i); }
  Line column(Index j) const { return columns_.view(j); }
  Index row_size(Index i) const { return rows_.extents[i].size; }
  Index column_size(Index j) const { return columns_.extents[j].size; }
  std::int64_t nonzeros() const { return nonzeros_; }

  // Searches the shorter of the two lines. An absent entry is 0.
  double at(Index i, Index j) const;
  // Adds `change` to an entry, which may be absent. An entry that cancels is removed.
  void add(Index i, Index j, double change);

  void clear_row(Index i) { clear(rows_, i, columns_); }
  void clear_column(Index j) { clear(columns_, j, rows_); }

 private:
  struct Lines {
    struct Extent {
      size_t start = 0;
      Index size = 0, capacity = 0;
    };
    std::vector<Extent> extents;
    std::vector<LineEntry> pool;

    Line view(Index line) const {
      return {pool.data() + extents[line].start, static_cast<size_t>(extents[line].size)};
    }
    LineEntry& entry(Index line, Index position) { return pool[extents[line].start + position]; }
    void append(Index line, LineEntry added);
    void erase(Index line, Index position, Lines& crossing);
  };

  Index position_in_row(Index i, Index j) const;
  void clear(Lines& lines, Index line, Lines& crossing);

  Lines rows_, columns_;
  std::int64_t nonzeros_;
};

}  // namespace linprog::core
