#pragma once

#include <array>

#include "model/problem.h"
#include "sparse/ranges.h"

namespace linprog::core {

// min cost'x + offset  subject to  matrix x = rhs  and bounds, with a slack column for each
// inequality. Fixed variables are gone, and one that had only an upper bound is negated.
//
// Columns [0, boxed) have two bounds, [boxed, bounded) a lower one, and the rest none. Each finite
// bound makes a pair of a slack and a multiplier: pair j is the lower bound of column j, and pair
// bounded + j its upper one. So every loop runs over a plain range.
class StandardForm {
 public:
  // `problem` must outlive the form.
  explicit StandardForm(const Problem& problem);

  CscMatrix matrix, by_rows;  // each is the transpose of the other
  Vector cost, rhs;
  Vector bound;  // of each pair
  Index boxed = 0, bounded = 0;
  double offset = 0;

  Index rows() const { return matrix.rows; }
  Index columns() const { return matrix.columns(); }
  Index pairs() const { return boxed + bounded; }
  // Those of the columns' lower bounds, and those of their upper ones.
  std::array<Range, 2> pairs_of(Range range) const {
    return {range.within(0, bounded), range.within(0, boxed).shifted(bounded)};
  }

  const Problem& problem() const { return problem_; }
  // The problem's x, within its bounds.
  Vector problem_point(const Vector& x) const;
  Vector problem_direction(const Vector& dx) const;
  // An inequality takes the multipliers of its slack, whose signs are right by construction.
  Vector problem_multipliers(Vector y, const Vector& z) const;

 private:
  struct Column {
    Index source;  // a column of the problem, or its number of columns plus a row
    double sign, lower, upper;
  };

  std::vector<Column> list_columns();
  void add_column(const Column& column);

  const Problem& problem_;
  Indices source_;
  std::vector<bool> is_negated_;
};

}  // namespace linprog::core
