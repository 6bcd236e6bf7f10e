package io.catchflow.benchmarks.methods;

import java.io.IOException;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Scanner;
import java.util.stream.IntStream;

/** The product's Schaefer kernel and the same loop in C, in turns and on the same input. */
final class KernelRace {
  /** The fewest draws that {@code cmsy} projects at once, at which a loop's overhead shows most. */
  private static final int LANES = 256;

  private static final int YEARS = 50;
  private static final int REPEATS = 20_000;
  private static final int WARM_UP_ROUNDS = 10;
  private static final int ROUNDS = 21;

  /** The kernel is no part of the library's interface, so it is looked up. */
  private static final MethodHandle PROJECT = kernel();

  private final double[] start = ramp(LANES, 0.5, 0.4);
  private final double[] rate = ramp(LANES, 0.2, 0.8);
  private final double[] inverseK = ramp(LANES, 0.01, 0.2);
  private final double[] catches = ramp(YEARS, 0.1, 0.9);
  private final double[] depletion = new double[LANES];

  /** The median over the rounds of Java's CPU time over C's. */
  double ratio(Path source, Path work) throws IOException, InterruptedException {
    Path program = work.resolve("schaefer");
    Programs.output(work, "gcc", "-O3", "-march=native", "-o", program, source);
    for (int round = 0; round < WARM_UP_ROUNDS; round++) {
      nanosInJava();
    }
    double[] java = new double[ROUNDS];
    double[] c = new double[ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      java[round] = nanosInJava();
      try (Scanner words = new Scanner(Programs.output(work, program, LANES, YEARS, REPEATS))) {
        c[round] = Double.parseDouble(words.next());
        requireSame(Double.parseDouble(words.next()));
      }
    }
    Measurement.detail(
        "ns for a draw and year: Java %.3f, C %.3f",
        Measurement.median(java), Measurement.median(c));
    return Measurement.median(
        IntStream.range(0, ROUNDS).mapToDouble(i -> java[i] / c[i]).toArray());
  }

  /** C may fuse a multiplication with an addition, so the last bits differ. */
  private void requireSame(double sumInC) {
    double sum = Arrays.stream(depletion).sum();
    if (!(Math.abs(sum / sumInC - 1) < 1e-9)) {
      throw new IllegalStateException("the loops differ: Java gives " + sum + ", and C " + sumInC);
    }
  }

  private double nanosInJava() {
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    long began = threads.getCurrentThreadCpuTime();
    for (int repeat = 0; repeat < REPEATS; repeat++) {
      System.arraycopy(start, 0, depletion, 0, LANES);
      try {
        PROJECT.invokeExact(depletion, rate, inverseK, LANES, catches, 0, YEARS);
      } catch (Throwable e) {
        throw new IllegalStateException("the kernel failed", e);
      }
    }
    return (double) (threads.getCurrentThreadCpuTime() - began) / LANES / YEARS / REPEATS;
  }

  private static double[] ramp(int count, double first, double rise) {
    return IntStream.range(0, count).mapToDouble(i -> first + rise * i / count).toArray();
  }

  private static MethodHandle kernel() {
    Class<?> row = double[].class;
    MethodType type =
        MethodType.methodType(void.class, row, row, row, int.class, row, int.class, int.class);
    try {
      Class<?> kernel = Class.forName("io.catchflow.models.catchonly.SchaeferKernel");
      return MethodHandles.privateLookupIn(kernel, MethodHandles.lookup())
          .findStatic(kernel, "project", type);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the kernel has moved", e);
    }
  }
}
