// Fails each allocation in turn. This file replaces operator new for the whole test program.
#include <SuiteSparse_config.h>
#include <malloc.h>

#include <atomic>
#include <cstdlib>
#include <new>

#include "capi/samples.h"

namespace linprog {
namespace {

// Counts allocations, and refuses those whose number lies between `first` and `last`.
struct Heap {
  std::atomic<std::int64_t> requests = 0, first = -1, last = -1;
  std::atomic<std::int64_t> live_blocks = 0, live_bytes = 0;
  std::atomic<bool> spares_new = false;  // then only SuiteSparse's allocations count

  bool refuses() {
    const std::int64_t number = requests++;
    return number >= first && number <= last;
  }
  void* count(void* block, std::int64_t sign) {
    if (block == nullptr) return nullptr;
    live_blocks += sign;
    live_bytes += sign * static_cast<std::int64_t>(malloc_usable_size(block));
    return block;
  }
};
constinit Heap heap;

void* allocate(std::size_t size) {
  return !heap.spares_new && heap.refuses() ? nullptr : heap.count(std::malloc(size), 1);
}
void deallocate(void* block) { std::free(heap.count(block, -1)); }

void* suitesparse_malloc(std::size_t size) {
  return heap.refuses() ? nullptr : heap.count(std::malloc(size), 1);
}
void* suitesparse_calloc(std::size_t count, std::size_t size) {
  return heap.refuses() ? nullptr : heap.count(std::calloc(count, size), 1);
}
void* suitesparse_realloc(void* block, std::size_t size) {
  return heap.refuses() ? nullptr : heap.count(std::realloc(heap.count(block, -1), size), 1);
}

class Memory : public testing::Test {
 protected:
  static void SetUpTestSuite() {
#if SUITESPARSE_MAIN_VERSION >= 7
    SuiteSparse_config_malloc_func_set(suitesparse_malloc);
    SuiteSparse_config_calloc_func_set(suitesparse_calloc);
    SuiteSparse_config_realloc_func_set(suitesparse_realloc);
    SuiteSparse_config_free_func_set(deallocate);
#else
    SuiteSparse_config.malloc_func = suitesparse_malloc;
    SuiteSparse_config.calloc_func = suitesparse_calloc;
    SuiteSparse_config.realloc_func = suitesparse_realloc;
    SuiteSparse_config.free_func = deallocate;
#endif
  }
};

// Makes a call into the library, during which allocations fail.
using Starved = std::function<linprog_status(const std::function<linprog_status()>&)>;

// Runs `attempt` with its first allocation failing, then its second, and so on to its last; each
// time once with that one failing alone, and once with all later ones too. The call must give the
// memory status or find another way, and leak nothing. Past `most` allocations, some are skipped.
void fail_each_allocation(const std::function<void(const Starved&)>& attempt,
                          std::int64_t most = 5000) {
  std::int64_t first = -1;
  std::int64_t last = -1;
  std::int64_t requests = 0;
  const Starved starved = [&](const std::function<linprog_status()>& call) {
    heap.requests = 0;
    heap.first = first;
    heap.last = last;
    const linprog_status status = call();
    heap.last = -1;
    requests = heap.requests;
    EXPECT_TRUE(status == LINPROG_OK || is_refused(status, "memory", LINPROG_ERROR_MEMORY))
        << "allocation " << first << ": " << linprog_last_error();
    return status;
  };
  attempt(starved);
  const std::int64_t total = requests;
  for (first = 0; first < total && !testing::Test::HasFailure(); first += 1 + total / most) {
    for (const std::int64_t end : {first, INT64_MAX}) {
      last = end;
      const std::int64_t before = heap.live_blocks;
      attempt(starved);
      const std::int64_t leaked = heap.live_blocks - before;
      EXPECT_EQ(leaked, 0) << "allocation " << first;
    }
  }
  EXPECT_GT(total, 0);
}

// For a function whose last argument is `out`. `check` gets what a success returns.
template <auto Free, class Out>
void starve_maker(const std::function<linprog_status(Out**)>& make,
                  const std::function<void(const Out*)>& check, std::int64_t most = 5000) {
  fail_each_allocation(
      [&](const Starved& starved) {
        Out* out = nullptr;
        const bool succeeded = starved([&] { return make(&out); }) == LINPROG_OK;
        EXPECT_EQ(out != nullptr, succeeded);
        if (out != nullptr) check(out);
        Free(out);
      },
      most);
}

void starve_solve(const Problem& problem, const Options& options, std::int64_t most = 5000) {
  const Result expected = problem.solve(options);
  starve_maker<linprog_result_free, linprog_result>(
      [&](linprog_result** out) { return linprog_solve(problem.handle(), options.handle(), out); },
      [&](const linprog_result* result) {
        ASSERT_EQ(linprog_result_exitflag(result), static_cast<int>(expected.exitflag()));
        if (expected.is_optimal())
          expect_same_optimum(linprog_result_fval(result), expected.fval());
      },
      most);
  EXPECT_EQ(problem.solve(options).exitflag(), expected.exitflag());
}

Problem without_a_solution() {
  return first_example().add_row({0, 1, 2}, {1, 1, 1}, 19, inf).add_row({0, 2}, {1, -1}, -9, -2);
}

Problem with_every_attribute() {
  Problem problem = solvable(4, 6);
  problem.add_row({0, 1}, {1, 1}, -inf, 1e3).add_row({}, {}, 0, 0).set_x0({1, 2, 3, 4, 5, 6});
  problem.set_variable_name(0, "a_name_too_long_for_a_small_string").set_row_name(0, "row");
  return problem.set_basis(problem.solve(quiet()).basis().value_or(Basis{}));
}

TEST_F(Memory, AChangeThatFailsChangesNothing) {
  const std::vector<std::int64_t> index{0, 1};
  const std::vector<double> values(6, 2.0);
  const std::int64_t* i = index.data();
  const double* v = values.data();
  const char* const name = "another_name_too_long_for_a_small_string";
  const std::vector<std::function<linprog_status(linprog_problem*)>> changes{
      [&](auto* p) { return linprog_problem_set_inequalities_dense(p, 1, 0, v, v); },
      [&](auto* p) { return linprog_problem_set_equalities_triplets(p, 2, 2, i, i, v, v); },
      [&](auto* p) { return linprog_problem_set_rows_dense(p, 1, 1, v, v, v); },
      [&](auto* p) { return linprog_problem_set_x0(p, v); },
      [&](auto* p) { return linprog_problem_set_variable_names(p, 1, i + 1, &name); },
      [&](auto* p) { return linprog_problem_change_entries(p, 1, std::array{5L}.data(), i, v); },
      [&](auto* p) { return linprog_problem_add_rows(p, 1, i, i, v, v, v); },
      [&](auto* p) { return linprog_problem_add_variables(p, 1, v, i, i, v, v, v); },
      [&](auto* p) { return linprog_problem_delete_rows(p, 2, i); },
      [&](auto* p) { return linprog_problem_delete_variables(p, 2, i); }};
  const Problem original = with_every_attribute();
  for (const auto& change : changes) {
    Problem expected = original;
    ASSERT_EQ(change(expected.handle()), LINPROG_OK);
    fail_each_allocation([&](const Starved& starved) {
      Problem problem = original;
      if (starved([&] { return change(problem.handle()); }) != LINPROG_OK) {
        EXPECT_EQ(bytes_of(problem), bytes_of(original));
        EXPECT_EQ(change(problem.handle()), LINPROG_OK);
      }
      EXPECT_EQ(bytes_of(problem), bytes_of(expected));
    });
  }
}

TEST_F(Memory, ReadingAndWriting) {
  const Problem problem = with_every_attribute();
  const ScratchFolder folder;
  for (const char* name : {"model.mps", "model.lp", "model.mps.gz"}) {
    const std::string path = folder / name;
    problem.write(path);
    fail_each_allocation([&](const Starved& starved) {
      starved([&] { return linprog_problem_write(problem.handle(), path.c_str(), 0, {}, {}); });
      EXPECT_EQ(Problem::read(path).num_nonzeros(), problem.num_nonzeros());
    });
    starve_maker<linprog_problem_free, linprog_problem>(
        [&](linprog_problem** out) { return linprog_problem_read(path.c_str(), out); },
        [&](const auto* p) { EXPECT_EQ(linprog_problem_num_nonzeros(p), problem.num_nonzeros()); });
  }
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder / ""), {}), 3);

  const std::string bytes = bytes_of(problem);
  starve_maker<linprog_problem_free, linprog_problem>(
      [&](auto** out) { return linprog_problem_deserialize(std::ssize(bytes), bytes.data(), out); },
      [&](const auto* p) { EXPECT_EQ(detail::make_text(linprog_problem_serialize, p), bytes); });
}

TEST_F(Memory, EachAlgorithmAndEachVerdict) {
  const Problem unbounded = first_example().add_variable(-1, {0, 1}, {-1, -1}, 0);
  for (const char* algorithm : kAlgorithms) {
    SCOPED_TRACE(algorithm);
    starve_solve(solvable(8, 12), quiet(algorithm).set("Crossover", "on"));
    starve_solve(without_a_solution(), quiet(algorithm).set("Presolve", "off"));
    starve_solve(solvable(60, 90), quiet(algorithm), 150);
    starve_solve(unbounded, quiet(algorithm));
  }
}

TEST_F(Memory, RefinementAndFractions) {
  starve_solve(solvable(8, 12), quiet().set("Precision", "exact-decimal"), 300);
  starve_solve(without_a_solution(), quiet().set("Precision", "exact"), 100);
}

#ifndef LINPROG_NO_CHOLMOD
TEST_F(Memory, Cholmod) {
  heap.spares_new = true;
  const Problem dense = from_core(core::random_solvable_problem(1, 200, 300, 40));
  std::string log;
  const Options one_thread = quiet("interior-point").set("Threads", 1);
  Options logged = one_thread;
  logged.set("Diagnostics", "on").on_log([&](auto line) { log += line; });
  EXPECT_TRUE(dense.solve(logged).is_optimal());
  EXPECT_NE(log.find("CHOLMOD"), std::string::npos) << log;
  starve_solve(dense, one_thread);
  heap.spares_new = false;
}
#endif

TEST_F(Memory, OnTwoCores) {
  starve_solve(large_problem(), quiet("interior-point").set("Threads", 2), 10);
  starve_solve(solvable(400, 600), quiet("auto").set("Threads", 2), 20);
}

TEST_F(Memory, SolvingAgainLeavesTheEarlierResultUsable) {
  const Problem problem = solvable(8, 12);
  const Options options = quiet();
  Problem same_matrix = problem;
  same_matrix.change_cost(0, -problem.cost(0)).change_bounds(0, -9, 9);
  for (const Problem& changed : {same_matrix, Problem(same_matrix).add_row({1}, {1}, -1e3, 1e3),
                                 Problem(same_matrix).add_variable(-1, {0}, {1}, 0, 1)}) {
    const double optimum = changed.solve(options).fval();
    fail_each_allocation([&](const Starved& starved) {
      const Result earlier = problem.solve_again(problem.solve(options), options);  // with factors
      linprog_result* out = nullptr;
      starved([&] {
        return linprog_solve_again(changed.handle(), options.handle(), earlier.handle(), &out);
      });
      linprog_result_free(out);
      expect_same_optimum(changed.solve_again(earlier, options).fval(), optimum);
    });
  }
}

TEST_F(Memory, Analyses) {
  const Problem feasible = first_example();
  const Result optimum = feasible.solve(quiet("interior-point"));
  starve_maker<linprog_ranging_free, linprog_ranging>(
      [&](auto** out) {
        return linprog_ranging_compute(feasible.handle(), {}, optimum.handle(), out);
      },
      [](const linprog_ranging* ranging) { EXPECT_NEAR(ranging->cost->from[0], -6, 1e-9); });

  const Problem infeasible = without_a_solution();
  const Result verdict = infeasible.solve(quiet());
  starve_maker<linprog_conflict_free, linprog_conflict>(
      [&](auto** out) {
        return linprog_conflict_find(infeasible.handle(), {}, verdict.handle(), out);
      },
      [](const linprog_conflict* conflict) { EXPECT_EQ(conflict->rows[3], LINPROG_SIDE_LOWER); });
}

TEST_F(Memory, StaysFlatOverAHundredThousandSolves) {
  Problem problem = first_example();
  const std::vector<Options> options{quiet(kAlgorithms[0]), quiet(kAlgorithms[1]),
                                     quiet(kAlgorithms[2]), quiet(kAlgorithms[3]),
                                     quiet(kAlgorithms[4]), quiet(kAlgorithms[5])};
  Result latest = problem.solve(quiet());
  const auto solve_a_thousand = [&] {
    for (int k = 0; k < 1000; ++k) {
      problem.change_row_sides(2, -inf, 10 + k % 40);
      latest = k % 10 == 0 ? problem.solve(options[k / 10 % options.size()])
                           : problem.solve_again(latest, options[2]);
      ASSERT_TRUE(latest.is_optimal());
    }
  };
  solve_a_thousand();
  const std::int64_t blocks = heap.live_blocks;
  const std::int64_t bytes = heap.live_bytes;
  for (int round = 1; round < 100; ++round) solve_a_thousand();
  EXPECT_EQ(heap.live_blocks, blocks);
  EXPECT_LT(heap.live_bytes, bytes + 4096);  // malloc may round the same request differently
}

}  // namespace
}  // namespace linprog

// A sanitizer's runtime has its own version of each form, so each is replaced.
// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name)
void* operator new(std::size_t size) {
  if (void* block = linprog::allocate(size)) return block;
  throw std::bad_alloc();
}
void* operator new[](std::size_t size) { return operator new(size); }
void* operator new(std::size_t size, const std::nothrow_t& /*tag*/) noexcept {
  return linprog::allocate(size);
}
void* operator new[](std::size_t size, const std::nothrow_t& /*tag*/) noexcept {
  return linprog::allocate(size);
}
void operator delete(void* block) noexcept { linprog::deallocate(block); }
void operator delete[](void* block) noexcept { linprog::deallocate(block); }
void operator delete(void* block, std::size_t /*size*/) noexcept { linprog::deallocate(block); }
void operator delete[](void* block, std::size_t /*size*/) noexcept { linprog::deallocate(block); }
// NOLINTEND(readability-inconsistent-declaration-parameter-name)
