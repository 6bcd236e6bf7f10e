package io.catchflow.models.sampling;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;

/** A growing set of points with weights, held by coordinate so that loops over them vectorise. */
final class WeightedPoints {
  private final double[][] coordinates;
  private double[] weights = new double[1024];
  private int size;
  private double sum;
  private double sumOfSquares;
  private double largest;

  WeightedPoints(int dimension) {
    coordinates = new double[dimension][weights.length];
  }

  /** Copies the position. */
  void add(double[] position, double weight) {
    if (size == weights.length) {
      weights = Arrays.copyOf(weights, 2 * size);
      Arrays.setAll(coordinates, i -> Arrays.copyOf(coordinates[i], 2 * size));
    }
    for (int i = 0; i < position.length; i++) {
      coordinates[i][size] = position[i];
    }
    weights[size++] = weight;
    sum += weight;
    sumOfSquares += weight * weight;
    largest = Math.max(largest, weight);
  }

  /** (sum of w)^2 / sum of w^2, or zero without any weight. */
  double effectiveSize() {
    return sumOfSquares > 0 ? sum * sum / sumOfSquares : 0;
  }

  /** The heaviest point's share of all weight, or one without any weight. */
  double largestShare() {
    return sum > 0 ? largest / sum : 1;
  }

  double[] weights() {
    return Arrays.copyOf(weights, size);
  }

  /** The points, by coordinate and then by point. */
  double[][] coordinates() {
    return Arrays.stream(coordinates).map(c -> Arrays.copyOf(c, size)).toArray(double[][]::new);
  }

  double[] position(int index) {
    double[] position = new double[coordinates.length];
    for (int i = 0; i < position.length; i++) {
      position[i] = coordinates[i][index];
    }
    return position;
  }

  /** Ascending indices of {@code count} equally weighted points, by systematic resampling. */
  int[] resample(int count, UniformRandomProvider random) {
    int[] chosen = new int[count];
    double offset = random.nextDouble();
    double passed = weights[0];
    int index = 0;
    for (int i = 0; i < count; i++) {
      double target = (i + offset) * sum / count;
      while (passed <= target && index < size - 1) {
        passed += weights[++index];
      }
      chosen[i] = index;
    }
    return chosen;
  }

  /** Adds a resample to {@code other}, as distinct points whose weights sum to {@code count}. */
  void resampleInto(WeightedPoints other, int count, UniformRandomProvider random) {
    int[] chosen = resample(count, random);
    int from = 0;
    for (int to = 1; to <= count; to++) {
      if (to == count || chosen[to] != chosen[from]) {
        other.add(position(chosen[from]), to - from);
        from = to;
      }
    }
  }
}
