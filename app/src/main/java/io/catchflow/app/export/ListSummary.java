package io.catchflow.app.export;

import io.catchflow.processors.indicators.ListProposal;
import io.catchflow.processors.records.RecordFlags;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.readers.files.UnnamedStocks;
import io.catchflow.routes.results.Results;
import io.catchflow.schemas.Indicator;
import io.catchflow.schemas.IndicatorBasis;
import io.catchflow.schemas.ListEntry;
import io.catchflow.schemas.StockStatus;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The lines on reference lists that end a run. */
public final class ListSummary {
  private static final int MAX_LISTS = 5;
  private static final int IDS_NAMED = 5;

  private ListSummary() {}

  /** For each list: its coverage, its indicator on both bases, and what needs a look. */
  public static List<String> lines(Results results) {
    List<StockStatus> stocks = results.stocks().headlines();
    Map<String, List<ListEntry>> lists =
        entries(stocks.stream()).stream()
            .collect(Collectors.groupingBy(ListEntry::getList, TreeMap::new, Collectors.toList()));
    List<String> lines = new ArrayList<>();
    lists.keySet().stream().limit(MAX_LISTS).forEach(list -> describe(list, results, lines));
    if (lists.size() > MAX_LISTS) {
      lines.add("indicator.csv has all " + lists.size() + " lists.");
    }
    List<String> due =
        stocks.stream()
            .filter(stock -> has(stock, RecordFlags.DUE_FOR_REVIEW))
            .map(stock -> BadInput.printable(stock.getStock()))
            .toList();
    if (!due.isEmpty()) {
      lines.add(
          "Due for review, as the estimate has left the class of record: "
              + String.join(", ", due.subList(0, Math.min(IDS_NAMED, due.size())))
              + (due.size() > IDS_NAMED ? " and " + (due.size() - IDS_NAMED) + " more." : "."));
    }
    List<ListEntry> unnamed =
        entries(stocks.stream().filter(it -> has(it, RecordFlags.ONLY_LISTED)));
    UnnamedStocks.notices(unnamed, named(stocks), "nothing else")
        .forEach(notice -> lines.add("Notice: " + notice + "."));
    return lines;
  }

  private static void describe(String list, Results results, List<String> lines) {
    String name = "List " + BadInput.printable(list);
    Optional<Indicator> ofRecord = results.indicators().latest(list, IndicatorBasis.OF_RECORD);
    if (ofRecord.isEmpty()) {
      lines.add(name + ": none of its stocks has landings or a status, so it has no indicator.");
      return;
    }
    Indicator row = ofRecord.get();
    lines.add(
        String.format(
            Locale.ROOT,
            "%s in %d: %,d stocks%s. Sustainable (SDG 14.4.1):",
            name,
            row.getYear(),
            row.getStocks(),
            row.getCoverage() == null
                ? ""
                : ", with " + percent(row.getCoverage()) + " of the landings"));
    lines.add("  of record: " + share(row));
    results
        .indicators()
        .latest(list, IndicatorBasis.ESTIMATED)
        .ifPresent(estimated -> lines.add("  estimated: " + share(estimated)));
    if (row.getCoverage() != null && row.getCoverage() < ListProposal.LEAST_COVER) {
      lines.add(
          "  The indicator asks for a list that covers "
              + percent(ListProposal.LEAST_COVER)
              + " of the landings.");
    }
  }

  private static String share(Indicator row) {
    if (row.getKnown() == 0) {
      return "no stock is known";
    }
    boolean exact = percent(row.getSustainableQ025()).equals(percent(row.getSustainableQ975()));
    return String.format(
        Locale.ROOT,
        "%s of %,d known%s%s",
        percent(row.getSustainable()),
        row.getKnown(),
        exact
            ? ""
            : " (95%% interval %s to %s)"
                .formatted(percent(row.getSustainableQ025()), percent(row.getSustainableQ975())),
        row.getSustainableByLandings() == null
            ? ""
            : ", and " + percent(row.getSustainableByLandings()) + " by landings");
  }

  private static String percent(@Nullable Double share) {
    return share == null ? "" : String.format(Locale.ROOT, "%.1f%%", 100 * share);
  }

  /** The stocks' places on lists, by list and group. */
  static List<ListEntry> entries(Stream<StockStatus> stocks) {
    return stocks
        .flatMap(stock -> stock.getLists().stream())
        .sorted(Comparator.comparing(ListEntry::getList).thenComparing(ListEntry::getGroup))
        .toList();
  }

  /** The ids that a listed one may have been meant for. */
  static SortedSet<String> named(List<StockStatus> stocks) {
    return stocks.stream()
        .filter(it -> it.getYear() != null || it.getName() != null || it.getArea() != null)
        .map(StockStatus::getStock)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  static boolean has(StockStatus stock, String flag) {
    return stock.getFlags().stream().anyMatch(it -> it.getCode().equals(flag));
  }
}
