package io.catchflow.readers.netcdf;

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
  /** Over twice the columns of a global grid of 15 arc seconds. */
  private static final int LONGEST_AXIS = 200_000;

  /** The numbers along the first dimension, at this index of any other. */
  public double[] along(int others) throws IOException {
    int length = shape.isEmpty() ? 1 : shape.get(0);
    if (length < 0 || length > LONGEST_AXIS) {
      throw new IOException(
          "an axis has %s values, and the limit is %s; cut out a part"
              .formatted(Integer.toUnsignedString(length), LONGEST_AXIS));
    }
    double[] numbers = new double[length];
    int[] index = new int[shape.size()];
    Arrays.setAll(index, dimension -> dimension == 0 ? 0 : others);
    if (numbers.length > 0) {
      values.read(index, 0, numbers.length, numbers);
    }
    return numbers;
  }
}
