package io.catchflow.app.changes;

import io.catchflow.processors.cells.Cells;
import io.catchflow.processors.history.Causes;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.routes.results.StatusTable;
import io.catchflow.schemas.ChangeCause;
import io.catchflow.studies.output.CsvOut;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The stocks whose headline or grounds differ from an earlier export's, and why. */
public final class Changes {
  public static final String FILE = "changes.csv";
  public static final List<String> COLUMNS =
      List.of(
          ("stock,causes,class_changed,previous_status,status,previous_year,year,previous_method,"
                  + "method,previous_q50,q50,previous_p_overfished,p_overfished,detail")
              .split(",", -1));

  private record Change(
      String stock,
      PublishedStatus before,
      PublishedStatus after,
      List<ChangeCause> causes,
      String detail) {
    boolean classChanged() {
      return !before.isAbsent() && !after.isAbsent() && !before.status().equals(after.status());
    }
  }

  private final String since;
  private final Map<String, Change> changes = new TreeMap<>();
  private int unchanged;

  public Changes(EarlierExport earlier, StatusTable now) {
    since = earlier.folder().toString();
    Map<String, PublishedStatus> unmatched = new HashMap<>(earlier.stocks());
    now.all()
        .forEach(
            stock ->
                compare(
                    stock.getStock(),
                    unmatched.remove(stock.getStock()),
                    PublishedStatus.of(stock)));
    unmatched.forEach((stock, before) -> compare(stock, before, null));
  }

  private void compare(
      String stock, @Nullable PublishedStatus before, @Nullable PublishedStatus after) {
    Causes causes =
        Causes.between(
            before == null ? null : before.grounds(), after == null ? null : after.grounds());
    PublishedStatus from = before == null ? PublishedStatus.ABSENT : before;
    PublishedStatus to = after == null ? PublishedStatus.ABSENT : after;
    if (!causes.codes().isEmpty()) {
      changes.put(stock, new Change(stock, from, to, causes.codes(), causes.detail()));
    } else if (from.agreesWith(to)) {
      unchanged++;
    } else {
      String detail = "The result differs, but nothing that the earlier export records does.";
      changes.put(stock, new Change(stock, from, to, List.of(ChangeCause.OTHER), detail));
    }
  }

  public void rows(CsvOut csv) {
    for (Change change : changes.values()) {
      PublishedStatus before = change.before();
      PublishedStatus after = change.after();
      String causes = change.causes().stream().map(Cells::text).collect(Collectors.joining(" "));
      csv.cells(change.stock(), causes, change.classChanged(), before.status(), after.status());
      csv.cells(before.grounds().getYear(), after.grounds().getYear());
      csv.cells(before.method(), after.method());
      csv.estimate(before.median()).estimate(after.median());
      csv.estimate(before.overfished()).estimate(after.overfished());
      csv.cells(change.detail()).endRow();
    }
  }

  /** One line, with the count of each cause. */
  public String summary() {
    Map<ChangeCause, Integer> counts = new EnumMap<>(ChangeCause.class);
    changes.values().forEach(it -> it.causes().forEach(why -> counts.merge(why, 1, Integer::sum)));
    String causes =
        counts.entrySet().stream()
            .map(
                count ->
                    String.format(
                        Locale.ROOT,
                        "%s %,d",
                        Cells.text(count.getKey()).replace('_', ' '),
                        count.getValue()))
            .collect(Collectors.joining(", ", " Causes: ", "."));
    return String.format(
        Locale.ROOT,
        "Since %s: %,d unchanged and %,d changed, %,d of them in class.%s",
        BadInput.printable(since),
        unchanged,
        changes.size(),
        changes.values().stream().filter(Change::classChanged).count(),
        counts.isEmpty() ? "" : causes);
  }

  /** With the field names of a status revision, and changes of class first. */
  public Map<String, Object> forPages() {
    List<Map<String, @Nullable Object>> rows =
        changes.values().stream()
            .sorted(Comparator.comparing(change -> !change.classChanged()))
            .map(Changes::forPages)
            .toList();
    return Map.of("unchanged", unchanged, "changes", rows);
  }

  private static Map<String, @Nullable Object> forPages(Change change) {
    Map<String, @Nullable Object> row = new LinkedHashMap<>();
    row.put("stock", change.stock());
    row.put("year", change.after().grounds().getYear());
    row.put("previousStatus", change.before().isAbsent() ? null : change.before().status());
    row.put("status", change.after().isAbsent() ? null : change.after().status());
    row.put("previousMedian", change.before().median());
    row.put("median", change.after().median());
    row.put("causes", change.causes());
    row.put("detail", change.detail());
    return row;
  }
}
