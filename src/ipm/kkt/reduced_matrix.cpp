#include "ipm/kkt/reduced_matrix.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "ipm/ordering/elimination_tree.h"

namespace linprog::core {
namespace {

// For each column its place in the border, or -1.
Indices border_places(Index columns, const Indices& border) {
  Indices place(columns, -1);
  for (Index b = 0; b < size_of(border); ++b) place[border[b]] = b;
  return place;
}

}  // namespace

Graph ReducedMatrix::graph(const CscMatrix& a, const CscMatrix& rows, const Indices& border,
                           Attempt& attempt) {
  constexpr std::int64_t kWorkBetweenPolls = 500'000;
  // The orderings index their lists, with room to spare, by 32 bits.
  constexpr Index kMostEdges = 1'000'000'000;
  std::int64_t work = 0;
  const Indices place = border_places(a.columns(), border);
  Graph graph;
  Indices seen_by(a.rows, -1);
  Indices found(a.rows + border.size() + 1);
  for (Index i = 0; i < a.rows; ++i) {
    Index count = 0;
    seen_by[i] = i;
    for (Index p = rows.start[i]; p < rows.start[i + 1]; ++p) {
      const Index j = rows.index[p];
      if (place[j] >= 0) {
        found[count++] = a.rows + place[j];
        continue;
      }
      work += a.column_size(j);
      for (Index k = a.start[j], end = a.start[j + 1]; k < end; ++k) {
        const Index other = a.index[k];
        found[count] = other;
        count += seen_by[other] != i ? 1 : 0;
        seen_by[other] = i;
      }
    }
    graph.adjacent.insert(graph.adjacent.end(), found.begin(), found.begin() + count);
    graph.close_node();
    if (work < kWorkBetweenPolls) continue;
    work = 0;
    const Index edges = size_of(graph.adjacent);
    const Ordering no_fill{.order = {}, .nonzeros = edges < kMostEdges ? edges / 2.0 : kInfinity};
    attempt.costs_at_least(no_fill.cost().per_iteration());
    attempt.poll();
  }
  for (const Index j : border) {
    graph.adjacent.insert(graph.adjacent.end(), a.index.begin() + a.start[j],
                          a.index.begin() + a.start[j + 1]);
    graph.close_node();
  }
  return graph;
}

ReducedMatrix::ReducedMatrix(const CscMatrix& a, const CscMatrix& rows, Indices border,
                             const Indices& order)
    : border_(std::move(border)),
      order_(order),
      pivot_of_(inverse_of(order)),
      weight_(a.columns()),
      diagonal_(order.size()) {
  arrange_eliminated(a, rows);
  if (has_border()) arrange_border(a);
}

void ReducedMatrix::arrange_eliminated(const CscMatrix& a, const CscMatrix& rows) {
  const Indices place = border_places(a.columns(), border_);
  Indices& start = eliminated_.start;
  start.resize(a.columns() + 1);
  for (Index j = 0; j < a.columns(); ++j) {
    start[j + 1] = start[j] + (place[j] < 0 ? a.column_size(j) : 0);
  }
  for (CscMatrix* matrix : {&eliminated_, &by_pivot_}) {
    matrix->index.resize(start.back());
    matrix->value.resize(start.back());
  }
  by_pivot_.start.resize(size() + 1);
  later_entries_.resize(start.back());
  Indices next(start.begin(), start.end() - 1);
  for (Index pivot = 0, count = 0; pivot < size(); ++pivot) {
    if (const Index i = order_[pivot]; i < a.rows) {
      for (Index p = rows.start[i]; p < rows.start[i + 1]; ++p) {
        const Index j = rows.index[p];
        if (place[j] >= 0) continue;
        const Index entry = next[j]++;
        eliminated_.index[entry] = pivot;
        by_pivot_.index[count] = j;
        eliminated_.value[entry] = by_pivot_.value[count] = rows.value[p];
        later_entries_[count++] = {entry + 1, start[j + 1]};
      }
    }
    by_pivot_.start[pivot + 1] = count;
  }
}

void ReducedMatrix::arrange_border(const CscMatrix& a) {
  const auto for_each_entry = [&](const auto& visit) {
    for (Index b = 0; b < size_of(border_); ++b) {
      for (Index k = a.start[border_[b]]; k < a.start[border_[b] + 1]; ++k) {
        const auto [early, late] = std::minmax(pivot_of_[a.rows + b], pivot_of_[a.index[k]]);
        visit(late, early, a.value[k]);
      }
    }
  };
  Indices& start = border_entries_.start;
  start.assign(size() + 1, 0);
  for_each_entry([&](Index, Index column, double) { ++start[column + 1]; });
  std::partial_sum(start.begin(), start.end(), start.begin());
  border_entries_.index.resize(start.back());
  border_entries_.value.resize(start.back());
  Indices next = start;
  for_each_entry([&](Index row, Index column, double value) {
    border_entries_.index[next[column]] = row;
    border_entries_.value[next[column]++] = value;
  });
}

void ReducedMatrix::set_diagonals(const Diagonals& diagonals, Workers& workers) {
  const Index rows = size_of(diagonals.r);
  for_ranges(workers, size_of(weight_), [&](Range range) {
    for (Index j = range.begin; j < range.end; ++j) weight_[j] = 1 / diagonals.g[j];
  });
  for (const Index j : border_) weight_[j] = 1;
  for_ranges(workers, size(), [&](Range range) {
    for (Index pivot = range.begin; pivot < range.end; ++pivot) {
      const Index node = order_[pivot];
      diagonal_[pivot] = node < rows ? diagonals.r[node] : -diagonals.g[border_[node - rows]];
    }
  });
}

void ReducedMatrix::reduce(std::span<double> f, std::span<const double> g, Vector& reduced,
                           Workers& workers) const {
  const Index rows = size_of(g);
  for_ranges(workers, size_of(f), [&](Range range) {
    for (Index j = range.begin; j < range.end; ++j) f[j] *= weight_[j];
  });
  for_ranges(workers, by_pivot_, [&](Range range) {
    for (Index pivot = range.begin; pivot < range.end; ++pivot) {
      const Index node = order_[pivot];
      reduced[pivot] =
          node < rows ? g[node] + by_pivot_.column_dot(pivot, f.data()) : f[border_[node - rows]];
    }
  });
}

void ReducedMatrix::expand(const Vector& reduced, std::span<double> f, std::span<double> g,
                           Workers& workers) const {
  const Index rows = size_of(g);
  for_ranges(workers, eliminated_, [&](Range range) {
    for (Index j = range.begin; j < range.end; ++j) {
      f[j] = weight_[j] * eliminated_.column_dot(j, reduced.data()) - f[j];
    }
  });
  for_ranges(workers, size(), [&](Range range) {
    const Range own = range.within(0, rows), border = range.within(rows, size());
    for (Index i = own.begin; i < own.end; ++i) g[i] = reduced[pivot_of_[i]];
    for (Index b = border.begin; b < border.end; ++b) f[border_[b - rows]] = reduced[pivot_of_[b]];
  });
}

}  // namespace linprog::core
