package io.catchflow.checks.faults;

import io.catchflow.schemas.StatusClass;
import io.catchflow.schemas.StockStatus;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;

/** What must hold after every round. Each check returns what it found wrong. */
final class Checks {
  /** A record of a compacted output topic, as a subscriber met it. */
  record Seen(String topic, String key, long revision) {}

  /** A change of class. */
  record Change(String stock, long revision, StatusClass previous, StatusClass status) {}

  private Checks() {}

  /** The exports, by file name, are those of the undisturbed run. */
  static List<String> sameExports(Map<String, String> expected, Map<String, String> found) {
    return Stream.concat(expected.keySet().stream(), found.keySet().stream())
        .distinct()
        .filter(name -> !Objects.equals(expected.get(name), found.get(name)))
        .map(name -> name + " differs from the undisturbed run's")
        .toList();
  }

  /** In the order of the log, no key's revision falls. */
  static List<String> revisionsNeverFall(List<Seen> log) {
    Map<List<String>, Long> last = new HashMap<>();
    List<String> faults = new ArrayList<>();
    for (Seen seen : log) {
      Long before = last.put(List.of(seen.topic(), seen.key()), seen.revision());
      if (before != null && before > seen.revision()) {
        faults.add(seen + " came after revision " + before);
      }
    }
    return faults;
  }

  /** Each change of class among the statuses was announced once, in order, and no other was. */
  static List<String> everyChangeOnce(List<StockStatus> statuses, List<Change> announced) {
    Map<String, StatusClass> classes = new HashMap<>();
    List<Change> due = new ArrayList<>();
    for (StockStatus status : statuses) {
      StatusClass before =
          Objects.requireNonNullElse(
              classes.put(status.getStock(), status.getStatus()), StatusClass.UNASSESSED);
      if (before != status.getStatus()) {
        due.add(new Change(status.getStock(), status.getRevision(), before, status.getStatus()));
      }
    }
    return Stream.concat(due.stream(), announced.stream())
        .map(Change::stock)
        .distinct()
        .filter(stock -> !of(stock, due).equals(of(stock, announced)))
        .map(stock -> "due were " + of(stock, due) + ", and announced " + of(stock, announced))
        .toList();
  }

  /**
   * Each revision among the statuses entered its stock's history once, in order, and no other did.
   *
   * @param histories the newest revision of each record of {@code status-history}
   */
  static List<String> everyRevisionOnce(List<StockStatus> statuses, List<Seen> histories) {
    Map<String, List<Long>> due = new TreeMap<>();
    Map<String, List<Long>> kept = new TreeMap<>();
    for (StockStatus status : statuses) {
      List<Long> revisions = due.computeIfAbsent(status.getStock(), stock -> new ArrayList<>());
      if (!revisions.contains(status.getRevision())) {
        revisions.add(status.getRevision());
      }
    }
    histories.forEach(
        seen -> kept.computeIfAbsent(seen.key(), stock -> new ArrayList<>()).add(seen.revision()));
    return due.equals(kept) ? List.of() : List.of("the histories hold " + kept + ", not " + due);
  }

  private static List<Change> of(String stock, List<Change> changes) {
    return changes.stream().filter(change -> change.stock().equals(stock)).toList();
  }
}
