#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "model/basis.h"
#include "model/problem.h"
#include "scaling/scaling.h"
#include "simplex/shared/pivot_row.h"
#include "sparse/lu/basis_factors.h"

namespace linprog::core {

// The ways in which a nonbasic variable can leave its value. Basic and fixed ones have none.
enum Moves : std::uint8_t { kNoMove = 0, kUp = 1, kDown = 2, kUpOrDown = 3 };

// Costs and bounds, by variable.
struct Terms {
  Vector cost, lower, upper;
};

// What is read for each basic variable in every iteration, by position in the basis.
struct BasicVariables {
  Vector value, lower, upper;
  Vector edge_weight;  // the squared norm of its row of inverse(B), or an estimate

  double violation(Index p) const { return std::max(lower[p] - value[p], value[p] - upper[p]); }
};

// The primal simplex's squared edge lengths, by variable. Empty while they do not fit the basis.
struct ColumnWeights {
  Vector weight;     // 0 where it is yet to be computed
  Vector reference;  // 1 for a variable that counts in the lengths, else 0
};

// All that decides how a tableau goes on, but for its matrix and its bounds.
struct Checkpoint {
  Indices basic;
  std::vector<Moves> moves;
  Vector value, basic_value, edge_weight, cost, reduced_costs;
  double value_error = 0, reduced_cost_error = 0;
  ColumnWeights column_weights;
  std::shared_ptr<const BasisFactors> factors;  // shared for as long as no pivot changes them
};

// [A I], with A scaled if a scaling is given.
std::shared_ptr<const CscMatrix> with_slacks(const CscMatrix& a, const Scaling* scaling = nullptr);

// A basis of  min cost'x, [A I] x = 0, lower <= x <= upper,  with its factors, values and reduced
// costs. The first variables are the problem's; the others are the slacks, each the negated
// activity of a row. A method may work on other costs and bounds than the stated ones for a while.
class Tableau {
 public:
  // The basis of all slacks, not yet factorised.
  explicit Tableau(const Problem& problem);
  // The same for a matrix with its slacks. Every cost and bound is 0.
  explicit Tableau(std::shared_ptr<const CscMatrix> matrix);

  Index rows() const { return matrix_->rows; }
  Index variables() const { return matrix_->columns(); }
  Index columns() const { return variables() - rows(); }
  const CscMatrix& matrix() const { return *matrix_; }

  // Costs and bounds.
  const Terms& stated() const { return stated_; }
  const Terms& terms() const { return terms_; }
  // Takes those of a problem with the same matrix. The nonbasic variables must be placed
  // afterwards.
  void restate(const Problem& problem, const Scaling& scaling);
  void restate(const Problem& scaled) {
    restate(scaled, {Vector(rows(), 1), Vector(columns(), 1)});
  }
  void restore_costs();
  void restore_bounds();
  // Leaves the other reduced costs as they are, which is right only for a nonbasic variable.
  void shift_cost(Index j, double amount);
  void set_cost(Index j, double cost);
  // A nonbasic variable must be placed afterwards.
  void set_bounds(Index j, double lower, double upper);

  // The basis. After set_basis it must be factorised, which repairs it.
  const Indices& basic() const { return basic_; }
  bool is_basic(Index j) const { return position_[j] >= 0; }
  Index position(Index j) const { return position_[j]; }
  const std::vector<Moves>& moves() const { return moves_; }
  const BitSet& can_rise() const { return can_rise_; }
  const BitSet& can_fall() const { return can_fall_; }
  void set_basis(const Basis& basis);
  void set_basis(const Indices& basic);
  // Like set_basis, but keeps the factors if it can, and else the weights of those that stay basic.
  void change_basis(const Basis& basis);
  void place_nonbasic(const Basis& basis);
  Basis basis() const;
  // Returns whether the basis had to be repaired.
  bool factorize(const PivotRules& rules, FactorWorkspace& workspace);
  bool has_factors() const { return has_factors_; }
  BasisFactors& factors() { return factors_; }

  // Going on later, or in another tableau. A checkpoint needs computed values and reduced costs.
  Checkpoint checkpoint();
  // Of a tableau with this matrix. The second is for one that still stands there.
  void return_to(const Checkpoint& earlier);
  void stay_at(const Checkpoint& earlier);
  // Of a tableau with another matrix, after set_basis: takes over the weights, and the factors if
  // the basis matrix has at most gained rows. `origins` gives each variable's number there, or -1.
  void inherit(const Checkpoint& earlier, const CscMatrix& its_matrix, const Indices& origins);

  // Puts a nonbasic variable at a bound, the other one if that is infinite, or else at zero.
  // Neither this nor `hold` changes the basic values.
  void place(Index j, bool at_upper);
  void place_by_reduced_cost(Index j);
  // Keeps a nonbasic variable at any value; between its bounds it can move both ways.
  void hold(Index j, double value);
  // Holds each nonbasic variable as near to its value as its bounds allow.
  void keep_point();
  // The nonbasic variables that no basis would have where they are.
  Indices superbasics() const;
  // Where such a variable belongs: at its nearer bound, or at zero if it has none that is near.
  double nearest_rest(Index j) const;
  // A nonbasic variable at a bound counts as fixed until it is woken, as restore_bounds also does.
  void rest(Index j) {
    set_moves(j, kNoMove);
    bounds_may_differ_ = true;
  }
  bool wake(Index j);
  // After solve_row and solve_column: `entering` takes the position, at its value plus `step`.
  void exchange(Index position, Index entering, double step, double pivot, double leaving_value);

  // Values and reduced costs. Those of a fixed variable are not kept up between computations.
  double value(Index j) const { return is_basic(j) ? basics_.value[position_[j]] : value_[j]; }
  Vector column_values() const;
  double objective() const;  // for the working costs
  const BasicVariables& basics() const { return basics_; }
  BasicVariables& edit_basics();
  void set_edge_weight(Index position, double weight) { basics_.edge_weight[position] = weight; }
  ColumnWeights& column_weights() { return column_weights_; }
  const Vector& reduced_costs() const { return reduced_costs_; }
  void set_reduced_cost(Index j, double reduced_cost);
  // reduced costs -= step * row
  void step_reduced_costs(double step, const PivotRow& row);
  // basic values -= step * column
  void step_values(double step, const SparseVector& column);
  // Each computes from the data, with a step of iterative refinement, unless nothing has changed.
  void compute_values();
  void compute_reduced_costs();
  // Whether both are as computed; and the largest residual that refinement met, relative.
  bool is_computed() const { return values_are_computed_ && reduced_costs_are_computed_; }
  double solve_error() const { return std::max(value_error_, reduced_cost_error_); }

  double dual_violation(Index j) const {
    const double d = reduced_costs_[j];
    return std::max(kept_if((moves_[j] & kUp) != 0, -d), kept_if((moves_[j] & kDown) != 0, d));
  }

  bool has_dual_violation(double tolerance) const;

  // Column j of the tableau, by position; and a row of inverse(B) with that row of the tableau.
  void solve_column(Index j, SparseVector& column);
  void solve_row(Index position, SparseVector& inverse_row);
  // After solve_row, in place of solve_column where only its entry in that row is needed.
  double solve_pivot(Index j, SparseVector& work_space);
  void price(const SparseVector& weights, PivotRow& row) const {
    candidates_.combine(weights, row);
  }

 private:
  bool is_nearly_free(Index j) const;
  template <class Visit>
  void for_each_inside(Visit visit) const;
  void set_moves(Index j, Moves moves);
  void load_basic_bounds();
  void write_statuses(Basis& basis) const;
  void load_column(Index j, SparseVector& column) const;
  void inherit_column_weights(const ColumnWeights& earlier, const Indices& origins);
  void solve_scaled(bool transposed, double size);

  std::shared_ptr<const CscMatrix> matrix_;
  CandidateRows candidates_;
  Terms stated_, terms_;
  bool costs_may_differ_ = false, bounds_may_differ_ = false;  // then there is work to restore them

  Indices basic_, position_;  // a nonbasic variable has the position -1
  std::vector<Moves> moves_;
  BitSet can_rise_, can_fall_;  // the same, for vector code
  BasisFactors factors_;
  bool has_factors_ = false;
  std::shared_ptr<const BasisFactors> saved_factors_;  // a copy of the present ones, or null

  Vector value_;  // of the nonbasic variables
  BasicVariables basics_;
  ColumnWeights column_weights_;
  Vector reduced_costs_;
  bool values_are_computed_ = false, reduced_costs_are_computed_ = false;
  double value_error_ = 0, reduced_cost_error_ = 0;

  Vector weight_by_variable_, duals_;  // work space
  SparseVector residual_;
};

}  // namespace linprog::core
