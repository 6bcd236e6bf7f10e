package io.catchflow.processors.netcdf;

import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.exceptions.HdfException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Numbers in HDF5 chunks. A chunk that was never written reads as NaN. */
final class ChunkedValues implements Values {
  private final ChunkedDataset dataset;
  private final NumberType type;
  private final ByteOrder order;
  private final ChunkCache cache;
  private final int[] shape;
  private final int[] chunk;
  private final long[] strides;

  ChunkedValues(ChunkedDataset dataset, NumberType type, ByteOrder order, ChunkCache cache) {
    this.dataset = dataset;
    this.type = type;
    this.order = order;
    this.cache = cache;
    shape = dataset.getDimensions();
    chunk = dataset.getChunkDimensions();
    strides = StridedValues.strides(Arrays.stream(chunk).boxed().toList(), type);
  }

  @Override
  public void read(int[] index, int dimension, int count, double[] into) throws IOException {
    int[] at = index.clone();
    for (int done = 0; done < count; ) {
      at[dimension] = index[dimension] + done;
      int[] corner = new int[at.length];
      long number = 0;
      int first = 0;
      for (int i = 0; i < at.length; i++) {
        corner[i] = at[i] - at[i] % chunk[i];
        number = number * (shape[i] + 1L) + corner[i];
        first += (int) ((at[i] - corner[i]) * strides[i]);
      }
      int run = Math.min(count - done, corner[dimension] + chunk[dimension] - at[dimension]);
      ByteBuffer buffer = ByteBuffer.wrap(bytes(number, corner)).order(order);
      int stride = (int) strides[dimension];
      for (int i = 0; i < run; i++) {
        into[done++] = buffer.capacity() == 0 ? Double.NaN : type.read(buffer, first + i * stride);
      }
    }
  }

  private byte[] bytes(long number, int[] corner) throws IOException {
    try {
      return cache.get(this, number, () -> decompress(corner));
    } catch (RuntimeException e) {
      throw new IOException(dataset.getName() + " cannot be decompressed: " + e.getMessage(), e);
    }
  }

  private byte[] decompress(int[] corner) {
    try {
      return dataset.isEmpty() ? new byte[0] : dataset.getDecompressedChunk(corner);
    } catch (HdfException e) {
      // The library has no other way to say that a chunk is absent.
      if (String.valueOf(e.getMessage()).startsWith("No chunk with offset")) {
        return new byte[0];
      }
      throw e;
    }
  }
}
