package io.catchflow.benchmarks.soak;

import io.catchflow.checks.processes.Service;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;

/**
 * Measures a start of {@code serve} up to "Ready", after some history and after ten times as much.
 */
public final class Restart {
  private static final int STOCKS = 300;
  private static final int REVISIONS = 2;
  private static final int TIMES = 10;
  private static final int STARTS = 3;
  private static final double TARGET = 1.3;

  private record Cost(double cpuSeconds, double megabytes) {}

  private Restart() {}

  public static void main(String[] args) throws IOException {
    boolean met;
    try (SimulatedService served = new SimulatedService()) {
      System.out.printf("%-28s %8s %8s%n", "revisions of each stock", "CPU s", "MB read");
      restart("no stock", served);
      served.load(STOCKS);
      served.drain();
      revise(REVISIONS - 1, served);
      Cost few = restart("" + REVISIONS, served);
      revise((TIMES - 1) * REVISIONS, served);
      Cost many = restart("" + TIMES * REVISIONS, served);
      revise(1, served);
      served.service().jvm().kill();
      print("one more, and a crash", start(served.service()));
      double cpu = many.cpuSeconds() / few.cpuSeconds();
      double bytes = many.megabytes() / few.megabytes();
      met = cpu <= TARGET && bytes <= TARGET;
      System.out.printf(
          "%d times the history: %.2f times the CPU time and %.2f times the bytes. Within %.1f:"
              + " %s%n",
          TIMES, cpu, bytes, TARGET, met ? "yes" : "NO");
    }
    System.exit(met ? 0 : 1);
  }

  private static void revise(int rounds, SimulatedService served) {
    for (int round = 0; round < rounds; round++) {
      IntStream.range(0, STOCKS).forEach(served::revise);
      served.drain();
    }
  }

  /** The median of a few. */
  private static Cost restart(String when, SimulatedService served) throws IOException {
    List<Cost> costs = new ArrayList<>();
    for (int i = 0; i < STARTS; i++) {
      served.service().jvm().terminate();
      costs.add(start(served.service()));
    }
    Cost median = new Cost(median(costs, Cost::cpuSeconds), median(costs, Cost::megabytes));
    print(when, median);
    return median;
  }

  private static double median(List<Cost> costs, ToDoubleFunction<Cost> of) {
    return StatUtils.percentile(costs.stream().mapToDouble(of).toArray(), 50);
  }

  private static Cost start(Service service) throws IOException {
    service.startAndAwait();
    return new Cost(
        service.jvm().cpuTime().toMillis() / 1e3,
        service.jvm().bytesRead() / SimulatedService.MEGABYTE);
  }

  private static void print(String when, Cost cost) {
    System.out.printf("%-28s %8.1f %8.1f%n", when, cost.cpuSeconds(), cost.megabytes());
  }
}
