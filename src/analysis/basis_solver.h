#pragma once

#include "solve/warm_state.h"

namespace linprog::core {

// Solves with a basis B of [A I], in the caller's units. The variables are the model's, and then a
// slack for each row. A position is a column of B. It does not need the model once it is made.
class BasisSolver {
 public:
  // At `basis`, or if that is null at the one of `result`. A singular basis is repaired.
  BasisSolver(const Model& model, const Result& result, const Basis* basis);
  ~BasisSolver();
  BasisSolver(const BasisSolver&) = delete;
  BasisSolver& operator=(const BasisSolver&) = delete;

  Index rows() const { return tableau_.rows(); }
  Index columns() const { return tableau_.columns(); }
  // The variable at each position.
  const Indices& basic() const { return tableau_.basic(); }

  // See LiveTableau.
  void solve(const double* b, double* x) { live_.solve(b, x); }
  void solve_transposed(const double* c, double* y) { live_.solve_transposed(c, y); }

  // A row of inverse(B) [A I], in its two parts. Either may be null.
  void tableau_row(Index position, double* of_columns, double* of_slacks);
  // A column of it, by position.
  void tableau_column(Index variable, double* entries);

 private:
  WarmStart start_;
  LiveTableau& live_;
  Tableau& tableau_;
  SparseVector& work_;
};

}  // namespace linprog::core
