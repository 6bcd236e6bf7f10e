package io.catchflow.models.ensemble;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A ridge regression with thousands of columns, of which each row touches few. It is solved by
 * conjugate gradients, with each coefficient in units of its prior SD.
 */
final class SparseRidge {
  private static final int MAX_STEPS = 400;

  /** The search ends when the squared gradient is this small. The curvature is 1 or more. */
  private static final double TOLERANCE = 1e-3;

  /** A row's values in consecutive columns. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  record Block(int firstColumn, double[] values) {}

  private record Row(List<Block> blocks, double target, double precision) {}

  private final List<Double> priorSds = new ArrayList<>();
  private final List<Row> rows = new ArrayList<>();

  /** Adds columns whose coefficients have this prior SD, and returns the first one's position. */
  int columns(int count, double priorSd) {
    for (int i = 0; i < count; i++) {
      priorSds.add(priorSd);
    }
    return priorSds.size() - count;
  }

  void row(List<Block> blocks, double target, double noiseSd) {
    rows.add(new Row(blocks, target, 1 / (noiseSd * noiseSd)));
  }

  /** The coefficients' posterior mean, given the rows at the chosen positions. */
  double[] solve(IntPredicate chosen) {
    List<Row> used = IntStream.range(0, rows.size()).filter(chosen).mapToObj(rows::get).toList();
    double[] sds = Numbers.each(priorSds.size(), priorSds::get);
    double[] moments = new double[sds.length];
    used.forEach(row -> spread(row, row.precision() * row.target(), moments));
    double[] residual = Numbers.each(sds.length, j -> sds[j] * moments[j]);
    double[] direction = residual.clone();
    double[] solution = new double[sds.length];
    double size = Numbers.dot(residual, residual);
    for (int step = 0; step < MAX_STEPS && size > TOLERANCE; step++) {
      double[] curved = curve(used, sds, direction);
      double length = size / Numbers.dot(direction, curved);
      for (int j = 0; j < sds.length; j++) {
        solution[j] += length * direction[j];
        residual[j] -= length * curved[j];
      }
      double before = size;
      size = Numbers.dot(residual, residual);
      for (int j = 0; j < sds.length; j++) {
        direction[j] = residual[j] + size / before * direction[j];
      }
    }
    return Numbers.each(sds.length, j -> sds[j] * solution[j]);
  }

  /** The posterior's precision matrix times a direction. */
  private static double[] curve(List<Row> used, double[] sds, double[] direction) {
    double[] coefficients = Numbers.each(sds.length, j -> sds[j] * direction[j]);
    double[] sums = new double[sds.length];
    for (Row row : used) {
      double value = 0;
      for (Block block : row.blocks()) {
        double[] values = block.values();
        for (int k = 0; k < values.length; k++) {
          value += values[k] * coefficients[block.firstColumn() + k];
        }
      }
      spread(row, row.precision() * value, sums);
    }
    return Numbers.each(sds.length, j -> direction[j] + sds[j] * sums[j]);
  }

  private static void spread(Row row, double amount, double[] sums) {
    for (Block block : row.blocks()) {
      double[] values = block.values();
      for (int k = 0; k < values.length; k++) {
        sums[block.firstColumn() + k] += amount * values[k];
      }
    }
  }
}
