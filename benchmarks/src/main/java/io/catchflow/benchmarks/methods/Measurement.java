package io.catchflow.benchmarks.methods;

import java.util.Arrays;
import java.util.Locale;

/** A measurement beside its target. One that is not a number misses any target. */
record Measurement(String what, double value, String target, boolean met) {
  static Measurement atMost(String what, double value, int limit) {
    return new Measurement(what, value, "at most " + limit, value <= limit);
  }

  static Measurement atLeast(String what, double value, int limit) {
    return new Measurement(what, value, "at least " + limit, value >= limit);
  }

  /** The middle value, or the upper of the two in the middle. */
  static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }

  /** Prints a line of what a figure rests on. */
  static void detail(String format, Object... values) {
    System.out.println("  " + String.format(Locale.ROOT, format, values));
  }

  String line() {
    return String.format(
        Locale.ROOT, "  %-52s %8.2f   %-12s %s", what, value, target, met ? "met" : "MISSED");
  }
}
