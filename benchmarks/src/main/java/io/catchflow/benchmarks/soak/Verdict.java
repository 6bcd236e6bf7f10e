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

  /** The medians of the first third of three samples or more. */
  static Sample first(List<Sample> samples) {
    return medians(samples.subList(0, samples.size() / 3));
  }

  /** The medians of the last third. */
  static Sample last(List<Sample> samples) {
    return medians(samples.subList(samples.size() - samples.size() / 3, samples.size()));
  }

  /** What did not hold. */
  static List<String> faults(List<Sample> samples, int revisionsPerSecond) {
    Sample first = first(samples);
    Sample last = last(samples);
    List<String> faults = new ArrayList<>();
    if (last.heapMegabytes() > HEAP_ALLOWANCE * first.heapMegabytes()) {
      faults.add("memory grew");
    }
    if (!(last.lag() <= Math.max(2 * first.lag(), BACKLOG_SECONDS * revisionsPerSecond))) {
      faults.add("lag grew");
    }
    if (!samples.stream().allMatch(sample -> sample.latencySeconds() <= MAX_LATENCY_SECONDS)) {
      faults.add("statuses came late, or not at all");
    }
    return faults;
  }

  private static Sample medians(List<Sample> samples) {
    return new Sample(
        median(samples, Sample::heapMegabytes),
        median(samples, Sample::lag),
        median(samples, Sample::latencySeconds));
  }

  private static double median(List<Sample> samples, ToDoubleFunction<Sample> figure) {
    return samples.stream().mapToDouble(figure).sorted().toArray()[samples.size() / 2];
  }
}
