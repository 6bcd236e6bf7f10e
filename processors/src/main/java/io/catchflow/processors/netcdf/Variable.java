package io.catchflow.processors.netcdf;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** A numeric variable of an open file. */
public record Variable(
    String name,
    List<String> dimensions,
    List<Integer> shape,
    NumberType type,
    Attributes attributes,
    Values values) {
  /** The numbers along the first dimension, at this index of any other. */
  public double[] along(int others) throws IOException {
    double[] numbers = new double[shape.isEmpty() ? 1 : shape.get(0)];
    int[] index = new int[shape.size()];
    Arrays.setAll(index, dimension -> dimension == 0 ? 0 : others);
    if (numbers.length > 0) {
      values.read(index, 0, numbers.length, numbers);
    }
    return numbers;
  }
}
