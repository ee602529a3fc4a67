/* A client of version 1.0 that calls every function, and depends on every constant and field.
 * The ABI only grows, so this file must build and pass for ever: never edit it. A later version
 * adds a file of its own. It writes its files into the working directory. */
#include <math.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "linprog.h"

#define HOLDS(condition) holds((condition) != 0, #condition, __LINE__)
#define OK(call) HOLDS((call) == 0)

static void holds(int truth, const char* text, int line) {
  if (truth) return;
  fprintf(stderr, "line %d: %s\nlast error: %s\n", line, text, linprog_last_error());
  exit(1);
}

static int near(double a, double b) { return a - b < 1e-5 && b - a < 1e-5; }
static int near3(const double* x, double a, double b, double c) {
  return x != NULL && near(x[0], a) && near(x[1], b) && near(x[2], c);
}

static const double kCosts[] = {-5, -4, -6};
static const double kRows[] = {1, -1, 1, 3, 2, 4, 3, 2, 0};
static const double kSides[] = {20, 42, 30};
static const double kZeros[] = {0, 0, 0};
static const int64_t kStarts[] = {0, 3, 6, 8};
static const int64_t kInRow[] = {0, 1, 2, 0, 1, 2, 0, 1};
static const int64_t kInColumn[] = {0, 0, 0, 1, 1, 1, 2, 2};
static const double kValues[] = {1, 3, 3, -1, 2, 2, 1, 4};

static void check_constants(void) {
  const int now[] = {LINPROG_OK,
                     LINPROG_ERROR_ARGUMENT,
                     LINPROG_ERROR_FILE,
                     LINPROG_ERROR_SYNTAX,
                     LINPROG_ERROR_LIMIT,
                     LINPROG_ERROR_MEMORY,
                     LINPROG_ERROR_INTERNAL,
                     LINPROG_ERROR_CALLBACK,
                     LINPROG_ROW_MAJOR,
                     LINPROG_COLUMN_MAJOR,
                     LINPROG_OPTION_CHOICE,
                     LINPROG_OPTION_INTEGER,
                     LINPROG_OPTION_REAL,
                     LINPROG_EXIT_OPTIMAL,
                     LINPROG_EXIT_LIMIT,
                     LINPROG_EXIT_INTERRUPTED,
                     LINPROG_EXIT_INFEASIBLE,
                     LINPROG_EXIT_UNBOUNDED,
                     LINPROG_EXIT_NAN,
                     LINPROG_EXIT_BOTH_INFEASIBLE,
                     LINPROG_EXIT_STALLED,
                     LINPROG_BASIC,
                     LINPROG_AT_LOWER,
                     LINPROG_AT_UPPER,
                     LINPROG_AT_ZERO,
                     LINPROG_SIDE_NONE,
                     LINPROG_SIDE_LOWER,
                     LINPROG_SIDE_UPPER,
                     LINPROG_SIDE_BOTH,
                     LINPROG_FORMAT_AUTO,
                     LINPROG_FORMAT_MPS,
                     LINPROG_FORMAT_LP,
                     LINPROG_FORMAT_TEXT,
                     LINPROG_FORMAT_JSON};
  const int then[] = {0,  1,  2,  3,  4, 5, 6, 7, 0, 1, 0, 1, 2, 1, 0, -1, -2,
                      -3, -4, -5, -7, 0, 1, 2, 3, 0, 1, 2, 3, 0, 1, 2, 3,  4};
  HOLDS(sizeof now == sizeof then && memcmp(now, then, sizeof now) == 0);
  HOLDS(strncmp(linprog_version(), "1.", 2) == 0);
  if (sizeof(void*) != 8) return;
  HOLDS(offsetof(linprog_output, message) == 40 && offsetof(linprog_lambda, eqlin) == 48);
  HOLDS(offsetof(linprog_progress, seconds) == 40 && offsetof(linprog_option_info, help) == 40);
  HOLDS(offsetof(linprog_basis, rows) == 24 && offsetof(linprog_conflict, irreducible) == 32);
  HOLDS(offsetof(linprog_ranging, row_upper) == 56 && offsetof(linprog_intervals, to) == 8);
  HOLDS(offsetof(linprog_buffer, data) == 8);
}

static void count_line(void* count, const char* line) { *(int*)count += line != NULL; }

static int32_t count_progress(void* count, const linprog_progress* progress) {
  *(int*)count += progress->phase != NULL && progress->iterations >= 0 && progress->seconds >= 0;
  return 0;
}

static linprog_options* make_options(int* lines, int* calls) {
  linprog_options* first = NULL;
  linprog_options* options = NULL;
  OK(linprog_options_create(&first));
  OK(linprog_options_set(first, "Algorithm", "dual-simplex"));
  OK(linprog_options_set_number(first, "MaxTime", 600));
  OK(linprog_options_set_integer(first, "MaxIter", 1000));
  OK(linprog_options_set_log_callback(first, count_line, lines));
  OK(linprog_options_set_progress_callback(first, count_progress, calls));
  OK(linprog_options_set_progress_interval(first, 0));
  OK(linprog_options_copy(first, &options));
  linprog_options_free(first);

  char text[32];
  double number = 0;
  void* data = NULL;
  linprog_log_callback on_line = NULL;
  linprog_progress_callback on_progress = NULL;
  OK(linprog_options_get(options, "Algorithm", sizeof text, text));
  OK(linprog_options_get_number(options, "MaxIter", &number));
  OK(linprog_options_get_log_callback(options, &on_line, &data));
  OK(linprog_options_get_progress_callback(options, &on_progress, &data));
  HOLDS(strcmp(text, "dual-simplex") == 0 && number == 1000);
  HOLDS(on_line == count_line && on_progress == count_progress && data == calls);
  HOLDS(linprog_options_progress_interval(options) == 0);
  HOLDS(strcmp(linprog_option_at(0)->name, "Algorithm") == 0 && linprog_option_at(-1) == NULL);
  return options;
}

static linprog_problem* make_problem(void) {
  const char* const names[] = {"a", "b", "c"};
  linprog_problem* p = NULL;
  OK(linprog_problem_create(3, kCosts, &p));
  OK(linprog_problem_set_equalities_csc(p, 3, kStarts, kInRow, kValues, kSides));
  OK(linprog_problem_set_equalities_triplets(p, 3, 8, kInRow, kInColumn, kValues, kSides));
  OK(linprog_problem_set_equalities_dense(p, 3, 0, kRows, kSides));
  OK(linprog_problem_set_rows_csc(p, 3, kStarts, kInRow, kValues, NULL, kSides));
  OK(linprog_problem_set_rows_triplets(p, 3, 8, kInRow, kInColumn, kValues, NULL, kSides));
  OK(linprog_problem_set_rows_dense(p, 3, 0, kRows, NULL, kSides));
  OK(linprog_problem_set_inequalities_triplets(p, 3, 8, kInRow, kInColumn, kValues, kSides));
  OK(linprog_problem_set_inequalities_dense(p, 3, 0, kRows, kSides));
  OK(linprog_problem_set_inequalities_csc(p, 3, kStarts, kInRow, kValues, kSides));
  OK(linprog_problem_set_bounds(p, kZeros, NULL));
  OK(linprog_problem_set_x0(p, kZeros));
  OK(linprog_problem_set_maximize(p, 0));
  OK(linprog_problem_set_constant(p, 100));
  OK(linprog_problem_set_name(p, "plan"));
  OK(linprog_problem_set_objective_name(p, "cost"));
  OK(linprog_problem_set_variable_names(p, 3, NULL, names));
  OK(linprog_problem_set_row_names(p, 3, NULL, names));
  return p;
}

static void check_problem(const linprog_problem* p) {
  double first[8];
  double second[3];
  int64_t starts[4];
  int64_t rows[8];
  HOLDS(linprog_problem_num_variables(p) == 3 && linprog_problem_num_rows(p) == 3);
  HOLDS(linprog_problem_num_nonzeros(p) == 8 && !linprog_problem_maximize(p));
  HOLDS(linprog_problem_constant(p) == 100);
  OK(linprog_problem_get_costs(p, 3, NULL, first));
  HOLDS(near3(first, -5, -4, -6));
  OK(linprog_problem_get_bounds(p, 3, NULL, first, second));
  HOLDS(near3(first, 0, 0, 0) && second[0] == INFINITY);
  OK(linprog_problem_get_row_sides(p, 3, NULL, first, second));
  HOLDS(first[0] == -INFINITY && near3(second, 20, 42, 30));
  OK(linprog_problem_get_entries(p, 3, kInRow, kInColumn, first));
  HOLDS(near3(first, 1, 3, 3));
  OK(linprog_problem_get_matrix_csc(p, starts, rows, first));
  HOLDS(starts[3] == 8 && rows[7] == 1 && first[7] == 4);
  HOLDS(!strcmp(linprog_problem_name(p), "plan") &&
        !strcmp(linprog_problem_objective_name(p), "cost"));
  HOLDS(*linprog_problem_variable_name(p, 1) == 'b' && linprog_problem_find_variable(p, "c") == 2);
  HOLDS(*linprog_problem_row_name(p, 1) == 'b' && linprog_problem_find_row(p, "d") == -1);
  HOLDS(linprog_problem_notice(p, 0) == NULL);
}

static void check_result(const linprog_result* r) {
  const linprog_output* output = linprog_result_output(r);
  const linprog_lambda* lambda = linprog_result_lambda(r);
  const linprog_basis* basis = linprog_result_basis(r);
  HOLDS(linprog_result_exitflag(r) == 1 && near(linprog_result_fval(r), 22));
  HOLDS(linprog_result_num_variables(r) == 3 && linprog_result_num_rows(r) == 3);
  HOLDS(near3(linprog_result_x(r), 0, 15, 3) &&
        near3(linprog_result_row_activities(r), -12, 42, 30));
  HOLDS(near3(linprog_result_shadow_prices(r), 0, -1.5, -0.5));
  HOLDS(near3(linprog_result_reduced_costs(r), 1, 0, 0));
  HOLDS(linprog_result_ray(r) == NULL && linprog_result_farkas(r) == NULL);
  HOLDS(strcmp(output->algorithm, "dual-simplex") == 0 && near(output->constrviolation, 0));
  HOLDS(lambda->num_variables == 3 && lambda->num_inequalities == 3 && lambda->num_equalities == 0);
  HOLDS(near3(lambda->lower, 1, 0, 0) && near3(lambda->upper, 0, 0, 0));
  HOLDS(near3(lambda->ineqlin, 0, 1.5, 0.5));
  HOLDS(basis->variables[0] == 1 && basis->rows[0] == 0 && basis->rows[1] == 2);
}

static void check_bytes(const linprog_problem* p, const linprog_result* r) {
  linprog_buffer* buffer = NULL;
  linprog_problem* problem = NULL;
  linprog_result* result = NULL;
  OK(linprog_problem_write_memory(p, 1, NULL, NULL, &buffer));
  OK(linprog_problem_read_memory(buffer->size, buffer->data, "memory", &problem));
  HOLDS(linprog_problem_num_nonzeros(problem) == 8);
  linprog_problem_free(problem);
  linprog_buffer_free(buffer);
  OK(linprog_problem_serialize(p, &buffer));
  OK(linprog_problem_deserialize(buffer->size, buffer->data, &problem));
  check_problem(problem);
  HOLDS(near3(linprog_problem_x0(problem), 0, 0, 0));
  linprog_problem_free(problem);
  linprog_buffer_free(buffer);
  OK(linprog_result_serialize(r, &buffer));
  OK(linprog_result_deserialize(buffer->size, buffer->data, &result));
  check_result(result);
  linprog_result_free(result);
  linprog_buffer_free(buffer);
  OK(linprog_result_write_memory(r, p, 4, &buffer));
  HOLDS(buffer->data[0] == '{');
  linprog_buffer_free(buffer);
}

static void check_files(const linprog_problem* p, const linprog_result* r) {
  const char* const path = "frozen_client_1_0.tmp";
  linprog_problem* problem = NULL;
  int8_t variables[3];
  int8_t rows[3];
  OK(linprog_problem_write(p, path, 1, NULL, NULL));
  OK(linprog_problem_read(path, &problem));
  check_problem(problem);
  OK(linprog_result_write_basis(r, p, path));
  OK(linprog_problem_read_basis(problem, path));
  OK(linprog_problem_get_basis(problem, variables, rows));
  HOLDS(variables[1] == 0 && rows[2] == 2);
  OK(linprog_problem_set_basis(problem, NULL, NULL));
  HOLDS(!linprog_problem_has_basis(problem));
  linprog_problem_free(problem);
  OK(linprog_result_write(r, p, path, 3));
  OK(remove(path));
  HOLDS(linprog_problem_read(path, &problem) == 2 && strstr(linprog_last_error(), path) != NULL);
}

/* Ends with b >= 16 and c >= 0 against a last row of b + c <= 1. */
static void check_changes(const linprog_problem* original, const linprog_options* options,
                          const linprog_result* earlier) {
  const int64_t pair[] = {1, 2};
  const int64_t starts[] = {0, 2};
  const double ones[] = {1, 1};
  const double sixteen = 16;
  linprog_problem* p = NULL;
  linprog_result* result = NULL;
  linprog_conflict* conflict = NULL;
  OK(linprog_problem_copy(original, &p));
  OK(linprog_problem_change_costs(p, 2, pair, ones));
  OK(linprog_problem_change_bounds(p, 1, pair, &sixteen, NULL));
  OK(linprog_problem_change_row_sides(p, 1, NULL, NULL, &sixteen));
  OK(linprog_problem_change_entries(p, 2, pair, pair, ones));
  OK(linprog_problem_add_variables(p, 1, ones, starts, pair, ones, kZeros, NULL));
  OK(linprog_problem_add_rows(p, 1, starts, pair, ones, NULL, ones));
  OK(linprog_problem_delete_rows(p, 3, NULL));
  OK(linprog_problem_delete_variables(p, 1, NULL));
  OK(linprog_solve_again(p, options, earlier, &result));
  HOLDS(linprog_result_exitflag(result) == -2 && linprog_result_farkas(result)->ineqlin[0] > 0);
  OK(linprog_conflict_find(p, options, result, &conflict));
  HOLDS(conflict->irreducible && conflict->num_rows == 1 && conflict->rows[0] == 2);
  HOLDS(conflict->variables[0] == 1 && conflict->variables[1] == 1 && conflict->variables[2] == 0);
  linprog_conflict_free(conflict);
  linprog_result_free(result);
  linprog_problem_free(p);
}

int main(void) {
  int lines = 0;
  int calls = 0;
  check_constants();
  linprog_options* options = make_options(&lines, &calls);
  linprog_problem* problem = make_problem();
  linprog_result* result = NULL;
  linprog_ranging* ranging = NULL;
  OK(linprog_solve(problem, options, &result));
  HOLDS(lines > 0 && calls > 0);
  check_result(result);
  check_bytes(problem, result);
  check_files(problem, result);
  check_changes(problem, options, result);
  OK(linprog_ranging_compute(problem, options, result, &ranging));
  HOLDS(near(ranging->cost->from[0], -6) && near(ranging->row_upper->from[1], 30));
  linprog_ranging_free(ranging);
  linprog_result_free(result);
  linprog_problem_free(problem);

  OK(linprog_solve_dense(3, kCosts, 3, kRows, kSides, 0, NULL, NULL, kZeros, NULL, options,
                         &result));
  HOLDS(near3(linprog_result_x(result), 0, 15, 3));
  linprog_result_free(result);
  linprog_options_free(options);
  return 0;
}
