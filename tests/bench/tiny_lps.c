/* Times 10,000 random LPs of 10 rows by 20 columns, from create to free, against Clp's C API.
 * Each is  min f'x  subject to  A x <= b, x >= 0,  with half of A's entries nonzero. */
#define _POSIX_C_SOURCE 200809L /* for clock_gettime */

#include <Clp_C_Interface.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "linprog.h"

enum { kProblems = 10000, kRows = 10, kColumns = 20, kRepeats = 3 };

/* Each solver gets indices of the width that it takes. */
typedef struct {
  double f[kColumns], b[kRows], values[kRows * kColumns];
  int64_t starts[kColumns + 1], rows[kRows * kColumns];
  int narrow_starts[kColumns + 1], narrow_rows[kRows * kColumns];
  double optimum;
} Lp;

/* Knuth's MMIX generator: the same problems on every machine. */
static double uniform(uint64_t* state) {
  *state = *state * 6364136223846793005U + 1442695040888963407U;
  return (double)(*state >> 11) * 0x1p-53;
}

/* x = 0 is feasible, and the first row, which is full and positive, bounds every variable. */
static void generate(Lp* lp, uint64_t* state) {
  int count = 0;
  for (int j = 0; j < kColumns; ++j) {
    lp->f[j] = -uniform(state);
    for (int i = 0; i < kRows; ++i) {
      if (i > 0 && uniform(state) < 0.55) continue;
      lp->rows[count] = lp->narrow_rows[count] = i;
      lp->values[count++] = i == 0 ? 0.1 + 0.2 * uniform(state) : 2.5 * uniform(state) - 0.5;
    }
    lp->starts[j + 1] = lp->narrow_starts[j + 1] = count;
  }
  for (int i = 0; i < kRows; ++i) lp->b[i] = 1 + 2 * uniform(state);
}

/* Each returns the optimum, or NaN. */
typedef double (*Solver)(const Lp* lp, const char* method);

static double solve_by_linprog(const Lp* lp, const char* method) {
  static const double kZeros[kColumns];
  linprog_options* options = NULL;
  linprog_problem* problem = NULL;
  linprog_result* result = NULL;
  const int failed =
      linprog_options_create(&options) || linprog_options_set(options, "Display", "off") ||
      linprog_options_set(options, "Algorithm", method) ||
      linprog_problem_create(kColumns, lp->f, &problem) ||
      linprog_problem_set_inequalities_csc(problem, kRows, lp->starts, lp->rows, lp->values,
                                           lp->b) ||
      linprog_problem_set_bounds(problem, kZeros, NULL) || linprog_solve(problem, options, &result);
  const double optimum = !failed && linprog_result_exitflag(result) == LINPROG_EXIT_OPTIMAL
                             ? linprog_result_fval(result)
                             : NAN;
  linprog_result_free(result);
  linprog_problem_free(problem);
  linprog_options_free(options);
  return optimum;
}

static double solve_by_clp(const Lp* lp, const char* method) {
  Clp_Simplex* model = Clp_newModel();
  Clp_setLogLevel(model, 0);
  Clp_loadProblem(model, kColumns, kRows, lp->narrow_starts, lp->narrow_rows, lp->values, NULL,
                  NULL, lp->f, NULL, lp->b);
  if (strcmp(method, "dual") == 0) {
    Clp_dual(model, 0);
  } else if (strcmp(method, "primal") == 0) {
    Clp_primal(model, 0);
  } else {
    Clp_initialSolve(model);
  }
  const double optimum = Clp_isProvenOptimal(model) ? Clp_objectiveValue(model) : NAN;
  Clp_deleteModel(model);
  return optimum;
}

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

typedef struct {
  Solver solve;
  const char* method;
  double microseconds; /* for one LP, in the best pass */
} Contestant;

/* A wrong answer ends the program. */
static void time_a_pass(Contestant* contestant, const Lp* lps) {
  const double start = now();
  for (int k = 0; k < kProblems; ++k) {
    const double optimum = contestant->solve(&lps[k], contestant->method);
    if (fabs(optimum - lps[k].optimum) <= 1e-5 * fabs(optimum)) continue;
    fprintf(stderr, "%s finds %g for LP %d, and Clp %g\n", contestant->method, optimum, k,
            lps[k].optimum);
    exit(1);
  }
  contestant->microseconds = fmin(contestant->microseconds, 1e6 * (now() - start) / kProblems);
}

int main(void) {
  enum { kContestants = 7, kOfClp = 3 };
  Contestant all[kContestants] = {{solve_by_clp, "initialSolve", INFINITY},
                                  {solve_by_clp, "dual", INFINITY},
                                  {solve_by_clp, "primal", INFINITY},
                                  {solve_by_linprog, "auto", INFINITY},
                                  {solve_by_linprog, "dual-simplex", INFINITY},
                                  {solve_by_linprog, "simplex", INFINITY},
                                  {solve_by_linprog, "interior-point", INFINITY}};
  static Lp lps[kProblems];
  uint64_t state = 1;
  for (int k = 0; k < kProblems; ++k) {
    generate(&lps[k], &state);
    lps[k].optimum = solve_by_clp(&lps[k], "dual");
  }
  /* They take turns, so that a slow spell of the machine falls on all alike. */
  for (int pass = 0; pass < kRepeats * kContestants; ++pass)
    time_a_pass(&all[pass % kContestants], lps);

  double fastest = INFINITY;
  for (int k = 0; k < kOfClp; ++k) fastest = fmin(fastest, all[k].microseconds);
  printf("%-24s%14s%20s%20s\n", "", "microseconds", "over initialSolve", "over Clp's fastest");
  for (int k = 0; k < kContestants; ++k) {
    const double time = all[k].microseconds;
    printf("%-8s%-16s%14.1f%20.2f%20.2f\n", k < kOfClp ? "Clp" : "linprog", all[k].method, time,
           time / all[0].microseconds, time / fastest);
  }
  return 0;
}
