/* Prints the cores that it may use and OpenBLAS's thread count. With an argument it first loads
 * that library; without, it was linked to it. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <sched.h>
#include <stdio.h>
#include <string.h>

int main(int argc, char** argv) {
  void* library = dlopen(argc > 1 ? argv[1] : NULL, RTLD_NOW);
  void* symbol = library == NULL ? NULL : dlsym(library, "openblas_get_num_threads");
  cpu_set_t cores;
  if (symbol == NULL || sched_getaffinity(0, sizeof cores, &cores) != 0) return 1;
  int (*blas_threads)(void) = NULL;
  memcpy(&blas_threads, &symbol, sizeof symbol);
  printf("%d %d\n", CPU_COUNT(&cores), blas_threads());
  return 0;
}
