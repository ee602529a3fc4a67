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

// Floats make only the dense products twice as fast, and cost some solves for refinement.
bool is_worth_a_rough_start(const Ordering& ordering) {
  constexpr double kFewestFlopsPerEntry = 250, kFewestFlops = 5e7;
  return ordering.flops > std::max(kFewestFlops, kFewestFlopsPerEntry * ordering.nonzeros);
}

class ReducedSystem final : public NewtonSystem {
 public:
  ReducedSystem(const CscMatrix& a, const CscMatrix& rows, const Reduction& reduction,
                Supernodes supernodes, BadPivot bad_pivot, Workers& workers,
                std::unique_ptr<Factor> first_factor, bool is_rough)
      : matrix_(a, rows, reduction.border, supernodes.order),
        supernodes_(std::move(supernodes)),
        bad_pivot_(bad_pivot),
        workers_(workers),
        cost_(reduction.cost()),
        right_side_(matrix_.size()),
        factor_(std::move(first_factor)),
        is_rough_(is_rough) {}

  void factorize(const Diagonals& diagonals, Monitor& monitor) override {
    matrix_.set_diagonals(diagonals, workers_);
    if (factor_ && factor_->factorize(matrix_, monitor)) return;
    // CHOLMOD cannot go past a bad pivot, nor floats past their range, and later iterations only
    // bring more of either.
    factor_.reset();
    is_rough_ = false;
    factor_ = std::make_unique<SupernodalLdl<double>>(std::move(supernodes_), bad_pivot_, workers_);
    factor_->factorize(matrix_, monitor);
  }

  void solve(std::span<double> f, std::span<double> g) override {
    matrix_.reduce(f, g, right_side_, workers_);
    factor_->solve(right_side_);
    matrix_.expand(right_side_, f, g, workers_);
  }

  NewtonCost cost() const override { return cost_; }
  bool is_rough() const override { return is_rough_; }
  void sharpen() override {
    if (std::exchange(is_rough_, false)) factor_.reset();
  }

 private:
  ReducedMatrix matrix_;
  Supernodes supernodes_;
  BadPivot bad_pivot_;
  Workers& workers_;
  NewtonCost cost_;
  Vector right_side_;
  std::unique_ptr<Factor> factor_;
  bool is_rough_;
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
  const bool may_choose = kind == FactorKind::fastest && bad_pivot == BadPivot::lift;
  const bool is_rough = may_choose && is_worth_a_rough_start(ordering);
  std::unique_ptr<Factor> first;
  if (is_rough) {
    first = std::make_unique<SupernodalLdl<float>>(supernodes, bad_pivot, workers);
  } else if (kind == FactorKind::cholmod ||
             (may_choose && cholmod_is_as_fast(reduction, workers.size()))) {
    first = make_cholmod_cholesky(reduction.graph, supernodes.order);
  }
  const bool is_cholmod = first && !is_rough;
  if (monitor.shows_diagnostics()) {
    monitor.log(fmt::format(
        "Newton system: {} of order {} with {} dense columns, ordered by {}; the factor has {:.3g} "
        "entries and takes {:.3g} flops in {} on {} thread(s) at most{}",
        reduction.border.empty() ? "normal equations" : "augmented system", size_of(ordering.order),
        reduction.border.size(), ordering.method, ordering.nonzeros, ordering.flops,
        is_cholmod ? "CHOLMOD" : "supernodal LDL'", is_cholmod ? 1 : workers.size(),
        is_rough ? ", at first in single precision" : ""));
  }
  return std::make_unique<ReducedSystem>(a, rows, reduction, std::move(supernodes), bad_pivot,
                                         workers, std::move(first), is_rough);
}

}  // namespace linprog::core
