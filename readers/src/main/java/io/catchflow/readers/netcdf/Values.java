package io.catchflow.readers.netcdf;

import java.io.IOException;

/** A variable's numbers, as they are stored. */
public interface Values {
  /** Reads {@code count} numbers along one dimension, from the given index in every dimension. */
  void read(int[] index, int dimension, int count, double[] into) throws IOException;
}
