#pragma once

#include "ipm/kkt/solve_schedule.h"

namespace linprog::core {

// Solves with L D L', where the unit triangle L is stored in panels. The arithmetic is in doubles
// even where L is in floats.
template <class Real>
class Substitution {
 public:
  // All arguments must outlive the object, which uses their values at the time of each call.
  Substitution(const Panels& panels, const Real* values, const std::vector<Real>& pivots,
               Workers& workers);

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
  const Real* values_;
  const std::vector<Real>& pivots_;
  Workers& workers_;
  SolveSchedule schedule_;
};

extern template class Substitution<float>;
extern template class Substitution<double>;

}  // namespace linprog::core
