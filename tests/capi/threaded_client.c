/* What every platform and every BLAS must do: solve on several threads at once to the same bits,
 * and use files whose names are not ASCII. It writes into the current folder.
 *
 *     threaded_client [THREADS]    the option Threads, 2 if it is not given
 */
#include <math.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

#include "linprog.h"

enum { kCallers = 3 };

#define REQUIRE(condition)                                                              \
  do {                                                                                  \
    if (!(condition)) {                                                                 \
      fprintf(stderr, "line %d: %s: %s\n", __LINE__, #condition, linprog_last_error()); \
      exit(1);                                                                          \
    }                                                                                   \
  } while (0)

typedef struct {
  linprog_problem* problem;
  double optimum;
} Sample;

static double next_random(uint32_t* state) {
  *state = *state * 1664525U + 1013904223U;
  return (*state >> 8U) / 16777216.0;
}

/* Equalities A x = b with x >= 0, built round an optimum: x is 1 in the first m places and 0 in
 * the rest, and the multipliers of the rows are 1. The last three columns are full. */
static Sample make_sample(int m, int n, double density) {
  double* a = calloc((size_t)m * n, sizeof(double));
  double* b = calloc(m, sizeof(double));
  double* f = calloc(n, sizeof(double));
  double* lower = calloc(n, sizeof(double));
  REQUIRE(a != NULL && b != NULL && f != NULL && lower != NULL);
  Sample sample = {NULL, 0};
  uint32_t state = 1;
  for (int j = 0; j < n; ++j) {
    for (int i = 0; i < m; ++i) {
      if (i != j && j < n - 3 && next_random(&state) > density) continue;
      f[j] += a[i * n + j] = i == j ? 2 : next_random(&state) - 0.5;
      if (j < m) b[i] += a[i * n + j];
    }
    if (j < m) sample.optimum += f[j];
    if (j >= m) f[j] += 0.1 + next_random(&state);
  }
  REQUIRE(linprog_problem_create(n, f, &sample.problem) == LINPROG_OK);
  REQUIRE(linprog_problem_set_bounds(sample.problem, lower, NULL) == LINPROG_OK);
  REQUIRE(linprog_problem_set_equalities_dense(sample.problem, m, LINPROG_ROW_MAJOR, a, b) ==
          LINPROG_OK);
  free(a);
  free(b);
  free(f);
  free(lower);
  return sample;
}

typedef struct {
  Sample sample;
  const char* algorithm;
  const char* threads;
  double fval;
} Job;

static void* solve(void* argument) {
  Job* job = argument;
  linprog_options* options = NULL;
  linprog_result* result = NULL;
  REQUIRE(linprog_options_create(&options) == LINPROG_OK);
  REQUIRE(linprog_options_set(options, "Display", "off") == LINPROG_OK);
  REQUIRE(linprog_options_set(options, "Algorithm", job->algorithm) == LINPROG_OK);
  REQUIRE(linprog_options_set(options, "Threads", job->threads) == LINPROG_OK);
  REQUIRE(linprog_solve(job->sample.problem, options, &result) == LINPROG_OK);
  REQUIRE(linprog_result_exitflag(result) == 1);
  job->fval = linprog_result_fval(result);
  REQUIRE(fabs(job->fval - job->sample.optimum) <= 1e-6 * fabs(job->sample.optimum));
  linprog_result_free(result);
  linprog_options_free(options);
  return NULL;
}

static void solve_at_once(Sample sample, const char* algorithm, const char* threads) {
  Job alone = {sample, algorithm, threads, 0};
  Job jobs[kCallers];
  pthread_t callers[kCallers];
  for (int k = 0; k < kCallers; ++k) jobs[k] = alone;
  solve(&alone);
  for (int k = 0; k < kCallers; ++k) {
    REQUIRE(pthread_create(&callers[k], NULL, solve, &jobs[k]) == 0);
  }
  for (int k = 0; k < kCallers; ++k) {
    REQUIRE(pthread_join(callers[k], NULL) == 0);
    REQUIRE(jobs[k].fval == alone.fval);
  }
}

/* The second file that each name gets is the shorter one. */
static void use_files(Sample larger, Sample smaller) {
  const char* const names[] = {"größe 模型.mps", "größe 模型.lp.gz", "größe 模型.lp.bz2",
                               "größe 模型.mps.xz"};
  for (size_t k = 0; k < sizeof names / sizeof *names; ++k) {
    Job job = {{NULL, smaller.optimum}, "auto", "1", 0};
    REQUIRE(linprog_problem_write(larger.problem, names[k], 0, NULL, NULL) == LINPROG_OK);
    REQUIRE(linprog_problem_write(smaller.problem, names[k], 0, NULL, NULL) == LINPROG_OK);
    REQUIRE(linprog_problem_read(names[k], &job.sample.problem) == LINPROG_OK);
    solve(&job);
    linprog_problem_free(job.sample.problem);
  }
  REQUIRE(linprog_problem_write(smaller.problem, "absent/m.lp", 0, NULL, NULL) ==
          LINPROG_ERROR_FILE);
}

int main(int argc, char** argv) {
  const char* const threads = argc > 1 ? argv[1] : "2";
  const Sample small = make_sample(40, 70, 0.3);
  const Sample dense = make_sample(220, 400, 0.3);
  const Sample sparse = make_sample(700, 1200, 0.012);
  solve_at_once(dense, "interior-point", "1"); /* CHOLMOD, where there is one */
  solve_at_once(dense, "dual-simplex", "1");   /* LAPACK's LU */
  solve_at_once(sparse, "interior-point", threads);
  solve_at_once(sparse, "interior-point-legacy", threads); /* LAPACK's Cholesky */
  const char* const others[] = {"auto", "simplex", "active-set"};
  for (int k = 0; k < 3; ++k) solve_at_once(small, others[k], threads);
  use_files(dense, small);
  linprog_problem_free(small.problem);
  linprog_problem_free(dense.problem);
  linprog_problem_free(sparse.problem);
  return 0;
}
