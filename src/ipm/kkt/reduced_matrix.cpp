#include "ipm/kkt/reduced_matrix.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "system/simd.h"

namespace linprog::core {
namespace {

// For each column its place in the border, or -1.
Indices border_places(Index columns, const Indices& border) {
  Indices place(columns, -1);
  for (Index b = 0; b < size_of(border); ++b) place[border[b]] = b;
  return place;
}

}  // namespace

std::optional<Graph> ReducedMatrix::graph(const CscMatrix& a, const CscMatrix& rows,
                                          const Indices& border, std::int64_t most_edges,
                                          Monitor& monitor) {
  constexpr Index kRowsBetweenPolls = 1024;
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
      for (Index k = a.start[j], end = a.start[j + 1]; k < end; ++k) {
        const Index other = a.index[k];
        found[count] = other;
        count += seen_by[other] != i ? 1 : 0;
        seen_by[other] = i;
      }
    }
    if (std::ssize(graph.adjacent) + count > most_edges) return std::nullopt;
    graph.adjacent.insert(graph.adjacent.end(), found.begin(), found.begin() + count);
    graph.close_node();
    if (i % kRowsBetweenPolls == kRowsBetweenPolls - 1) monitor.poll("ordering");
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
      pivot_of_(order.size()),
      weight_(a.columns()),
      diagonal_(order.size()) {
  for (Index pivot = 0; pivot < size(); ++pivot) pivot_of_[order[pivot]] = pivot;
  arrange_eliminated(a, rows, order);
  if (has_border()) arrange_border(a);
}

void ReducedMatrix::arrange_eliminated(const CscMatrix& a, const CscMatrix& rows,
                                       const Indices& order) {
  const Indices place = border_places(a.columns(), border_);
  Indices& start = eliminated_.start;
  start.resize(a.columns() + 1);
  Index product_count = 0;
  for (Index j = 0; j < a.columns(); ++j) {
    start[j + 1] = start[j] + (place[j] < 0 ? a.column_size(j) : 0);
    product_count += std::max(start[j + 1] - start[j] - 1, 0);
  }
  eliminated_.index.resize(start.back());
  eliminated_.value.resize(start.back());
  products_.reserve(product_count);
  product_start_.assign(size() + 1, 0);
  Indices next(start.begin(), start.end() - 1);
  for (Index pivot = 0; pivot < size(); ++pivot) {
    if (const Index i = order[pivot]; i < a.rows) {
      for (Index p = rows.start[i]; p < rows.start[i + 1]; ++p) {
        const Index j = rows.index[p];
        if (place[j] >= 0) continue;
        const Index entry = next[j]++;
        eliminated_.index[entry] = pivot;
        eliminated_.value[entry] = rows.value[p];
        if (entry + 1 < start[j + 1]) products_.push_back({j, entry, start[j + 1]});
      }
    }
    product_start_[pivot + 1] = size_of(products_);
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

LINPROG_VECTORIZED
void ReducedMatrix::set_diagonals(const Diagonals& diagonals) {
  const Index rows = size_of(diagonals.r);
  const Index columns = size_of(diagonals.g);
  for (Index j = 0; j < columns; ++j) weight_[j] = 1 / diagonals.g[j];
  for (Index i = 0; i < rows; ++i) diagonal_[pivot_of_[i]] = diagonals.r[i];
  for (Index b = 0; b < size_of(border_); ++b) {
    diagonal_[pivot_of_[rows + b]] = -diagonals.g[border_[b]];
  }
  for (Index j = 0; j < columns; ++j) {
    const double weight = weight_[j];
    for (Index k = eliminated_.start[j]; k < eliminated_.start[j + 1]; ++k) {
      diagonal_[eliminated_.index[k]] += weight * eliminated_.value[k] * eliminated_.value[k];
    }
  }
  const double growth = 1 + diagonals.shift;
  for (double& entry : diagonal_) entry *= growth;
}

void ReducedMatrix::reduce(std::span<const double> f, std::span<const double> g,
                           Vector& reduced) const {
  const Index rows = size_of(g);
  for (Index i = 0; i < rows; ++i) reduced[pivot_of_[i]] = g[i];
  for (Index b = 0; b < size_of(border_); ++b) reduced[pivot_of_[rows + b]] = f[border_[b]];
  for (Index j = 0; j < size_of(f); ++j) {
    eliminated_.add_column_to(j, weight_[j] * f[j], reduced.data());
  }
}

void ReducedMatrix::expand(const Vector& reduced, std::span<double> f, std::span<double> g) const {
  const Index rows = size_of(g);
  for (Index j = 0; j < size_of(f); ++j) {
    f[j] = weight_[j] * (eliminated_.column_dot(j, reduced.data()) - f[j]);
  }
  for (Index b = 0; b < size_of(border_); ++b) f[border_[b]] = reduced[pivot_of_[rows + b]];
  for (Index i = 0; i < rows; ++i) g[i] = reduced[pivot_of_[i]];
}

}  // namespace linprog::core
