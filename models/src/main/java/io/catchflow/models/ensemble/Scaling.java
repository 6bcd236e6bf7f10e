package io.catchflow.models.ensemble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * How an input was spread among the training stocks.
 *
 * @param low the 0.5% quantile
 * @param high the 99.5% quantile
 */
record Scaling(double mean, double sd, double low, double high) {
  static final double LEAST_SD = 1e-6;

  Scaling {
    if (!(sd >= LEAST_SD && low <= high)) {
      throw new IllegalArgumentException("the SD must be 1e-6 or more, and the range in order");
    }
  }

  /**
   * The value in SDs from the mean, held within the training range. An unknown value is the mean.
   */
  double standard(double value) {
    return Double.isNaN(value) ? 0 : (Numbers.clamp(value, low, high) - mean) / sd;
  }

  /** Whether the value lies more than half an SD beyond the training range. */
  boolean isStrange(double value) {
    return value < low - sd / 2 || value > high + sd / 2;
  }

  static double[] standard(List<Scaling> scalings, double[] values) {
    double[] standard = new double[values.length];
    Arrays.setAll(standard, i -> scalings.get(i).standard(values[i]));
    return standard;
  }

  static void write(String prefix, List<Scaling> scalings, ModelText.Out out) {
    for (Input input : Input.ALL) {
      Scaling s = scalings.get(input.position());
      out.line(prefix + " " + input.key(), s.mean, s.sd, s.low, s.high);
    }
  }

  static List<Scaling> read(String prefix, ModelText.In in) {
    List<Scaling> scalings = new ArrayList<>();
    for (Input input : Input.ALL) {
      double[] n = in.numbers(prefix + " " + input.key(), 4);
      scalings.add(new Scaling(n[0], n[1], n[2], n[3]));
    }
    return List.copyOf(scalings);
  }
}
