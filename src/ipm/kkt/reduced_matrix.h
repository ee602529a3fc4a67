#pragma once

#include <optional>
#include <span>

#include "ipm/kkt/newton_system.h"
#include "ipm/ordering/graph.h"
#include "sparse/csc_matrix.h"

namespace linprog::core {

// What is left of the Newton system once all columns of A but a few, the border B, are eliminated:
//
//     [ S inv(G_S) S' + R     B  ]     S: the other columns
//     [        B'           -G_B ]
//
// Without a border these are the normal equations. Its nodes are the rows of A and then the border.
// The matrix is never stored: a factorisation asks for its columns, in pivot order.
class ReducedMatrix {
 public:
  // `rows` is the transpose of `a`; `order` lists the nodes in pivot order.
  ReducedMatrix(const CscMatrix& a, const CscMatrix& rows, Indices border, const Indices& order);

  // Empty if the graph has more than `most_edges` entries.
  static std::optional<Graph> graph(const CscMatrix& a, const CscMatrix& rows,
                                    const Indices& border, std::int64_t most_edges,
                                    Monitor& monitor);

  Index size() const { return size_of(diagonal_); }
  bool has_border() const { return !border_.empty(); }
  double diagonal(Index pivot) const { return diagonal_[pivot]; }

  void set_diagonals(const Diagonals& diagonals);

  // Adds each entry (i, pivot) with i >= pivot to target[position[i]].
  void add_column(Index pivot, const Index* position, double* target) const {
    target[position[pivot]] += diagonal_[pivot];
    const Index* index = eliminated_.index.data();
    const double* value = eliminated_.value.data();
    for (Index p = product_start_[pivot]; p < product_start_[pivot + 1]; ++p) {
      const Product product = products_[p];
      const double factor = weight_[product.column] * value[product.entry];
      for (Index k = product.entry + 1; k < product.end; ++k) {
        target[position[index[k]]] += factor * value[k];
      }
    }
    if (!has_border()) return;
    for (Index k = border_entries_.start[pivot]; k < border_entries_.start[pivot + 1]; ++k) {
      target[position[border_entries_.index[k]]] += border_entries_.value[k];
    }
  }

  // From the Newton system's right side (f, g) to this matrix's, and from its solution back.
  void reduce(std::span<const double> f, std::span<const double> g, Vector& reduced) const;
  void expand(const Vector& reduced, std::span<double> f, std::span<double> g) const;

 private:
  // An entry of an eliminated column, which multiplies those below it.
  struct Product {
    Index column, entry, end;
  };

  void arrange_eliminated(const CscMatrix& a, const CscMatrix& rows, const Indices& order);
  void arrange_border(const CscMatrix& a);

  Indices border_;
  Indices pivot_of_;
  CscMatrix eliminated_;      // A with its rows in pivot order, and border columns empty
  CscMatrix border_entries_;  // below the diagonal, in pivot order
  Indices product_start_;
  std::vector<Product> products_;
  Vector weight_, diagonal_;
};

}  // namespace linprog::core
