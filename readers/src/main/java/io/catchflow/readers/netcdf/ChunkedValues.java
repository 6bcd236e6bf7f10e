package io.catchflow.readers.netcdf;

import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.exceptions.HdfException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Numbers in HDF5 chunks. A chunk that was never written reads as NaN. */
final class ChunkedValues implements Values {
  /** Over three times a global map at 4 km in single precision. */
  private static final int LARGEST_CHUNK_MB = 512;

  private final ChunkedDataset dataset;
  private final NumberType type;
  private final ByteOrder order;
  private final ChunkCache cache;
  private final int[] shape;
  private final int[] chunk;
  private final long[] strides;
  private final double chunkBytes;

  ChunkedValues(ChunkedDataset dataset, NumberType type, ByteOrder order, ChunkCache cache) {
    this.dataset = dataset;
    this.type = type;
    this.order = order;
    this.cache = cache;
    shape = dataset.getDimensions();
    chunk = dataset.getChunkDimensions();
    strides = StridedValues.strides(Arrays.stream(chunk).boxed().toList(), type);
    chunkBytes = Arrays.stream(chunk).asDoubleStream().reduce(type.bytes, (a, b) -> a * b);
  }

  @Override
  public void read(int[] index, int dimension, int count, double[] into) throws IOException {
    checkChunks();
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
      int run = Math.min(count - done, chunk[dimension] - (at[dimension] - corner[dimension]));
      ByteBuffer buffer = ByteBuffer.wrap(bytes(number, corner)).order(order);
      int stride = (int) strides[dimension];
      for (int i = 0; i < run; i++) {
        into[done++] = buffer.capacity() == 0 ? Double.NaN : type.read(buffer, first + i * stride);
      }
    }
  }

  /** Not in the constructor, as a variable that is never read does no harm. */
  private void checkChunks() throws IOException {
    if (chunk.length != shape.length || Arrays.stream(chunk).anyMatch(side -> side < 1)) {
      throw fault("is damaged: its chunks are " + Arrays.toString(chunk), null);
    }
    if (chunkBytes > LARGEST_CHUNK_MB << 20) {
      throw fault("has chunks of over " + LARGEST_CHUNK_MB + " MB; make them smaller", null);
    }
  }

  private byte[] bytes(long number, int[] corner) throws IOException {
    byte[] bytes;
    try {
      bytes = cache.get(this, number, () -> decompress(corner));
    } catch (RuntimeException e) {
      throw fault("cannot be decompressed: " + e.getMessage(), e);
    } catch (OutOfMemoryError | StackOverflowError e) {
      // The library inflates a chunk, and follows an index, for as long as either goes on.
      throw fault("is damaged, or its chunks are too large for this heap", e);
    }
    if (bytes.length > 0 && bytes.length < chunkBytes) {
      throw fault("is damaged: a chunk has fewer values than it states", null);
    }
    return bytes;
  }

  private IOException fault(String what, @Nullable Throwable cause) {
    return new IOException(dataset.getName() + " " + what, cause);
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
