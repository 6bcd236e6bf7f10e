package io.catchflow.benchmarks.soak;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Compares the last third of a soak with the first. */
final class Verdict {
  /** The live heap of a working process wanders by about this much. */
  private static final double HEAP_ALLOWANCE = 1.05;

  /** The longest that a fold holds a stock back by default. */
  private static final double MAX_LATENCY_SECONDS = 30;

  /** The backlog may hold the input of this long, however little it held at first. */
  private static final double BACKLOG_SECONDS = 10;

  /**
   * One look at the service.
   *
   * @param lag the offsets left, summed over the stages
   * @param latencySeconds the mean time from input to status since the last look; NaN without any
   */
  record Sample(double heapMegabytes, double lag, double latencySeconds) {}

  private Verdict() {}

  /** What did not hold, given three samples or more. */
  static List<String> faults(List<Sample> samples, int revisionsPerSecond) {
    int third = samples.size() / 3;
    List<Sample> first = samples.subList(0, third);
    List<Sample> last = samples.subList(samples.size() - third, samples.size());
    List<String> faults = new ArrayList<>();
    if (median(last, Sample::heapMegabytes)
        > HEAP_ALLOWANCE * median(first, Sample::heapMegabytes)) {
      faults.add("memory grew");
    }
    double allowed = Math.max(2 * median(first, Sample::lag), BACKLOG_SECONDS * revisionsPerSecond);
    if (!(median(last, Sample::lag) <= allowed)) {
      faults.add("lag grew");
    }
    if (!samples.stream().allMatch(sample -> sample.latencySeconds() <= MAX_LATENCY_SECONDS)) {
      faults.add("statuses came late, or not at all");
    }
    return faults;
  }

  private static double median(List<Sample> samples, ToDoubleFunction<Sample> figure) {
    return samples.stream().mapToDouble(figure).sorted().toArray()[samples.size() / 2];
  }
}
