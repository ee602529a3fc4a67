/* Minimises -5 x1 - 4 x2 - 6 x3 subject to three inequalities and x >= 0.
 *
 *     cc first.c $(pkg-config --cflags --libs linprog) && ./a.out
 */
#include <stdio.h>

#include <linprog.h>

int main(void) {
  const double f[] = {-5, -4, -6};
  const double a[] = {1, -1, 1, 3, 2, 4, 3, 2, 0}; /* row by row */
  const double b[] = {20, 42, 30};
  const double lb[] = {0, 0, 0};

  linprog_result* result = NULL;
  if (linprog_solve_dense(3, f, 3, a, b, 0, NULL, NULL, lb, NULL, NULL, &result) != LINPROG_OK) {
    fprintf(stderr, "%s\n", linprog_last_error());
    return 1;
  }
  const int is_optimal = linprog_result_exitflag(result) == LINPROG_EXIT_OPTIMAL;
  if (is_optimal) {
    const double* x = linprog_result_x(result);
    const linprog_lambda* lambda = linprog_result_lambda(result);
    printf("fval    = %.2f\n", linprog_result_fval(result));
    printf("x       = %.2f %.2f %.2f\n", x[0], x[1], x[2]);
    printf("ineqlin = %.2f %.2f %.2f\n", lambda->ineqlin[0], lambda->ineqlin[1],
           lambda->ineqlin[2]);
    printf("lower   = %.2f %.2f %.2f\n", lambda->lower[0], lambda->lower[1], lambda->lower[2]);
  }
  linprog_result_free(result);
  return is_optimal ? 0 : 1;
}
