/* linprog: a linear-programming solver. This header is the reference for its C ABI.
 *
 *     minimise f'x  subject to  A x <= b,  Aeq x = beq,  lb <= x <= ub
 *
 * Rules that hold for every function:
 *
 * - A function that can fail returns a linprog_status, and linprog_last_error() then says why. A
 *   failed call changes nothing, its outputs included. No exception, abort or exit leaves a call.
 * - Inputs are copied. Indices start at 0. An array without entries may be NULL.
 * - A bound or a right side of magnitude 1e20 or more is infinite. NaN anywhere, or an infinite
 *   cost, matrix entry, x0 or beq, is an argument error.
 * - Variables, rows and matrix entries may add up to 1,000,000,000.
 * - What comes through an `out` argument is the caller's, to be given to the matching _free
 *   function. Freeing NULL does nothing. A pointer that a getter returns belongs to the handle, and
 *   is valid until that is changed or freed. Given NULL, a getter returns NULL, 0 or NaN.
 * - Any number of threads may use one handle at once through const pointers, to solve it too. A
 *   call that changes a handle must have it to itself.
 * - The library allocates every struct, and a later version may add fields at its end. Functions
 *   and constants are only ever added.
 */
#ifndef LINPROG_H
#define LINPROG_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct linprog_problem linprog_problem;
typedef struct linprog_options linprog_options;
typedef struct linprog_result linprog_result;
typedef struct linprog_tableau linprog_tableau;

/* ---- Statuses ------------------------------------------------------------------------------- */

typedef int32_t linprog_status;
enum {
  LINPROG_OK = 0,
  LINPROG_ERROR_ARGUMENT = 1,
  LINPROG_ERROR_FILE = 2,   /* a file cannot be opened, read or written */
  LINPROG_ERROR_SYNTAX = 3, /* its content cannot be understood */
  LINPROG_ERROR_LIMIT = 4,  /* a stated limit is passed */
  LINPROG_ERROR_MEMORY = 5, /* memory, or a thread, is not to be had */
  LINPROG_ERROR_INTERNAL = 6,
  LINPROG_ERROR_CALLBACK = 7 /* a callback threw a C++ exception */
};

/* Such as "1.0.0". */
const char* linprog_version(void);

/* This thread's last failure: what, where, and what was expected. Never NULL. */
const char* linprog_last_error(void);

/* The errno of the system call behind that failure, such as ENOENT; 0 if there was none. */
int32_t linprog_last_errno(void);
/* What Threads=0 stands for: the cores that the calling thread may run on, but no more than the CPU
 * quota of its container or batch job. At least 1. */
int32_t linprog_available_cores(void);

/* ---- Stating a problem -------------------------------------------------------------------------
 *
 * A problem holds one list of rows, each of the form lower <= a'x <= upper. A row whose sides are
 * finite and equal is an equality, and every other row an inequality.
 *
 * A matrix of m rows, with a column for each of the n variables, comes in one of three forms:
 *   csc       column j has the entries column_starts[j] to column_starts[j + 1] - 1, and
 *             column_starts[0] is 0;
 *   triplets  `count` entries, each with its row and its column;
 *   dense     m * n values, in the order that `layout` names.
 * Sparse entries may come in any order, and repeated ones add up.
 */

enum { LINPROG_ROW_MAJOR = 0, LINPROG_COLUMN_MAJOR = 1 };

/* Makes a problem of n free variables with the costs f, and no rows. */
linprog_status linprog_problem_create(int64_t n, const double* f, linprog_problem** out);
linprog_status linprog_problem_copy(const linprog_problem* problem, linprog_problem** out);
void linprog_problem_free(linprog_problem* problem);

/* A x <= b replaces all inequalities. Its rows come before the equalities. */
linprog_status linprog_problem_set_inequalities_csc(linprog_problem* problem, int64_t m,
                                                    const int64_t* column_starts,
                                                    const int64_t* row_indices,
                                                    const double* values, const double* b);
linprog_status linprog_problem_set_inequalities_triplets(linprog_problem* problem, int64_t m,
                                                         int64_t count, const int64_t* row_indices,
                                                         const int64_t* column_indices,
                                                         const double* values, const double* b);
linprog_status linprog_problem_set_inequalities_dense(linprog_problem* problem, int64_t m,
                                                      int32_t layout, const double* values,
                                                      const double* b);

/* Aeq x = beq replaces all equalities. Its rows come after the inequalities. */
linprog_status linprog_problem_set_equalities_csc(linprog_problem* problem, int64_t m,
                                                  const int64_t* column_starts,
                                                  const int64_t* row_indices, const double* values,
                                                  const double* beq);
linprog_status linprog_problem_set_equalities_triplets(linprog_problem* problem, int64_t m,
                                                       int64_t count, const int64_t* row_indices,
                                                       const int64_t* column_indices,
                                                       const double* values, const double* beq);
linprog_status linprog_problem_set_equalities_dense(linprog_problem* problem, int64_t m,
                                                    int32_t layout, const double* values,
                                                    const double* beq);

/* lower <= A x <= upper replaces all rows. A side that is NULL is infinite. */
linprog_status linprog_problem_set_rows_csc(linprog_problem* problem, int64_t m,
                                            const int64_t* column_starts,
                                            const int64_t* row_indices, const double* values,
                                            const double* lower, const double* upper);
linprog_status linprog_problem_set_rows_triplets(linprog_problem* problem, int64_t m, int64_t count,
                                                 const int64_t* row_indices,
                                                 const int64_t* column_indices,
                                                 const double* values, const double* lower,
                                                 const double* upper);
linprog_status linprog_problem_set_rows_dense(linprog_problem* problem, int64_t m, int32_t layout,
                                              const double* values, const double* lower,
                                              const double* upper);

/* n values each; NULL is no bound. lb > ub is no error, but an infeasible problem. */
linprog_status linprog_problem_set_bounds(linprog_problem* problem, const double* lb,
                                          const double* ub);

/* The point that active-set starts from; NULL removes it. */
linprog_status linprog_problem_set_x0(linprog_problem* problem, const double* x0);

/* Not 0: maximise f'x. The costs and the constant stay as they were stated. */
linprog_status linprog_problem_set_maximize(linprog_problem* problem, int32_t maximize);

/* A term of the objective that fval includes. */
linprog_status linprog_problem_set_constant(linprog_problem* problem, double constant);

/* ---- Changing a problem ------------------------------------------------------------------------
 *
 * `count` and `indices` select variables or rows, and the other arrays have a value for each one
 * selected. With `indices` NULL they select the first `count`. Of two values for one place, the
 * later wins. A change costs time in proportion to what it is given, but a deletion takes a pass
 * over the matrix. New rows and entries wait until a call needs the whole matrix, as a solve does,
 * and then go in together in one such pass.
 */

linprog_status linprog_problem_change_costs(linprog_problem* problem, int64_t count,
                                            const int64_t* indices, const double* f);

/* A side that is NULL stays as it is. */
linprog_status linprog_problem_change_bounds(linprog_problem* problem, int64_t count,
                                             const int64_t* indices, const double* lb,
                                             const double* ub);
linprog_status linprog_problem_change_row_sides(linprog_problem* problem, int64_t count,
                                                const int64_t* indices, const double* lower,
                                                const double* upper);

/* Not 0 marks a variable as an integer. The marks are kept, read from files and written to them,
 * for a solver that is built on this one. No solve enforces them. */
linprog_status linprog_problem_set_integer_marks(linprog_problem* problem, int64_t count,
                                                 const int64_t* indices, const int8_t* marks);

/* A value of 0 removes the entry. */
linprog_status linprog_problem_change_entries(linprog_problem* problem, int64_t count,
                                              const int64_t* row_indices,
                                              const int64_t* column_indices, const double* values);

/* Appends `count` variables with their columns in csc form; with column_starts NULL the columns
 * are empty. A bound that is NULL is infinite. */
linprog_status linprog_problem_add_variables(linprog_problem* problem, int64_t count,
                                             const double* f, const int64_t* column_starts,
                                             const int64_t* row_indices, const double* values,
                                             const double* lb, const double* ub);

/* Appends `count` rows, of which row i has the entries row_starts[i] to row_starts[i + 1] - 1; with
 * row_starts NULL they are empty. A side that is NULL is infinite. */
linprog_status linprog_problem_add_rows(linprog_problem* problem, int64_t count,
                                        const int64_t* row_starts, const int64_t* column_indices,
                                        const double* values, const double* lower,
                                        const double* upper);

/* The others keep their order and move up. */
linprog_status linprog_problem_delete_variables(linprog_problem* problem, int64_t count,
                                                const int64_t* indices);
linprog_status linprog_problem_delete_rows(linprog_problem* problem, int64_t count,
                                           const int64_t* indices);

/* ---- Looking at a problem ----------------------------------------------------------------------
 *
 * A _get_ function copies into the caller's arrays, and skips one that is NULL. `count` and
 * `indices` select as above. An infinite bound or side comes back as a true infinity.
 */

int64_t linprog_problem_num_variables(const linprog_problem* problem);
int64_t linprog_problem_num_rows(const linprog_problem* problem);
int64_t linprog_problem_num_nonzeros(const linprog_problem* problem);
int32_t linprog_problem_maximize(const linprog_problem* problem);
double linprog_problem_constant(const linprog_problem* problem);
const double* linprog_problem_x0(const linprog_problem* problem); /* NULL without one */

linprog_status linprog_problem_get_costs(const linprog_problem* problem, int64_t count,
                                         const int64_t* indices, double* f);
linprog_status linprog_problem_get_bounds(const linprog_problem* problem, int64_t count,
                                          const int64_t* indices, double* lb, double* ub);
linprog_status linprog_problem_get_row_sides(const linprog_problem* problem, int64_t count,
                                             const int64_t* indices, double* lower, double* upper);
linprog_status linprog_problem_get_entries(const linprog_problem* problem, int64_t count,
                                           const int64_t* row_indices,
                                           const int64_t* column_indices, double* values);
linprog_status linprog_problem_get_integer_marks(const linprog_problem* problem, int64_t count,
                                                 const int64_t* indices, int8_t* marks);

/* Chosen columns or rows, each sorted and without zeros. There are count + 1 starts. The last is
 * the number of entries, so a call for the starts alone tells how long the other arrays must be.
 * The first look at rows after a change of the matrix takes a pass over it. */
linprog_status linprog_problem_get_columns(const linprog_problem* problem, int64_t count,
                                           const int64_t* indices, int64_t* column_starts,
                                           int64_t* row_indices, double* values);
linprog_status linprog_problem_get_rows(const linprog_problem* problem, int64_t count,
                                        const int64_t* indices, int64_t* row_starts,
                                        int64_t* column_indices, double* values);

/* All rows, sorted and without zeros: num_variables + 1 starts, num_nonzeros of the others. */
linprog_status linprog_problem_get_matrix_csc(const linprog_problem* problem,
                                              int64_t* column_starts, int64_t* row_indices,
                                              double* values);

/* ---- Names -------------------------------------------------------------------------------------
 *
 * Names are UTF-8, and appear in messages and files. Once one variable has a name, the others are
 * called x1, x2, ... until they are given one; rows r1, r2, ...
 */

linprog_status linprog_problem_set_name(linprog_problem* problem, const char* name);
linprog_status linprog_problem_set_objective_name(linprog_problem* problem, const char* name);
linprog_status linprog_problem_set_variable_names(linprog_problem* problem, int64_t count,
                                                  const int64_t* indices, const char* const* names);
linprog_status linprog_problem_set_row_names(linprog_problem* problem, int64_t count,
                                             const int64_t* indices, const char* const* names);

/* Each is NULL where there is no name. */
const char* linprog_problem_name(const linprog_problem* problem);
const char* linprog_problem_objective_name(const linprog_problem* problem);
const char* linprog_problem_variable_name(const linprog_problem* problem, int64_t index);
const char* linprog_problem_row_name(const linprog_problem* problem, int64_t index);

/* The first index with that name, or -1. The first call, and the first after a deletion, builds an
 * index of the names; the others take constant time. */
int64_t linprog_problem_find_variable(const linprog_problem* problem, const char* name);
int64_t linprog_problem_find_row(const linprog_problem* problem, const char* name);

/* ---- Options -----------------------------------------------------------------------------------
 *
 * Names and values ignore letter case. linprog_option_at() lists the options.
 */

linprog_status linprog_options_create(linprog_options** out);
linprog_status linprog_options_copy(const linprog_options* options, linprog_options** out);
void linprog_options_free(linprog_options* options);

/* Every option also takes the value "default". */
linprog_status linprog_options_set(linprog_options* options, const char* name, const char* value);

/* For the options that take a number. An infinite MaxIter or MaxTime is no limit. */
linprog_status linprog_options_set_number(linprog_options* options, const char* name, double value);
linprog_status linprog_options_set_integer(linprog_options* options, const char* name,
                                           int64_t value);

/* Writes the value as linprog_options_set() takes it: "default" for one that is not set and depends
 * on other options. 32 bytes hold any value. */
linprog_status linprog_options_get(const linprog_options* options, const char* name, int64_t size,
                                   char* value);

/* For the options that take a number; NaN stands for "default". */
linprog_status linprog_options_get_number(const linprog_options* options, const char* name,
                                          double* value);

enum { LINPROG_OPTION_CHOICE = 0, LINPROG_OPTION_INTEGER = 1, LINPROG_OPTION_REAL = 2 };

typedef struct linprog_option_info {
  const char* name;       /* "MaxIter" */
  const char* other_name; /* "MaxIterations", or "" */
  int32_t type;           /* LINPROG_OPTION_... */
  const char* values;     /* the choices with ", " between them, or the range in words */
  const char* default_value;
  const char* help;
} linprog_option_info;

/* Option number `index`, or NULL past the last. It is valid for as long as the library is loaded.
 */
const linprog_option_info* linprog_option_at(int64_t index);

/* Where a solve stands. A figure that the phase does not have is NaN. */
typedef struct linprog_progress {
  const char* phase; /* such as "presolve" or "dual-simplex" */
  int64_t iterations;
  double objective, primal_infeasibility, dual_infeasibility;
  double seconds;
} linprog_progress;

/* Callbacks run on the thread that called the library, and their arguments last until they return.
 * They may call the library; only a change to the problem being solved is refused. Like the solve,
 * they run in the default floating-point mode, and the caller's comes back afterwards. */
typedef void (*linprog_log_callback)(void* user_data, const char* line); /* without a newline */
typedef int32_t (*linprog_progress_callback)(void* user_data, const linprog_progress* progress);

/* Takes what Display and Diagnostics print. With NULL that goes to standard output. */
linprog_status linprog_options_set_log_callback(linprog_options* options,
                                                linprog_log_callback callback, void* user_data);

/* Called often, in every phase. A value other than 0 stops the solve with the exitflag -1. */
linprog_status linprog_options_set_progress_callback(linprog_options* options,
                                                     linprog_progress_callback callback,
                                                     void* user_data);

/* Lets that many seconds pass before the first call of the progress callback, and between calls,
 * for a host in which a call is costly. The default is 0. */
linprog_status linprog_options_set_progress_interval(linprog_options* options, double seconds);

double linprog_options_progress_interval(const linprog_options* options);
linprog_status linprog_options_get_log_callback(const linprog_options* options,
                                                linprog_log_callback* callback, void** user_data);
linprog_status linprog_options_get_progress_callback(const linprog_options* options,
                                                     linprog_progress_callback* callback,
                                                     void** user_data);

/* ---- Solving -----------------------------------------------------------------------------------
 *
 * `options` may be NULL. An infeasible or unbounded problem is a success: the exitflag says so.
 */

linprog_status linprog_solve(const linprog_problem* problem, const linprog_options* options,
                             linprog_result** out);

/* Solves by the simplex from the basis of `earlier`, a result for this problem before any changes,
 * in about the time of the pivots needed. If `earlier` is NULL or has no basis, starts afresh. */
linprog_status linprog_solve_again(const linprog_problem* problem, const linprog_options* options,
                                   const linprog_result* earlier, linprog_result** out);

/* The same from another basis, such as one that a search tree has stored: a status for each
 * variable and row, as for linprog_problem_set_basis(). `earlier`, which may be NULL, only lends
 * its scaling and its memory, and its factors if they fit. */
linprog_status linprog_solve_from_basis(const linprog_problem* problem,
                                        const linprog_options* options,
                                        const linprog_result* earlier, const int8_t* variables,
                                        const int8_t* rows, linprog_result** out);

/* Crossover: goes from the point x to an optimal vertex and its basis. Any point will do; the
 * nearer it is to an optimum, the fewer the pivots. `shadow_prices`, one for each row, may be NULL.
 */
linprog_status linprog_solve_from_point(const linprog_problem* problem,
                                        const linprog_options* options, const double* x,
                                        const double* shadow_prices, linprog_result** out);

/* States and solves a problem in one call. A (m by n) and Aeq (meq by n) are row-major. */
linprog_status linprog_solve_dense(int64_t n, const double* f, int64_t m, const double* A,
                                   const double* b, int64_t meq, const double* Aeq,
                                   const double* beq, const double* lb, const double* ub,
                                   const linprog_options* options, linprog_result** out);

/* ---- Results -----------------------------------------------------------------------------------
 *
 * A result owns what its getters return, and outlives its problem. A getter returns NULL where the
 * result has no such thing.
 */

enum {
  LINPROG_EXIT_OPTIMAL = 1,          /* x, fval and lambda, verified on the caller's data */
  LINPROG_EXIT_LIMIT = 0,            /* MaxIter, MaxTime or Cutoff: the last point, if any */
  LINPROG_EXIT_INTERRUPTED = -1,     /* by the progress callback: the same */
  LINPROG_EXIT_INFEASIBLE = -2,      /* farkas; where two bounds cross, x is x0 */
  LINPROG_EXIT_UNBOUNDED = -3,       /* a feasible x, and ray */
  LINPROG_EXIT_NAN = -4,             /* NaN arose: the last finite point */
  LINPROG_EXIT_BOTH_INFEASIBLE = -5, /* the problem and its dual: farkas and ray */
  LINPROG_EXIT_STALLED = -7          /* no further progress: the best point */
};

typedef struct linprog_output {
  int64_t iterations, cgiterations;
  double constrviolation; /* the worst violation of a row or a bound */
  double firstorderopt;   /* the worst error in the conditions for an optimum */
  const char *algorithm, *message;
} linprog_output;

/* Multipliers, with f + A'ineqlin + Aeq'eqlin - lower + upper = 0; for a maximisation -f stands in
 * place of f. `lower` and `upper` are >= 0, and 0 on an infinite bound. `ineqlin` has an entry for
 * each inequality, in order: positive where its upper side binds, negative where its lower does. */
typedef struct linprog_lambda {
  int64_t num_variables, num_inequalities, num_equalities;
  const double *lower, *upper, *ineqlin, *eqlin;
} linprog_lambda;

int32_t linprog_result_exitflag(const linprog_result* result);
double linprog_result_fval(const linprog_result* result); /* in the problem's sense, or NaN */
const double* linprog_result_x(const linprog_result* result);
const linprog_output* linprog_result_output(const linprog_result* result); /* always there */
const linprog_lambda* linprog_result_lambda(const linprog_result* result);

/* Multipliers under which the constraints add up to 0 <= a negative number. There are none where a
 * row's own sides cross, or where a lower bound is +infinity or an upper one -infinity. */
const linprog_lambda* linprog_result_farkas(const linprog_result* result);

/* The `ineqlin` and `eqlin` of those as one list, with an entry for each row. */
const double* linprog_result_farkas_rows(const linprog_result* result);

/* No feasible point has a better fval than this. At an optimum it is fval. After a stop it comes
 * from the last multipliers, checked on the caller's data as an optimum's are, and is infinite if
 * they prove nothing. After a stop by Cutoff it lies beyond that. */
double linprog_result_dual_bound(const linprog_result* result);

/* The solve's time by the clock; NaN for a deserialized result. */
double linprog_result_seconds(const linprog_result* result);

/* Those of the iterations that led from a point to a vertex. */
int64_t linprog_result_crossover_iterations(const linprog_result* result);

/* A direction that improves the objective and that no constraint stops. */
const double* linprog_result_ray(const linprog_result* result);

/* The sizes of the problem when it was solved. */
int64_t linprog_result_num_variables(const linprog_result* result);
int64_t linprog_result_num_rows(const linprog_result* result);

/* a'x for each row. */
const double* linprog_result_row_activities(const linprog_result* result);

/* The change of fval per unit of each row's binding side, and of each variable's binding bound. */
const double* linprog_result_shadow_prices(const linprog_result* result);
const double* linprog_result_reduced_costs(const linprog_result* result);

void linprog_result_free(linprog_result* result);

/* ---- Precision ------------------------------------------------------------------------------ */

/* An estimate of how far fval is from the true optimum. NaN unless the exitflag is 1. */
double linprog_result_objective_error(const linprog_result* result);

/* The arithmetic that the answer needed: "double", "refined" or "rational" under Precision=auto,
 * and "exact" or "exact-decimal" where that was asked for and reached. */
const char* linprog_result_precision(const linprog_result* result);

enum {
  LINPROG_EXACT_OBJECTIVE = 0, /* one entry: fval */
  LINPROG_EXACT_X = 1,
  LINPROG_EXACT_SHADOW_PRICES = 2,
  LINPROG_EXACT_REDUCED_COSTS = 3,
  LINPROG_EXACT_FARKAS_ROWS = 4,      /* ineqlin and eqlin of the certificate, in the rows' order */
  LINPROG_EXACT_FARKAS_VARIABLES = 5, /* its upper - lower */
  LINPROG_EXACT_RAY = 6
};

/* With Precision=exact or exact-decimal: a part of the answer as fractions in lowest terms, such as
 * "-22/7" or "5". A NULL ends the list. NULL if the result has no such part. */
const char* const* linprog_result_fractions(const linprog_result* result, int32_t part);

/* Tests the JSON result in a file against the problem, in rational arithmetic and with no
 * tolerance. LINPROG_OK if its verdict is proved, and LINPROG_ERROR_ARGUMENT, with the reason, if
 * not. */
linprog_status linprog_problem_check_result(const linprog_problem* problem, const char* path);

/* ---- Bases ---------------------------------------------------------------------------------- */

/* The status of a variable, or of a row's activity. A free one that is not basic is at zero. */
enum { LINPROG_BASIC = 0, LINPROG_AT_LOWER = 1, LINPROG_AT_UPPER = 2, LINPROG_AT_ZERO = 3 };

typedef struct linprog_basis {
  int64_t num_variables, num_rows;
  const int8_t *variables, *rows;
} linprog_basis;

/* The simplex methods return a basis, and so does an interior point with Crossover=on. */
const linprog_basis* linprog_result_basis(const linprog_result* result);

/* The basis that the simplex methods start from. One that is singular, or has too many or too few
 * basic members, is repaired. It follows later changes to the problem. Two NULLs remove it. */
linprog_status linprog_problem_set_basis(linprog_problem* problem, const int8_t* variables,
                                         const int8_t* rows);
int32_t linprog_problem_has_basis(const linprog_problem* problem);
linprog_status linprog_problem_get_basis(const linprog_problem* problem, int8_t* variables,
                                         int8_t* rows);

/* ---- The tableau -------------------------------------------------------------------------------
 *
 * With n variables and m rows, A x + s = 0 defines the slack s of each row, and the slack of row i
 * counts as variable n + i. A basis B is m columns of [A I], each at a position from 0 to m - 1,
 * and the tableau is inverse(B) [A I]. All arrays are dense and in the caller's units.
 */

/* Factorises the basis of `result`, which follows changes to the problem as in a re-solve; with
 * NULL, the problem's start basis. A singular basis is repaired. The tableau outlives both
 * arguments. */
linprog_status linprog_tableau_create(const linprog_problem* problem, const linprog_result* result,
                                      linprog_tableau** out);
void linprog_tableau_free(linprog_tableau* tableau);

int64_t linprog_tableau_num_variables(const linprog_tableau* tableau); /* n */
int64_t linprog_tableau_num_rows(const linprog_tableau* tableau);

/* The variable at each position. */
linprog_status linprog_tableau_get_basic(const linprog_tableau* tableau, int64_t* variables);

/* A row: n values, and m values that are also that row of inverse(B). Either may be NULL. */
linprog_status linprog_tableau_get_row(linprog_tableau* tableau, int64_t position,
                                       double* of_variables, double* of_slacks);

/* The column of a variable or a slack, by position. */
linprog_status linprog_tableau_get_column(linprog_tableau* tableau, int64_t variable,
                                          double* values);

/* B x = b and B'y = c, with b and y by row, x and c by position. The two arrays may be one. */
linprog_status linprog_tableau_solve(linprog_tableau* tableau, const double* b, double* x);
linprog_status linprog_tableau_solve_transposed(linprog_tableau* tableau, const double* c,
                                                double* y);

/* ---- Many changes in one call ------------------------------------------------------------------
 *
 * Each of `count` scenarios is a small change to the problem. The problem as it stands is solved
 * first, from `earlier` if that is not NULL, and then each scenario from that basis, on as many
 * threads as Threads allows. No answer depends on the other scenarios or on the threads.
 *
 * Scenario k has the entries starts[k] to starts[k + 1] - 1 of `indices`, which are variables, and
 * of the values that go with them. With `starts` NULL each has one entry. MaxIter and Cutoff hold
 * for each scenario, and MaxTime and the progress callback for the whole call. Nothing is printed.
 */

/* An entry for each scenario, as in a result. A number that it does not have is NaN. */
typedef struct linprog_batch {
  int64_t count, num_variables;
  const int32_t* exitflags;
  const double *fvals, *dual_bounds;
  const int64_t* iterations;
  const double* x; /* one point after another if keep_x was not 0, else NULL */
} linprog_batch;

/* A scenario is a whole objective: the costs that it does not give are 0, and repeated ones add up.
 * The sense and the constant are the problem's. */
linprog_status linprog_solve_objectives(const linprog_problem* problem,
                                        const linprog_options* options,
                                        const linprog_result* earlier, int64_t count,
                                        const int64_t* starts, const int64_t* indices,
                                        const double* f, int32_t keep_x, linprog_batch** out);

/* A scenario gives some variables new bounds. A side that is NULL stays as it is. */
linprog_status linprog_solve_bound_changes(const linprog_problem* problem,
                                           const linprog_options* options,
                                           const linprog_result* earlier, int64_t count,
                                           const int64_t* starts, const int64_t* indices,
                                           const double* lb, const double* ub, int32_t keep_x,
                                           linprog_batch** out);
void linprog_batch_free(linprog_batch* batch);

/* ---- Analyses ----------------------------------------------------------------------------------
 *
 * `result` is the answer to `problem` as it stands. Of `options`, which may be NULL, the
 * tolerances, MaxTime and the callbacks count.
 */

/* An interval from[k] to to[k] for each variable or row k. An end may be infinite. */
typedef struct linprog_intervals {
  const double *from, *to;
} linprog_intervals;

/* How far each number may move, with the others held, while `basis` stays optimal. The two sides of
 * an equality or of a fixed variable move together. */
typedef struct linprog_ranging {
  int64_t num_variables, num_rows;
  const linprog_basis* basis;
  const linprog_intervals *cost, *lower, *upper; /* of the variables */
  const linprog_intervals *row_lower, *row_upper;
} linprog_ranging;

/* Needs an optimal result, and finds a basis if that has none. A stop is LINPROG_ERROR_LIMIT. */
linprog_status linprog_ranging_compute(const linprog_problem* problem,
                                       const linprog_options* options, const linprog_result* result,
                                       linprog_ranging** out);
void linprog_ranging_free(linprog_ranging* ranging);

enum {
  LINPROG_SIDE_NONE = 0,
  LINPROG_SIDE_LOWER = 1,
  LINPROG_SIDE_UPPER = 2,
  LINPROG_SIDE_BOTH = 3
};

/* An infeasible subset: bounds and sides of rows that no point satisfies together. */
typedef struct linprog_conflict {
  int64_t num_variables, num_rows;
  const int8_t *variables, *rows; /* LINPROG_SIDE_... for every variable and row */
  int32_t irreducible;            /* 1: without any one member the others can be satisfied */
} linprog_conflict;

/* Needs an infeasible result. After a stop the subset is infeasible, but may be reducible. */
linprog_status linprog_conflict_find(const linprog_problem* problem, const linprog_options* options,
                                     const linprog_result* result, linprog_conflict** out);
void linprog_conflict_free(linprog_conflict* conflict);

/* ---- Files and bytes ------------------------------------------------------------------------ */

/* `size` bytes, and a zero byte after them. */
typedef struct linprog_buffer {
  int64_t size;
  const char* data;
} linprog_buffer;

void linprog_buffer_free(linprog_buffer* buffer);

/* Reads MPS or CPLEX LP, plain or packed by gzip, bzip2 or xz. The content tells which. */
linprog_status linprog_problem_read(const char* path, linprog_problem** out);

/* The same from memory. Messages call the data `label`, which may be NULL. */
linprog_status linprog_problem_read_memory(int64_t size, const void* data, const char* label,
                                           linprog_problem** out);

/* What the reader had to assume or relax, such as integer marks; NULL past the last. */
const char* linprog_problem_notice(const linprog_problem* problem, int64_t index);

enum {
  LINPROG_FORMAT_AUTO = 0, /* by the path's extension */
  LINPROG_FORMAT_MPS = 1,  /* problems */
  LINPROG_FORMAT_LP = 2,
  LINPROG_FORMAT_TEXT = 3, /* results */
  LINPROG_FORMAT_JSON = 4,
  /* Add it to AUTO, MPS or LP. A problem is then written as HiGHS, CPLEX and Gurobi write it: with
   * its own sense, constant and ranges, and no helper variable. Clp and GLPK misread some of these.
   * A notice tells where a two-sided row is rounded (MPS) or becomes two rows (LP). */
  LINPROG_FORMAT_PLAIN = 16
};

/* What is written reads back to the same bits. A name that the format cannot hold is replaced, and
 * `notice`, which may be NULL, is told. A write that fails leaves an existing file whole. */
linprog_status linprog_problem_write(const linprog_problem* problem, const char* path,
                                     int32_t format, linprog_log_callback notice, void* user_data);
linprog_status linprog_problem_write_memory(const linprog_problem* problem, int32_t format,
                                            linprog_log_callback notice, void* user_data,
                                            linprog_buffer** out);

/* Writes a result with the names of its problem. */
linprog_status linprog_result_write(const linprog_result* result, const linprog_problem* problem,
                                    const char* path, int32_t format);
linprog_status linprog_result_write_memory(const linprog_result* result,
                                           const linprog_problem* problem, int32_t format,
                                           linprog_buffer** out);

/* MPS basis files. Reading one acts as linprog_problem_set_basis(). */
linprog_status linprog_problem_read_basis(linprog_problem* problem, const char* path);
linprog_status linprog_result_write_basis(const linprog_result* result,
                                          const linprog_problem* problem, const char* path);

/* An exact copy as bytes, for another process. Later versions of the library read it too, on any
 * machine of the same byte order. A restored result keeps its basis, but not its factors. */
linprog_status linprog_problem_serialize(const linprog_problem* problem, linprog_buffer** out);
linprog_status linprog_problem_deserialize(int64_t size, const void* data, linprog_problem** out);
linprog_status linprog_result_serialize(const linprog_result* result, linprog_buffer** out);
linprog_status linprog_result_deserialize(int64_t size, const void* data, linprog_result** out);

#ifdef __cplusplus
}
#endif

#endif /* LINPROG_H */
