package io.catchflow.processors.geometry;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Checks that well-known binary holds what it declares. JTS follows collections to any depth, and
 * allocates for each before it reads.
 */
final class WkbLayout {
  private static final int POINT = 1;
  private static final int LINE = 2;
  private static final int POLYGON = 3;
  private static final int MAX_DEPTH = 8;

  // PostGIS marks further coordinates and a reference system with flags, and ISO with thousands.
  private static final int Z_FLAG = 0x8000_0000;
  private static final int M_FLAG = 0x4000_0000;
  private static final int SRID_FLAG = 0x2000_0000;

  private WkbLayout() {}

  /**
   * Walks the bytes, and allocates nothing.
   *
   * @throws IllegalArgumentException if they do not
   */
  static void check(byte[] wkb) {
    try {
      geometry(ByteBuffer.wrap(wkb), 0);
    } catch (BufferUnderflowException e) {
      throw new IllegalArgumentException("wkb is not well-known binary", e);
    }
  }

  private static void geometry(ByteBuffer in, int depth) {
    byte order = in.get();
    if ((order & ~1) != 0) {
      throw new IllegalArgumentException("wkb is not well-known binary");
    }
    if (depth > MAX_DEPTH) {
      throw new IllegalArgumentException("wkb is nested more than " + MAX_DEPTH + " deep");
    }
    int word = in.order(order == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN).getInt();
    if ((word & SRID_FLAG) != 0) {
      in.getInt();
    }
    int type = (word & 0xffff) % 1000;
    int pointBytes = Double.BYTES * coordinates(word);
    int parts = type == POINT || type == LINE ? 1 : count(in, Integer.BYTES);
    for (int part = 0; part < parts; part++) {
      if (type > POLYGON) {
        geometry(in, depth + 1);
      } else {
        int points = type == POINT ? 1 : count(in, pointBytes);
        in.position(in.position() + points * pointBytes);
      }
    }
  }

  private static int coordinates(int word) {
    int thousands = (word & 0xffff) / 1000;
    boolean z = (word & Z_FLAG) != 0 || thousands == 1 || thousands == 3;
    boolean m = (word & M_FLAG) != 0 || thousands == 2 || thousands == 3;
    return 2 + (z ? 1 : 0) + (m ? 1 : 0);
  }

  private static int count(ByteBuffer in, int leastBytesEach) {
    int count = in.getInt();
    if (count < 0 || count > in.remaining() / leastBytesEach) {
      throw new IllegalArgumentException("wkb declares more than it holds");
    }
    return count;
  }
}
