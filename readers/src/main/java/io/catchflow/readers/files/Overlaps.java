package io.catchflow.readers.files;

import io.catchflow.processors.cleaning.Cleaner;
import io.catchflow.processors.kinds.InputKind;
import io.catchflow.processors.kinds.InputKinds;
import io.catchflow.processors.kinds.Table;
import io.catchflow.schemas.Landing;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;

/**
 * Notices for rows without {@code revisedAt} that replace other rows. Such a row counts as issued
 * when it is published, which is by the rules but rarely what its author had in mind.
 */
final class Overlaps {
  private record Stated(String source, SpecificRecord record) {}

  private final Map<String, Stated> undated = new HashMap<>();
  private final Map<String, Integer> counts = new TreeMap<>();

  private final Set<String> added = new TreeSet<>();

  private Overlaps() {}

  /** The notices for tables that are published in the given order. */
  static List<String> notices(List<Table<?>> tables) {
    Overlaps overlaps = new Overlaps();
    for (Table<?> table : tables) {
      // A table on its own can clash only with itself, and only if some of its rows are dated.
      boolean alone =
          tables.stream().filter(other -> other.kind().equals(table.kind())).count() == 1;
      if (!alone
          || table.records().stream().anyMatch(record -> Cleaner.revisedAt(record) != null)) {
        overlaps.addUndated(table);
      }
    }
    tables.forEach(overlaps::checkDated);
    overlaps.checkReporters(
        tables.stream().filter(table -> table.kind().equals(InputKinds.LANDINGS)).toList());
    return Stream.concat(
            overlaps.counts.entrySet().stream()
                .map(entry -> entry.getKey() + ": " + entry.getValue()),
            overlaps.added.stream())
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

  /** Publishers code countries differently, so their figures for one catch would be added. */
  private void checkReporters(List<Table<?>> landings) {
    Map<String, Table<?>> firstToState = new HashMap<>();
    for (Table<?> table : landings.size() > 1 ? landings : List.<Table<?>>of()) {
      Set<Table<?>> rivals = Collections.newSetFromMap(new IdentityHashMap<>());
      for (SpecificRecord record : table.records()) {
        Landing landing = (Landing) record;
        rivals.add(
            firstToState.computeIfAbsent(
                landing.getStock() + "\0" + landing.getYear() + landing.getType(), key -> table));
      }
      for (Table<?> rival : rivals) {
        if (!rival.source().equals(table.source())
            && Collections.disjoint(reporters(rival), reporters(table))) {
          added.add(
              "%s: its figures are added to those in %s, whose reporters all have other names; if both hold the same catch, give only one"
                  .formatted(table.source(), rival.source()));
        }
      }
    }
  }

  private static Set<String> reporters(Table<?> landings) {
    return landings.records().stream()
        .map(record -> ((Landing) record).getReporter())
        .collect(Collectors.toSet());
  }

  private void count(String notice) {
    counts.merge(notice, 1, Integer::sum);
  }

  private static <T extends SpecificRecord> String key(InputKind<T> kind, T record) {
    return kind.stock(record) + "\0" + kind.identity(record);
  }
}
