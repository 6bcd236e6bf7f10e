package io.catchflow.processors.files;

import io.catchflow.processors.cleaning.Cleaner;
import io.catchflow.processors.cleaning.InputKind;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.avro.specific.SpecificRecord;

/**
 * Notices for rows without {@code revisedAt} that replace other rows. Such a row counts as issued
 * when it is published, which is by the rules but rarely what its author had in mind.
 */
final class Overlaps {
  private record Stated(String source, SpecificRecord record) {}

  private final Map<String, Stated> undated = new HashMap<>();
  private final Map<String, Integer> counts = new TreeMap<>();

  private Overlaps() {}

  /** The notices for tables that are published in the given order. */
  static List<String> notices(List<Table<?>> tables) {
    Overlaps overlaps = new Overlaps();
    tables.forEach(overlaps::addUndated);
    tables.forEach(overlaps::checkDated);
    return overlaps.counts.entrySet().stream()
        .map(entry -> entry.getKey() + ": " + entry.getValue())
        .toList();
  }

  private <T extends SpecificRecord> void addUndated(Table<T> table) {
    for (T record : table.records()) {
      if (Cleaner.revisedAt(record) == null) {
        Stated before = undated.put(key(table.kind(), record), new Stated(table.source(), record));
        if (before != null && !before.record().equals(record)) {
          count(table.source() + ": records that replace different ones in " + before.source());
        }
      }
    }
  }

  private <T extends SpecificRecord> void checkDated(Table<T> table) {
    for (T record : table.records()) {
      Stated rival =
          Cleaner.revisedAt(record) == null ? null : undated.get(key(table.kind(), record));
      if (rival != null) {
        count(
            "%s: records with a revisedAt that compete with undated ones in %s, which count as issued now"
                .formatted(table.source(), rival.source()));
      }
    }
  }

  private void count(String notice) {
    counts.merge(notice, 1, Integer::sum);
  }

  private static <T extends SpecificRecord> String key(InputKind<T> kind, T record) {
    return kind.stock(record) + "\0" + kind.identity(record);
  }
}
