package io.catchflow.readers.netcdf;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.List;

/** Numbers that lie uncompressed, a fixed number of bytes apart along each dimension. */
final class StridedValues implements Values {
  /** Over a wider gap, a read for each number is cheaper than one read of all that lies between. */
  private static final int WIDEST_GAP = 2048;

  /** Fills a buffer from a position. */
  interface Bytes {
    void read(ByteBuffer into, long position) throws IOException;
  }

  private final Bytes bytes;
  private final NumberType type;
  private final ByteOrder order;
  private final long[] strides;

  StridedValues(Bytes bytes, NumberType type, ByteOrder order, long[] strides) {
    this.bytes = bytes;
    this.type = type;
    this.order = order;
    this.strides = strides;
  }

  /** The strides of an array whose last dimension varies fastest. */
  static long[] strides(List<Integer> shape, NumberType type) {
    long[] strides = new long[shape.size()];
    long stride = type.bytes;
    for (int dimension = strides.length - 1; dimension >= 0; dimension--) {
      strides[dimension] = stride;
      stride *= shape.get(dimension);
    }
    return strides;
  }

  static Bytes from(FileChannel channel, long start) {
    return (into, position) -> {
      while (into.hasRemaining()) {
        long at = start + position + into.position();
        if (at < 0 || at > Long.MAX_VALUE - into.remaining() || channel.read(into, at) < 0) {
          throw new EOFException("the file is cut short; download it again");
        }
      }
    };
  }

  static Bytes from(ByteBuffer all) {
    return (into, position) -> {
      if (position < 0 || position > all.limit() - into.remaining()) {
        throw new EOFException("the file is damaged: a variable has fewer values than it states");
      }
      into.put(all.slice((int) position, into.remaining()));
    };
  }

  @Override
  public void read(int[] index, int dimension, int count, double[] into) throws IOException {
    long first = 0;
    for (int i = 0; i < index.length; i++) {
      first += index[i] * strides[i];
    }
    long stride = count == 1 ? 0 : strides[dimension];
    int atOnce = stride > WIDEST_GAP || stride < 0 ? 1 : count;
    ByteBuffer buffer = ByteBuffer.allocate(Math.toIntExact((atOnce - 1) * stride + type.bytes));
    for (int done = 0; done < count; done += atOnce) {
      bytes.read(buffer.clear(), first + done * stride);
      buffer.order(order);
      for (int i = 0; i < atOnce; i++) {
        into[done + i] = type.read(buffer, (int) (i * stride));
      }
    }
  }
}
