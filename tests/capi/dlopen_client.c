/* Loads the library, solves, and unloads it, many times over: dlopen_client PATH */
#include <dlfcn.h>
#include <stdio.h>
#include <string.h>

#include "linprog.h"

enum { kRounds = 30 };

/* ISO C has no cast from dlsym's result to a pointer to a function. */
#define LOAD(name)                           \
  __typeof__(&linprog_##name) name;          \
  symbol = dlsym(library, "linprog_" #name); \
  if (symbol == NULL) return 0;              \
  memcpy(&name, &symbol, sizeof symbol)

static int solves(void* library) {
  void* symbol = NULL;
  LOAD(solve_dense);
  LOAD(result_fval);
  LOAD(result_free);
  LOAD(last_error);
  const double f[] = {-5, -4, -6};
  const double a[] = {1, -1, 1, 3, 2, 4, 3, 2, 0};
  const double b[] = {20, 42, 30};
  const double lb[] = {0, 0, 0};
  linprog_result* result = NULL;
  if (solve_dense(3, f, 3, a, b, 0, NULL, NULL, lb, NULL, NULL, &result) != LINPROG_OK) return 0;
  const double error = result_fval(result) + 78;
  result_free(result);
  /* A failure throws inside the library, and touches its thread-local storage. */
  return error * error < 1e-10 &&
         solve_dense(-1, f, 3, a, b, 0, NULL, NULL, lb, NULL, NULL, &result) != LINPROG_OK &&
         strstr(last_error(), "n is -1") != NULL;
}

static int fail(const char* reason) {
  fprintf(stderr, "%s\n", reason);
  return 1;
}

int main(int argc, char** argv) {
  if (argc != 2) return fail("usage: dlopen_client PATH");
  for (int round = 0; round < kRounds; ++round) {
    void* library = dlopen(argv[1], RTLD_NOW | RTLD_LOCAL);
    if (library == NULL) return fail(dlerror());
    if (!solves(library)) return fail("the loaded library did not give the right answers");
    if (dlclose(library) != 0) return fail(dlerror());
    if (dlopen(argv[1], RTLD_NOW | RTLD_NOLOAD) != NULL) return fail("the library stayed loaded");
  }
  return 0;
}
