#include "ipm/kkt/sherman_morrison.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "ipm/kkt/form_search.h"
#include "ipm/kkt/reduced_system.h"
#include "sparse/vector_ops.h"
#include "system/blas.h"

namespace linprog::core {
namespace {

// The normal equations are given up if an iteration would take this many times longer than with
// LDL', and more than a few milliseconds.
constexpr double kToleratedSlowdown = 10;
constexpr double kToleratedCost = 5e6;

// The share of the rows above which LIPSOL calls a column dense.
double dense_share(Index rows) {
  if (rows > 5000) return 0.05;
  if (rows > 1000) return 0.1;
  return rows > 500 ? 0.2 : 1;
}

// With P the normal equations of the sparse columns and U the dense ones, the dense unknowns solve
// (G_U + U' inv(P) U) u = U' inv(P) r - f_U.
class ShermanMorrison final : public NewtonSystem {
 public:
  ShermanMorrison(const CscMatrix& a, Indices dense, std::unique_ptr<NewtonSystem> sparse_part,
                  std::unique_ptr<NewtonSystem> fallback, Monitor& monitor)
      : a_(a),
        dense_(std::move(dense)),
        sparse_part_(std::move(sparse_part)),
        fallback_(std::move(fallback)),
        monitor_(monitor),
        solved_columns_(dense_.size()),
        small_(dense_.size() * dense_.size()) {}

  void factorize(const Diagonals& diagonals, Monitor& monitor) override {
    if (!sparse_part_) return fallback_->factorize(diagonals, monitor);
    g_diagonal_.assign(diagonals.g.begin(), diagonals.g.end());
    r_diagonal_.assign(diagonals.r.begin(), diagonals.r.end());
    sparse_part_->factorize(diagonals, monitor);
    const int count = size_of(dense_);
    for (int d = 0; d < count; ++d) {
      Vector no_costs(a_.columns(), 0.0);
      Vector& solved = solved_columns_[d];
      solved.assign(a_.rows, 0.0);
      a_.add_column_to(dense_[d], 1, solved.data());
      sparse_part_->solve(no_costs, solved);
      double* column = &small_[static_cast<size_t>(d) * count];
      for (int e = d; e < count; ++e) column[e] = a_.column_dot(dense_[e], solved.data());
      column[d] += g_diagonal_[dense_[d]];
      monitor.poll("factorization");
    }
    if (!blas_factorize_cholesky(small_.data(), count)) switch_to_ldl();
  }

  void solve(std::span<double> f, std::span<double> g) override {
    if (sparse_part_) {
      Vector u(f.begin(), f.end());
      Vector v(g.begin(), g.end());
      solve_by_formula(f, u, v);
      if (is_accurate(g, u, v)) {
        std::copy(u.begin(), u.end(), f.begin());
        std::copy(v.begin(), v.end(), g.begin());
        return;
      }
      switch_to_ldl();
    }
    fallback_->solve(f, g);
  }

  NewtonCost cost() const override { return fallback_->cost(); }

 private:
  void solve_by_formula(std::span<const double> f, Vector& u, Vector& v) {
    sparse_part_->solve(u, v);
    const int count = size_of(dense_);
    Vector dense_u(count);
    for (int d = 0; d < count; ++d) dense_u[d] = a_.column_dot(dense_[d], v.data()) - f[dense_[d]];
    blas_solve_cholesky(small_.data(), dense_u);
    for (int d = 0; d < count; ++d) add_multiple(v, -dense_u[d], solved_columns_[d]);
    for (Index j = 0; j < a_.columns(); ++j) {
      u[j] = (a_.column_dot(j, v.data()) - f[j]) / g_diagonal_[j];
    }
    for (int d = 0; d < count; ++d) u[dense_[d]] = dense_u[d];
  }

  bool is_accurate(std::span<const double> g, const Vector& u, const Vector& v) const {
    Vector residual = multiply(a_, u);
    for (Index i = 0; i < a_.rows; ++i) residual[i] += r_diagonal_[i] * v[i] - g[i];
    return norm_2(residual) <= std::min(1e-2, 1e-7 * (1 + norm_2(g)));
  }

  void switch_to_ldl() {
    monitor_.diagnose("Sherman-Morrison left too large a residual: going on with LDL'.");
    sparse_part_.reset();
    fallback_->factorize({g_diagonal_, r_diagonal_}, monitor_);
  }

  const CscMatrix& a_;
  Indices dense_;
  std::unique_ptr<NewtonSystem> sparse_part_, fallback_;
  Monitor& monitor_;
  std::vector<Vector> solved_columns_;  // inv(P) U
  Vector small_;
  Vector g_diagonal_, r_diagonal_;
};

}  // namespace

std::unique_ptr<NewtonSystem> make_sherman_morrison_system(const CscMatrix& a,
                                                           const CscMatrix& a_rows,
                                                           Workers& workers, Monitor& monitor) {
  Indices dense;
  CscMatrix sparse;
  sparse.rows = a.rows;
  for (Index j = 0; j < a.columns(); ++j) {
    if (a.column_size(j) > dense_share(a.rows) * a.rows) {
      dense.push_back(j);
    } else {
      for (Index k = a.start[j]; k < a.start[j + 1]; ++k) sparse.push(a.index[k], a.value[k]);
    }
    sparse.close_column();
  }
  Reduction reduction(sparse, {});
  std::unique_ptr<NewtonSystem> fallback;
  const CscMatrix rows = transpose(sparse);
  const auto cost_with_formula = [&] {
    return reduction.cost().per_iteration() + size_of(dense) * reduction.cost().solve;
  };
  const bool is_cheap = reduction.analyze_within(kToleratedCost, sparse, rows, monitor) &&
                        cost_with_formula() <= kToleratedCost;
  const FactorLimits limits = limits_of_memory(a);
  if (!is_cheap || !dense.empty())
    fallback = choose_newton_system(a, a_rows, limits, workers, monitor);
  if (!is_cheap) {
    const double budget = kToleratedSlowdown * fallback->cost().per_iteration();
    if (!reduction.analyze_within(budget, sparse, rows, monitor) || cost_with_formula() > budget) {
      return fallback;
    }
  }
  reduction.improve(workers, monitor);
  if (fallback && !limits.allow(reduction.ordering)) return fallback;
  auto sparse_part = make_reduced_system(sparse, rows, reduction, BadPivot::drop, workers, monitor);
  if (dense.empty()) return sparse_part;
  monitor.diagnose("Dense columns are handled by the Sherman-Morrison formula.");
  return std::make_unique<ShermanMorrison>(a, std::move(dense), std::move(sparse_part),
                                           std::move(fallback), monitor);
}

}  // namespace linprog::core
