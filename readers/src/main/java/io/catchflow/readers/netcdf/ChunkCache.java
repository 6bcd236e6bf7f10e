package io.catchflow.readers.netcdf;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;

/** The chunks that were last decompressed, of all the files that are read together. One thread. */
public final class ChunkCache {
  private static final long BUDGET_BYTES = 128L << 20;

  /** A tile reads this many variables in turn, however large their chunks are. */
  private static final int ALWAYS_KEPT = 4;

  private record Key(Values owner, long chunk) {}

  private final Map<Key, byte[]> chunks = new LinkedHashMap<>(16, 0.75f, true);
  private long bytes;

  byte[] get(Values owner, long chunk, Supplier<byte[]> decompress) {
    Key key = new Key(owner, chunk);
    byte[] found = chunks.get(key);
    if (found == null) {
      Iterator<byte[]> eldest = chunks.values().iterator();
      while (bytes > BUDGET_BYTES && chunks.size() >= ALWAYS_KEPT) {
        bytes -= eldest.next().length;
        eldest.remove();
      }
      found = decompress.get();
      chunks.put(key, found);
      bytes += found.length;
    }
    return found;
  }
}
