#include "ipm/kkt/dual_system.h"

#include <utility>

namespace linprog::core {
namespace {

class DualSystem final : public NewtonSystem {
 public:
  DualSystem(CoreMatrix core, std::unique_ptr<NewtonSystem> transposed, Workers& workers)
      : kept_(std::move(core.kept)),
        singletons_(std::move(core.singletons)),
        transposed_(std::move(transposed)),
        workers_(workers),
        singleton_weight_(singletons_.nonzeros()),
        by_column_(kept_.size()),
        by_row_(singletons_.columns()) {}

  void factorize(const Diagonals& diagonals, Monitor& monitor) override {
    for_ranges(workers_, singletons_, [&](Range rows) {
      for (Index i = rows.begin; i < rows.end; ++i) {
        by_row_[i] = diagonals.r[i];
        for (Index s = singletons_.start[i]; s < singletons_.start[i + 1]; ++s) {
          singleton_weight_[s] = 1 / diagonals.g[singletons_.index[s]];
          by_row_[i] += singleton_weight_[s] * singletons_.value[s] * singletons_.value[s];
        }
      }
    });
    gather_kept(diagonals.g);
    transposed_->factorize({by_row_, by_column_}, monitor);
  }

  // -R v + A (-u) = -g  and  A'v + G (-u) = f.
  void solve(std::span<double> f, std::span<double> g) override {
    for_ranges(workers_, singletons_, [&](Range rows) {
      for (Index i = rows.begin; i < rows.end; ++i) {
        double sum = g[i];
        for (Index s = singletons_.start[i]; s < singletons_.start[i + 1]; ++s) {
          sum += singleton_weight_[s] * singletons_.value[s] * f[singletons_.index[s]];
        }
        g[i] = -sum;
      }
    });
    gather_kept(f);
    transposed_->solve(g, by_column_);
    for_ranges(workers_, size_of(kept_), [&](Range range) {
      for (Index k = range.begin; k < range.end; ++k) f[kept_[k]] = -by_column_[k];
    });
    for_ranges(workers_, singletons_, [&](Range rows) {
      for (Index i = rows.begin; i < rows.end; ++i) {
        for (Index s = singletons_.start[i]; s < singletons_.start[i + 1]; ++s) {
          double& entry = f[singletons_.index[s]];
          entry = singleton_weight_[s] * (singletons_.value[s] * g[i] - entry);
        }
      }
    });
  }

  NewtonCost cost() const override { return transposed_->cost(); }
  bool is_rough() const override { return transposed_->is_rough(); }
  void sharpen() override { transposed_->sharpen(); }

 private:
  void gather_kept(std::span<const double> values) {
    for_ranges(workers_, size_of(kept_), [&](Range range) {
      for (Index k = range.begin; k < range.end; ++k) by_column_[k] = values[kept_[k]];
    });
  }

  Indices kept_;
  CscMatrix singletons_;
  std::unique_ptr<NewtonSystem> transposed_;
  Workers& workers_;
  Vector singleton_weight_, by_column_, by_row_;
};

}  // namespace

CoreMatrix::CoreMatrix(const CscMatrix& a) {
  CscMatrix lone;
  lone.rows = columns.rows = a.rows;
  columns.index.reserve(a.nonzeros());
  columns.value.reserve(a.nonzeros());
  for (Index j = 0; j < a.columns(); ++j) {
    CscMatrix& part = a.column_size(j) == 1 ? lone : columns;
    for (Index k = a.start[j]; k < a.start[j + 1]; ++k) part.push(a.index[k], a.value[k]);
    lone.close_column();
    if (&part == &lone) continue;
    kept.push_back(j);
    columns.close_column();
  }
  singletons = transpose(lone);
  for (Index i = 0; i < a.rows; ++i) {
    if (singletons.column_size(i) == 0) bare_rows.push_back(i);
  }
  rows = transpose(columns);
}

std::unique_ptr<NewtonSystem> make_dual_system(CoreMatrix core,
                                               std::unique_ptr<NewtonSystem> transposed,
                                               Workers& workers) {
  return std::make_unique<DualSystem>(std::move(core), std::move(transposed), workers);
}

}  // namespace linprog::core
