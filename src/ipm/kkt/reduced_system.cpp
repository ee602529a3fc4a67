#include "ipm/kkt/reduced_system.h"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include "ipm/kkt/cholmod_bridge.h"
#include "ipm/kkt/supernodal_ldl.h"

namespace linprog::core {
namespace {

// CHOLMOD keeps up with our factorisation where nearly all is one dense block, on one thread. It
// cannot be stopped half-way, so it gets nothing that takes more than a fraction of a second.
bool cholmod_is_as_fast(const Reduction& reduction, int threads) {
  constexpr double kDenseShare = 0.9;
  constexpr double kFewestFlops = 1e6;
  constexpr double kFlopsForThreads = 1e7;
  constexpr double kMostFlops = 5e9;
  const Ordering& ordering = reduction.ordering;
  const double order = size_of(ordering.order);
  return reduction.border.empty() && (threads == 1 || ordering.flops < kFlopsForThreads) &&
         ordering.nonzeros >= kDenseShare * order * order / 2 && ordering.flops >= kFewestFlops &&
         ordering.flops <= kMostFlops;
}

class ReducedSystem final : public NewtonSystem {
 public:
  ReducedSystem(const CscMatrix& a, const CscMatrix& rows, const Reduction& reduction,
                Supernodes supernodes, BadPivot bad_pivot, Workers& workers,
                std::unique_ptr<Factor> first_factor)
      : matrix_(a, rows, reduction.border, supernodes.order),
        supernodes_(std::move(supernodes)),
        bad_pivot_(bad_pivot),
        workers_(workers),
        cost_(reduction.cost()),
        right_side_(matrix_.size()),
        factor_(std::move(first_factor)) {}

  void factorize(const Diagonals& diagonals, Monitor& monitor) override {
    matrix_.set_diagonals(diagonals, workers_);
    if (factor_ && factor_->factorize(matrix_, monitor)) return;
    // CHOLMOD cannot go past a bad pivot, and later iterations only bring more of them.
    factor_.reset();
    factor_ = std::make_unique<SupernodalLdl>(std::move(supernodes_), bad_pivot_, workers_);
    factor_->factorize(matrix_, monitor);
  }

  void solve(std::span<double> f, std::span<double> g) override {
    matrix_.reduce(f, g, right_side_, workers_);
    factor_->solve(right_side_);
    matrix_.expand(right_side_, f, g, workers_);
  }

  NewtonCost cost() const override { return cost_; }

 private:
  ReducedMatrix matrix_;
  Supernodes supernodes_;
  BadPivot bad_pivot_;
  Workers& workers_;
  NewtonCost cost_;
  Vector right_side_;
  std::unique_ptr<Factor> factor_;
};

}  // namespace

std::unique_ptr<NewtonSystem> make_reduced_system(const CscMatrix& a, const CscMatrix& rows,
                                                  const Reduction& reduction, BadPivot bad_pivot,
                                                  Workers& workers, Monitor& monitor,
                                                  FactorKind kind) {
  const Ordering& ordering = reduction.ordering;
  Supernodes supernodes = reduction.is_one_block()
                              ? one_supernode(size_of(ordering.order))
                              : find_supernodes(reduction.graph, ordering.order);
  monitor.poll("ordering");
  const bool wants_cholmod =
      kind == FactorKind::cholmod || (kind == FactorKind::fastest && bad_pivot == BadPivot::lift &&
                                      cholmod_is_as_fast(reduction, workers.size()));
  auto cholmod = wants_cholmod ? make_cholmod_cholesky(reduction.graph, supernodes.order) : nullptr;
  if (monitor.shows_diagnostics()) {
    monitor.log(fmt::format(
        "Newton system: {} of order {} with {} dense columns, ordered by {}; the factor has {:.3g} "
        "entries and takes {:.3g} flops in {} on {} thread(s) at most",
        reduction.border.empty() ? "normal equations" : "augmented system", size_of(ordering.order),
        reduction.border.size(), ordering.method, ordering.nonzeros, ordering.flops,
        cholmod ? "CHOLMOD" : "supernodal LDL'", cholmod ? 1 : workers.size()));
  }
  return std::make_unique<ReducedSystem>(a, rows, reduction, std::move(supernodes), bad_pivot,
                                         workers, std::move(cholmod));
}

}  // namespace linprog::core
