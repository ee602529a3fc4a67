// Sparse factorisations of grid Laplacians, beside the dgemm that bounds their rate.
#include <benchmark/benchmark.h>

#include "ipm/kkt/reduced_system.h"
#include "support/grids.h"
#include "system/blas.h"

namespace linprog::core {
namespace {

void count_flops(benchmark::State& state, double flops) {
  state.counters["flops"] = flops;
  state.counters["rate"] = {flops, benchmark::Counter::kIsIterationInvariantRate};
}

void dense_product(benchmark::State& state) {
  constexpr int kOrder = 1500;
  const Vector a(size_t{kOrder} * kOrder, 1.0);
  Vector c(a.size());
  for ([[maybe_unused]] auto repetition : state) {
    blas_multiply(kOrder, kOrder, kOrder, 1, a.data(), kOrder, a.data(), kOrder, 1, c.data(),
                  kOrder);
  }
  count_flops(state, 2.0 * kOrder * kOrder * kOrder);
}

// The arguments are the side of the grid and the number of threads.
void factorize_grid(benchmark::State& state, FactorKind kind) {
  const CscMatrix a = grid_matrix(static_cast<Index>(state.range(0)));
  const CscMatrix rows = transpose(a);
  Monitor monitor;
  Reduction reduction(a, {});
  Workers workers(static_cast<int>(state.range(1)));
  reduction.analyze_within(kInfinity, a, rows, monitor);
  reduction.improve(workers, monitor);
  const double flops = reduction.ordering.flops;
  const auto system =
      make_reduced_system(a, rows, reduction, BadPivot::lift, workers, monitor, kind);
  const Vector g_diagonal(a.columns(), 1.0);
  const Vector r_diagonal(a.rows, 1.0);
  system->factorize({g_diagonal, r_diagonal}, monitor);
  for ([[maybe_unused]] auto repetition : state) {
    system->factorize({g_diagonal, r_diagonal}, monitor);
  }
  count_flops(state, flops);
}

BENCHMARK(dense_product)->Unit(benchmark::kMillisecond)->UseRealTime();
BENCHMARK_CAPTURE(factorize_grid, own, FactorKind::own)
    ->ArgsProduct({{8, 20, 42}, {1, 2}})
    ->Unit(benchmark::kMillisecond)
    ->UseRealTime();
BENCHMARK_CAPTURE(factorize_grid, cholmod, FactorKind::cholmod)
    ->ArgsProduct({{8, 20, 42}, {1}})
    ->Unit(benchmark::kMillisecond)
    ->UseRealTime();

}  // namespace
}  // namespace linprog::core
