package io.catchflow.readers.files;

import io.catchflow.processors.kinds.Table;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.readers.layouts.Body;
import io.catchflow.readers.layouts.Reading;
import io.catchflow.readers.layouts.Reasons;
import io.catchflow.readers.sheets.Place;
import io.catchflow.readers.sheets.Sheet;
import io.catchflow.schemas.Rejection;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The fate of each of a sheet's rows, and the telling of it. */
final class Ledger {
  private static final int LINES_NAMED = 5;
  private static final int MOST_REMARKS = 30;

  private final Found found;
  private final List<RowOutcome> rows = new ArrayList<>();
  private final Set<String> remarks = new LinkedHashSet<>();
  private final Set<Integer> unheaded = new TreeSet<>();
  private @Nullable BadInput refusal;

  Ledger(Found found) {
    this.found = found;
  }

  static String lines(List<RowOutcome> rows) {
    return rows.stream()
        .limit(LINES_NAMED)
        .map(row -> Integer.toString(row.first()))
        .collect(
            Collectors.joining(
                ", ",
                rows.size() > 1 ? "lines " : "line ",
                rows.size() > LINES_NAMED ? " and more" : ""));
  }

  void add(RowOutcome row) {
    rows.add(row);
  }

  void remark(String remark) {
    if (remarks.size() < MOST_REMARKS) {
      remarks.add(remark);
    }
  }

  void ignoreUnheaded(int column) {
    unheaded.add(column + 1);
  }

  /** Refuses the sheet as a whole. */
  void refuse(BadInput problem) {
    refusal = problem;
    rows.clear();
  }

  List<Rejection> rejections() {
    Sheet sheet = found.sheet();
    String source = sheet.place().source();
    byte[] header = sheet.original(found.line().first(), found.line().last());
    if (refusal != null) {
      return List.of(refusal.at(source, Math.max(1, found.line().first()), header, header));
    }
    return rows.stream()
        .filter(RowOutcome::isRejected)
        .map(
            row ->
                row.problem()
                    .at(source, row.first(), sheet.original(row.first(), row.last()), header))
        .toList();
  }

  Account account(List<Table<?>> tables) {
    Place place = found.sheet().place();
    String layout = found.reading().layout();
    String taken =
        place.source() + ": read as " + (layout.isEmpty() ? found.reading().kind().name() : layout);
    if (refusal != null) {
      return new Account(place.file(), 0, 0, 0, List.of(taken + ", and refused whole"));
    }
    Map<String, List<RowOutcome>> skips = new LinkedHashMap<>();
    int used = 0;
    int rejected = 0;
    for (RowOutcome row : rows) {
      if (row.isRejected()) {
        rejected++;
      } else if (row.isUsed()) {
        used++;
      } else {
        skips.computeIfAbsent(row.skipReason(), reason -> new ArrayList<>()).add(row);
      }
    }
    int skipped = rows.size() - used - rejected;
    List<String> details = new ArrayList<>();
    skips.forEach(
        (reason, which) ->
            details.add("%s skipped as %s (%s)".formatted(which.size(), reason, lines(which))));
    details.addAll(asides());
    String records =
        layout.isEmpty()
            ? Integer.toString(tables.stream().mapToInt(table -> table.records().size()).sum())
            : tables.stream()
                .map(table -> table.records().size() + " of " + table.kind().name())
                .collect(Collectors.joining(", "));
    List<String> lines = new ArrayList<>();
    lines.add(
        "%s; rows: %s (%s used, %s skipped, %s rejected); records: %s"
            .formatted(taken, rows.size(), used, skipped, rejected, records));
    details.forEach(detail -> lines.add("  " + detail));
    return new Account(place.file(), used, skipped, rejected, lines);
  }

  private List<String> asides() {
    List<String> asides = new ArrayList<>();
    if (found.joined()) {
      asides.add(
          "the header has two rows, which are read as "
              + Reasons.listed(
                  found.shape().headings().stream()
                      .filter(heading -> !heading.isEmpty())
                      .toList()));
    }
    if (found.titles() > 0) {
      asides.add("title lines above the header: " + found.titles());
    }
    found
        .sheet()
        .guessedEncoding()
        .ifPresent(
            charset ->
                asides.add(
                    "not UTF-8, so read as "
                        + charset
                        + "; if letters look wrong, give --encoding"));
    List<Integer> others = found.shape().others(found.header());
    if (!others.isEmpty()) {
      String start =
          found.reading().is(Reading.Trait.SUMS)
              ? "summed over or ignored the columns "
              : "ignored the columns ";
      asides.add(
          start + Reasons.listed(others.stream().map(found.shape().headings()::get).toList()));
    }
    if (!unheaded.isEmpty()) {
      asides.add(
          unheaded.stream()
              .limit(Body.SAMPLE)
              .map(String::valueOf)
              .collect(
                  Collectors.joining(
                      ", ", "ignored the cells under no heading, in the columns numbered ", "")));
    }
    asides.addAll(remarks);
    return asides;
  }
}
