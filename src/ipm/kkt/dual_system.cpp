#include "ipm/kkt/dual_system.h"

#include <utility>

namespace linprog::core {
namespace {

class DualSystem final : public NewtonSystem {
 public:
  DualSystem(const CscMatrix& a, CoreMatrix core, std::unique_ptr<NewtonSystem> transposed)
      : a_(a),
        kept_(std::move(core.kept)),
        singletons_(std::move(core.singletons)),
        transposed_(std::move(transposed)),
        singleton_weight_(singletons_.size()),
        by_column_(kept_.size()),
        by_row_(a.rows) {}

  void factorize(const Diagonals& diagonals, Monitor& monitor) override {
    by_row_.assign(diagonals.r.begin(), diagonals.r.end());
    for (Index s = 0; s < size_of(singletons_); ++s) {
      singleton_weight_[s] = 1 / diagonals.g[singletons_[s]];
      by_row_[row_of(s)] += singleton_weight_[s] * entry_of(s) * entry_of(s);
    }
    for (Index k = 0; k < size_of(kept_); ++k) by_column_[k] = diagonals.g[kept_[k]];
    transposed_->factorize({by_row_, by_column_, diagonals.shift}, monitor);
  }

  // -R v + A (-u) = -g  and  A'v + G (-u) = f.
  void solve(std::span<double> f, std::span<double> g) override {
    for (double& entry : g) entry = -entry;
    for (Index s = 0; s < size_of(singletons_); ++s) {
      g[row_of(s)] -= singleton_weight_[s] * entry_of(s) * f[singletons_[s]];
    }
    for (Index k = 0; k < size_of(kept_); ++k) by_column_[k] = f[kept_[k]];
    transposed_->solve(g, by_column_);
    for (Index k = 0; k < size_of(kept_); ++k) f[kept_[k]] = -by_column_[k];
    for (Index s = 0; s < size_of(singletons_); ++s) {
      f[singletons_[s]] = singleton_weight_[s] * (entry_of(s) * g[row_of(s)] - f[singletons_[s]]);
    }
  }

  NewtonCost cost() const override { return transposed_->cost(); }

 private:
  Index row_of(Index singleton) const { return a_.index[a_.start[singletons_[singleton]]]; }
  double entry_of(Index singleton) const { return a_.value[a_.start[singletons_[singleton]]]; }

  const CscMatrix& a_;
  Indices kept_, singletons_;
  std::unique_ptr<NewtonSystem> transposed_;
  Vector singleton_weight_, by_column_, by_row_;
};

}  // namespace

CoreMatrix::CoreMatrix(const CscMatrix& a) {
  columns.rows = a.rows;
  std::vector<bool> has_singleton(a.rows);
  for (Index j = 0; j < a.columns(); ++j) {
    if (a.column_size(j) == 1) {
      singletons.push_back(j);
      has_singleton[a.index[a.start[j]]] = true;
      continue;
    }
    kept.push_back(j);
    for (Index k = a.start[j]; k < a.start[j + 1]; ++k) columns.push(a.index[k], a.value[k]);
    columns.close_column();
  }
  for (Index i = 0; i < a.rows; ++i) {
    if (!has_singleton[i]) bare_rows.push_back(i);
  }
  rows = transpose(columns);
}

std::unique_ptr<NewtonSystem> make_dual_system(const CscMatrix& a, CoreMatrix core,
                                               std::unique_ptr<NewtonSystem> transposed) {
  return std::make_unique<DualSystem>(a, std::move(core), std::move(transposed));
}

}  // namespace linprog::core
