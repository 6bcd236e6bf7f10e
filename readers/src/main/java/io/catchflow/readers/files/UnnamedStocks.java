package io.catchflow.readers.files;

import io.catchflow.processors.kinds.InputKinds;
import io.catchflow.processors.kinds.Table;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.schemas.ListEntry;
import io.catchflow.schemas.RecordStatus;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.apache.avro.specific.SpecificRecord;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Listed stocks that nothing else names. Each stays on its list, but may be a slip of typing. */
public final class UnnamedStocks {
  private static final int MAX_NOTICES = 20;

  private UnnamedStocks() {}

  /** The notices on lists in files. One that comes alone may name stocks that were sent before. */
  static List<String> notices(List<Table<?>> tables) {
    List<ListEntry> entries = new ArrayList<>();
    SortedSet<String> named = new TreeSet<>();
    if (tables.stream().anyMatch(table -> table.kind().equals(InputKinds.LISTS))) {
      tables.forEach(table -> note(table, entries, named));
    }
    List<String> notices =
        new ArrayList<>(named.isEmpty() ? List.of() : notices(entries, named, "no other file"));
    Lookalikes.remarkOn("lists", entries.stream().map(ListEntry::getList), notices::add);
    Lookalikes.remarkOn("groups", entries.stream().map(ListEntry::getGroup), notices::add);
    return notices;
  }

  private static <T extends SpecificRecord> void note(
      Table<T> table, List<ListEntry> entries, Set<String> named) {
    for (T record : table.records()) {
      String stock = table.kind().stock(record);
      if (record instanceof ListEntry entry) {
        entries.add(entry);
      } else if (stock != null) {
        named.add(stock);
      }
    }
  }

  /**
   * A notice for each entry whose stock is not among the named, up to a screenful.
   *
   * @param nothing what does not name it, in words
   */
  public static List<String> notices(
      List<ListEntry> entries, SortedSet<String> named, String nothing) {
    List<ListEntry> unnamed =
        entries.stream()
            .filter(it -> it.getStatus() == RecordStatus.REPORTED && !named.contains(it.getStock()))
            .toList();
    List<String> notices = new ArrayList<>();
    for (ListEntry entry : unnamed.subList(0, Math.min(MAX_NOTICES, unnamed.size()))) {
      notices.add(
          "the list %s has the stock %s, which %s names%s"
              .formatted(
                  BadInput.quote(entry.getList()),
                  BadInput.quote(entry.getStock()),
                  nothing,
                  nearest(entry.getStock(), named)
                      .map(id -> "; the nearest id is " + BadInput.quote(id))
                      .orElse("")));
    }
    if (unnamed.size() > MAX_NOTICES) {
      notices.add("listed stocks that " + nothing + " names, in all: " + unnamed.size());
    }
    return notices;
  }

  /** The id that the fewest edits lead to, in any letter case. Of several, the first. */
  public static Optional<String> nearest(String id, SortedSet<String> named) {
    String wanted = id.toLowerCase(Locale.ROOT);
    String nearest = null;
    int fewest = Integer.MAX_VALUE;
    for (String other : named) {
      // With a threshold, the search gives -1 as soon as it cannot do better.
      int edits =
          new LevenshteinDistance(nearest == null ? null : fewest)
              .apply(wanted, other.toLowerCase(Locale.ROOT));
      if (edits >= 0 && edits < fewest) {
        nearest = other;
        fewest = edits;
      }
    }
    return Optional.ofNullable(nearest);
  }
}
