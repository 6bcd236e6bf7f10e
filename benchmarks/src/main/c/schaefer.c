/*
 * The baseline of the Schaefer kernel: the loop of SchaeferKernel.java, on the input of KernelRace.java.
 *
 * schaefer LANES YEARS REPEATS   prints the CPU ns for a draw and year, and the sum of every last P
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static double next(double p, double r, double harvest) { return p + r * p * (1 - p) - harvest; }

/* Hidden from the optimiser's view of main, which could otherwise merge the repeats. YEARS is even. */
__attribute__((noipa)) static void project(double *restrict p, const double *restrict r,
                                           const double *restrict inverse_k, int lanes,
                                           const double *restrict catches, int years) {
  for (int t = 0; t < years; t += 2)
    for (int i = 0; i < lanes; i++)
      p[i] = next(next(p[i], r[i], catches[t] * inverse_k[i]), r[i], catches[t + 1] * inverse_k[i]);
}

static double *ramp(int count, double first, double rise) {
  double *values = aligned_alloc(64, (count + 7) / 8 * 64);
  if (!values) abort();
  for (int i = 0; i < count; i++) values[i] = first + rise * i / count;
  return values;
}

static double cpu_ns(void) {
  struct timespec now;
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return 1e9 * now.tv_sec + now.tv_nsec;
}

int main(int argc, char **argv) {
  if (argc != 4) {
    fputs("usage: schaefer LANES YEARS REPEATS\n", stderr);
    return 2;
  }
  int lanes = atoi(argv[1]), years = atoi(argv[2]), repeats = atoi(argv[3]);
  double *start = ramp(lanes, 0.5, 0.4), *r = ramp(lanes, 0.2, 0.8), *inverse_k = ramp(lanes, 0.01, 0.2);
  double *catches = ramp(years, 0.1, 0.9), *p = ramp(lanes, 0, 0);
  double began = cpu_ns();
  for (int repeat = 0; repeat < repeats; repeat++) {
    memcpy(p, start, lanes * sizeof *p);
    project(p, r, inverse_k, lanes, catches, years);
  }
  double ns = (cpu_ns() - began) / lanes / years / repeats, sum = 0;
  for (int i = 0; i < lanes; i++) sum += p[i];
  printf("%.6f %.17g\n", ns, sum);
  return 0;
}
