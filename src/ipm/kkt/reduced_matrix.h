#pragma once

#include <span>

#include "ipm/kkt/newton_system.h"
#include "ipm/ordering/contest.h"
#include "sparse/ranges.h"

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

  static Graph graph(const CscMatrix& a, const CscMatrix& rows, const Indices& border,
                     Attempt& attempt);

  Index size() const { return size_of(diagonal_); }
  bool has_border() const { return !border_.empty(); }
  // The entry of R or -G, which has the sign of the pivot.
  double own_diagonal(Index pivot) const { return diagonal_[pivot]; }

  void set_diagonals(const Diagonals& diagonals, Workers& workers);

  // Adds each entry (i, pivot) with i >= pivot to target[position[i]].
  template <class Real>
  void add_column(Index pivot, const Index* position, Real* target) const {
    const Index* index = eliminated_.index.data();
    const double* value = eliminated_.value.data();
    double diagonal = diagonal_[pivot];
    for (Index p = by_pivot_.start[pivot]; p < by_pivot_.start[pivot + 1]; ++p) {
      const double factor = weight_[by_pivot_.index[p]] * by_pivot_.value[p];
      diagonal += factor * by_pivot_.value[p];
      const Range later = later_entries_[p];
      for (Index k = later.begin; k < later.end; ++k) {
        target[position[index[k]]] += static_cast<Real>(factor * value[k]);
      }
    }
    target[position[pivot]] += static_cast<Real>(diagonal);
    if (!has_border()) return;
    for (Index k = border_entries_.start[pivot]; k < border_entries_.start[pivot + 1]; ++k) {
      target[position[border_entries_.index[k]]] += static_cast<Real>(border_entries_.value[k]);
    }
  }

  // From the Newton system's right side (f, g) to this matrix's, and from its solution back. In
  // between, f holds inv(G) f outside the border.
  void reduce(std::span<double> f, std::span<const double> g, Vector& reduced,
              Workers& workers) const;
  void expand(const Vector& reduced, std::span<double> f, std::span<double> g,
              Workers& workers) const;

 private:
  void arrange_eliminated(const CscMatrix& a, const CscMatrix& rows);
  void arrange_border(const CscMatrix& a);

  Indices border_;
  Indices order_, pivot_of_;
  CscMatrix eliminated_;              // A with its rows in pivot order, and border columns empty
  CscMatrix by_pivot_;                // its transpose
  std::vector<Range> later_entries_;  // for each entry of that, those below it in its column
  CscMatrix border_entries_;          // below the diagonal, in pivot order
  Vector weight_, diagonal_;
};

}  // namespace linprog::core
