#pragma once

#include "ipm/kkt/solve_schedule.h"

namespace linprog::core {

// Solves with L D L', where the unit triangle L is stored in panels.
class Substitution {
 public:
  // All arguments must outlive the object, which uses their values at the time of each call.
  Substitution(const Panels& panels, const double* values, const Vector& pivots, Workers& workers);

  // In place, in pivot order. The vector may grow; what is behind the pivots stays zero.
  void solve(Vector& right_side);

 private:
  void forward(const SolveSchedule::Piece& piece, double* x) const;
  void backward(const SolveSchedule::Piece& piece, double* x) const;
  void forward_together(const Panel& panel, double* x) const;
  void forward_rows(const Panel& panel, Range rows, double* x) const;
  void backward_together(const Panel& panel, double* x) const;
  void backward_columns(const Panel& panel, Range columns, double* x) const;

  const Panels& panels_;
  const double* values_;
  const Vector& pivots_;
  Workers& workers_;
  SolveSchedule schedule_;
};

}  // namespace linprog::core
