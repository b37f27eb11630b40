// CHOLMOD's side of bench/sparse.ts, with its default settings. Usage: cholmod matrix-file

#include <stdio.h>
#include <suitesparse/cholmod.h>
#include <time.h>

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + 1e-9 * time.tv_nsec;
}

int main(int count, char **arguments) {
  FILE *file = count == 2 ? fopen(arguments[1], "rb") : NULL;
  int n;
  if (!file || fread(&n, sizeof n, 1, file) != 1) return 1;
  cholmod_common common;
  cholmod_start(&common);
  cholmod_sparse *a = cholmod_allocate_sparse(n, n, 1, 1, 1, 1, CHOLMOD_REAL, &common);
  if (fread(a->p, sizeof(int), n + 1, file) != (size_t)n + 1) return 1;
  size_t entries = ((int *)a->p)[n];
  cholmod_reallocate_sparse(entries, a, &common);
  if (fread(a->i, sizeof(int), entries, file) != entries) return 1;
  if (fread(a->x, sizeof(double), entries, file) != entries) return 1;
  cholmod_dense *b = cholmod_ones(n, 1, CHOLMOD_REAL, &common);

  double start = now();
  cholmod_factor *l = cholmod_analyze(a, &common);
  cholmod_factorize(a, l, &common);
  cholmod_dense *x = cholmod_solve(CHOLMOD_A, l, b, &common);
  double seconds = now() - start;

  double checksum = 0;
  for (int i = 0; i < n; i++) checksum += ((double *)x->x)[i];
  printf("{\"seconds\": %g, \"checksum\": %.17g, \"entries\": %.0f}\n", seconds, checksum, common.lnz);
  return 0;
}
