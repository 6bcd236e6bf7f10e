package io.catchflow.app.changes;

import io.catchflow.studies.output.CsvOut;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How each list's and area's latest shares differ from those of an earlier export. */
public final class ShareChanges {
  public static final String FILE = "share-changes.csv";
  public static final List<String> COLUMNS =
      List.of(
          ("scope,name,group,basis,share,previous_year,year,across_years,previous,value,change,"
                  + "change_in_previous_year,previous_stocks,stocks,since")
              .split(",", -1));

  /** The tables that the shares are read from. */
  public static final List<String> SOURCES = List.of(Shares.LISTS, Shares.AREAS);

  private static final int MAX_LINES = 8;

  /** Under this, a change is the rounding of a table that was saved again. */
  private static final double NO_CHANGE = 1e-8;

  /**
   * One share.
   *
   * @param then today's figure for the earlier export's year
   */
  private record Change(
      Shares.Subject subject,
      String share,
      @Nullable Integer previousYear,
      @Nullable Integer year,
      @Nullable Double previous,
      @Nullable Double value,
      @Nullable Double then,
      int previousStocks,
      int stocks) {
    boolean acrossYears() {
      return previousYear != null && year != null && !previousYear.equals(year);
    }

    @Nullable Double from(@Nullable Double share) {
      if (share == null || previous == null) {
        return null;
      }
      return Math.abs(share - previous) < NO_CHANGE ? 0 : share - previous;
    }

    /** The one share that stands for its list or area. */
    boolean leads() {
      return share.equals(subject.scope().equals("list") ? "sustainable" : "overfished");
    }
  }

  private final String since;
  private final List<Change> changes = new ArrayList<>();

  /** Compares the earlier export's tables with those in a folder. */
  ShareChanges(EarlierExport earlier, Path folder) throws IOException {
    since = earlier.name();
    Shares before = earlier.shares();
    Shares now = Shares.in(folder);
    Set<Shares.Subject> subjects = new LinkedHashSet<>(now.subjects());
    subjects.addAll(before.subjects());
    for (Shares.Subject subject : subjects) {
      Integer previousYear = before.latestYear(subject);
      Integer year = now.latestYear(subject);
      Shares.Year from = before.of(subject, previousYear);
      Shares.Year to = now.of(subject, year);
      Set<String> shares = new LinkedHashSet<>(to.shares().keySet());
      shares.addAll(from.shares().keySet());
      for (String share : shares) {
        changes.add(
            new Change(
                subject,
                share,
                previousYear,
                year,
                from.shares().get(share),
                to.shares().get(share),
                now.of(subject, previousYear).shares().get(share),
                from.stocks(),
                to.stocks()));
      }
    }
  }

  public void rows(CsvOut csv) {
    for (Change it : changes) {
      Shares.Subject of = it.subject();
      csv.cells(of.scope(), of.name(), of.group(), of.basis(), it.share());
      csv.cells(it.previousYear(), it.year(), it.acrossYears());
      csv.estimate(it.previous()).estimate(it.value());
      csv.estimate(it.from(it.value())).estimate(it.from(it.then()));
      csv.cells(it.previousStocks(), it.stocks(), since).endRow();
    }
  }

  /** A line for each of the first few whole lists and areas whose share or year has changed. */
  List<String> lines() {
    List<String> lines =
        changes.stream()
            .filter(it -> it.leads() && it.subject().group().isEmpty())
            .filter(it -> it.acrossYears() || !Objects.equals(it.from(it.value()), 0.0))
            .map(ShareChanges::line)
            .toList();
    String more = "  ... and %s more.".formatted(lines.size() - MAX_LINES);
    return Stream.concat(
            lines.stream().limit(MAX_LINES), Stream.of(more).filter(it -> lines.size() > MAX_LINES))
        .toList();
  }

  private static String line(Change it) {
    Shares.Subject of = it.subject();
    String years =
        it.acrossYears()
            ? " The years differ; %s is now put at %s."
                .formatted(it.previousYear(), percent(it.then()))
            : "";
    return "  %s %s%s: %s%s, from %s%s.%s"
        .formatted(
            of.scope().equals("list") ? "List" : "Area",
            of.name(),
            of.basis().isEmpty() ? "" : ", " + of.basis().replace('_', ' '),
            percent(it.value()) + (it.value() == null ? "" : " " + it.share()),
            it.year() == null ? "" : " in " + it.year(),
            percent(it.previous()),
            it.acrossYears() ? " in " + it.previousYear() : "",
            years);
  }

  private static String percent(@Nullable Double share) {
    return share == null ? "no figure" : String.format(Locale.ROOT, "%.1f%%", 100 * share);
  }

  List<Map<String, @Nullable Object>> forPages() {
    return changes.stream().filter(Change::leads).map(ShareChanges::forPages).toList();
  }

  private static Map<String, @Nullable Object> forPages(Change it) {
    Map<String, @Nullable Object> row = new LinkedHashMap<>();
    row.put("scope", it.subject().scope());
    row.put("name", it.subject().name());
    row.put("group", it.subject().group());
    row.put("basis", it.subject().basis());
    row.put("share", it.share());
    row.put("previousYear", it.previousYear());
    row.put("year", it.year());
    row.put("previous", it.previous());
    row.put("value", it.value());
    row.put("inPreviousYear", it.then());
    return row;
  }
}
