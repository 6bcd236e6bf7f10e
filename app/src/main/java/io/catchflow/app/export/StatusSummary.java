package io.catchflow.app.export;

import io.catchflow.processors.assessment.Headline;
import io.catchflow.processors.cells.Cells;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.schemas.Evidence;
import io.catchflow.schemas.Quantiles;
import io.catchflow.schemas.StatusClass;
import io.catchflow.schemas.StockStatus;
import io.catchflow.studies.output.TextColumns;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The short table of results that ends a run. */
public final class StatusSummary {
  private static final int MAX_ROWS = 20;
  private static final int MAX_ID_CHARS = 28;
  private static final List<String> HEADER =
      List.of(
          "stock",
          "year",
          "method",
          "evidence",
          "B/Bmsy",
          "95% interval",
          "P(overfished)",
          "flags",
          "status");

  private StatusSummary() {}

  public static List<String> lines(List<StockStatus> stocks) {
    List<String> lines = new ArrayList<>();
    if (!stocks.isEmpty()) {
      int shown = stocks.size() > MAX_ROWS + 1 ? MAX_ROWS : stocks.size();
      lines.addAll(
          TextColumns.aligned(
              Stream.concat(Stream.of(HEADER), stocks.stream().limit(shown).map(StatusSummary::row))
                  .toList()));
      if (stocks.size() > shown) {
        lines.add(String.format(Locale.ROOT, "... and %,d more", stocks.size() - MAX_ROWS));
      }
      lines.add("");
    }
    lines.add(counts(stocks));
    if (stocks.stream().anyMatch(stock -> stock.getEvidence() == Evidence.CATCH_ONLY)) {
      lines.add(Headline.SCREENING_NOTE);
    }
    return lines;
  }

  private static String counts(List<StockStatus> stocks) {
    return Stream.of(
            StatusClass.OVERFISHED,
            StatusClass.MAXIMALLY_SUSTAINABLY_FISHED,
            StatusClass.UNDERFISHED,
            StatusClass.UNASSESSED)
        .map(
            status -> {
              long count = stocks.stream().filter(stock -> stock.getStatus() == status).count();
              return String.format(Locale.ROOT, "%,d %s", count, words(status));
            })
        .collect(Collectors.joining(", ", "Stocks: ", "."));
  }

  private static List<String> row(StockStatus stock) {
    String id = BadInput.printable(stock.getStock());
    id = id.length() > MAX_ID_CHARS ? id.substring(0, MAX_ID_CHARS - 3) + "..." : id;
    String year = Cells.text(stock.getYear());
    String flags = stock.getFlags().isEmpty() ? "" : Integer.toString(stock.getFlags().size());
    Quantiles q = stock.getBbmsy();
    if (q == null || stock.getProbabilities() == null) {
      return List.of(
          id, year, "", "", "", "", "", flags, "unassessed: " + words(stock.getReason()));
    }
    return List.of(
        id,
        year,
        Cells.text(stock.getMethod()),
        words(stock.getEvidence()),
        String.format(Locale.ROOT, "%.2f", q.getQ50()),
        String.format(Locale.ROOT, "%.2f to %.2f", q.getQ025(), q.getQ975()),
        String.format(Locale.ROOT, "%3.0f%%", 100 * stock.getProbabilities().getOverfished()),
        flags,
        words(stock.getStatus()));
  }

  private static String words(@Nullable Enum<?> symbol) {
    return Cells.text(symbol).replace('_', ' ');
  }
}
