package io.catchflow.processors.cleaning;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The latest deletes. Debezium follows each with a tombstone under the same key, which says nothing
 * more. If a restart falls between the two, the tombstone is judged alone.
 */
final class RecentDeletes {
  private static final int MOST = 10_000;

  private record Place(String partition, long offset) {}

  /** Only keys' hashes are kept, since a key may be large. */
  private final Map<Place, Integer> keys =
      new LinkedHashMap<>() {
        @Override
        protected boolean removeEldestEntry(Map.Entry<Place, Integer> eldest) {
          return size() > MOST;
        }
      };

  synchronized void note(@Nullable String key, Cleaner.Origin origin) {
    if (key != null) {
      keys.put(new Place(origin.source(), origin.offset()), key.hashCode());
    }
  }

  /** Whether a delete with this key came shortly before, in the same partition. */
  synchronized boolean precede(@Nullable String key, Cleaner.Origin origin) {
    // Another producer's batch, or a transaction's marker, may lie between the two.
    for (int back = 1; key != null && back <= MOST / 10; back++) {
      Integer hash = keys.get(new Place(origin.source(), origin.offset() - back));
      if (hash != null && hash == key.hashCode()) {
        return true;
      }
    }
    return false;
  }
}
