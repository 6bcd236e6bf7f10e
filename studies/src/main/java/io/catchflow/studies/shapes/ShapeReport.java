package io.catchflow.studies.shapes;

import io.catchflow.models.likelihood.ShapeAnalysis;
import io.catchflow.models.likelihood.ShapeFit;
import io.catchflow.models.production.ShapeConfiguration;
import io.catchflow.models.stock.Stock;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.studies.chart.Page;
import io.catchflow.studies.output.OutputFolder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** What the meta-analysis found, for a terminal and as files. */
public final class ShapeReport {
  public static final String PRIORS = "shape-priors.csv";
  static final String PAGE = "shape-priors.html";

  private static final int MAX_NAMED = 5;

  private final ShapeAnalysis.Result result;
  private final List<ShapeFit> fits;
  private final Map<String, Stock> stocks;

  /** Creates the report of an analysis of these stocks. */
  public ShapeReport(ShapeAnalysis.Result result, Map<String, Stock> stocks) {
    this.result = result;
    this.fits = result.fits();
    this.stocks = stocks;
  }

  /** What a reader should know before trusting the numbers. */
  public List<String> notices() {
    List<String> notices = new ArrayList<>();
    Map<String, List<String>> named = new TreeMap<>();
    result
        .leftOut()
        .forEach(
            (id, why) ->
                named.computeIfAbsent("Left out, with " + why, key -> new ArrayList<>()).add(id));
    if (fits.stream().anyMatch(fit -> fit.configuration().byLength())) {
      named.put(
          "Without lmax_cm, so taken to be of their group's central length",
          result.withoutLength());
    }
    for (ShapeConfiguration configuration : ShapeConfiguration.values()) {
      if (!fits.isEmpty() && fits.stream().noneMatch(fit -> fit.configuration() == configuration)) {
        notices.add(
            "'%s' is not fitted: no values of lmax_cm differ within its groups"
                .formatted(configuration.label()));
      }
    }
    for (ShapeFit fit : fits) {
      String label = fit.configuration().label();
      if (!fit.converged()) {
        notices.add("'%s' did not converge: do not rely on it".formatted(label));
      }
      if (fit.sd().standardError() == null) {
        notices.add(
            "In '%s' the SD of ln n is on a limit or has no standard error, so its priors may be far too narrow or wide"
                .formatted(label));
      }
      if (fit.configuration() == ShapeConfiguration.ORDER) {
        named.put(
            "Kept, with K, MSY/K or the process SD on a limit",
            fit.stocks().stream()
                .filter(s -> !s.onBound().isEmpty())
                .map(ShapeFit.StockShape::id)
                .toList());
      }
    }
    named.values().removeIf(List::isEmpty);
    named.forEach((what, ids) -> notices.add("%s: %s (%s)".formatted(what, ids.size(), some(ids))));
    return notices;
  }

  private static String some(List<String> ids) {
    return ids.stream()
        .limit(MAX_NAMED)
        .map(BadInput::quote)
        .collect(Collectors.joining(", ", "", ids.size() > MAX_NAMED ? ", ..." : ""));
  }

  private List<List<List<String>>> tables() {
    return List.of(
        ShapeTables.comparison(fits),
        ShapeTables.byGroup(fits, "Bmsy/K", ShapeFit.Group::bmsyOverK),
        ShapeTables.byGroup(fits, "shape n", ShapeFit.Group::shape));
  }

  /** Three tables in aligned columns, with an empty line after each. */
  public List<String> lines() {
    List<String> lines = new ArrayList<>();
    for (List<List<String>> table : tables()) {
      for (List<String> row : table) {
        StringBuilder line = new StringBuilder();
        for (int i = 0; i < row.size(); i++) {
          String gap = " ".repeat(width(table, i) - row.get(i).length());
          line.append(i == 0 ? row.get(i) + gap : "  " + gap + row.get(i));
        }
        lines.add(line.toString().stripTrailing());
      }
      lines.add("");
    }
    return lines;
  }

  private static int width(List<List<String>> table, int column) {
    return table.stream().mapToInt(row -> row.get(column).length()).max().orElseThrow();
  }

  public void write(OutputFolder folder) throws IOException {
    ShapeTables.priors(fits).write(folder, PRIORS);
    ShapeTables.configurations(fits).write(folder, "shape-configurations.csv");
    ShapeTables.stocks(fits).write(folder, "shape-stocks.csv");
    ShapeTables.leftOut(result.leftOut()).write(folder, "shape-left-out.csv");
    folder.text(PAGE, page().html());
  }

  private Page page() {
    Page page = new Page("Shapes of production curves").bullets(notices());
    tables().forEach(table -> page.table(table.get(0), table.subList(1, table.size())));
    page.chart(ShapePlots.curves(ShapeTables.groupsWithoutLength(fits)));
    for (ShapeFit fit : fits) {
      ShapeFit.Coefficient slope = fit.slope();
      if (slope != null) {
        page.chart(ShapePlots.lengths(fit, slope.value(), stocks));
      }
    }
    page.heading("Stocks, by order")
        .paragraph(
            "A line covers the values whose conditional density is over 5% of the stock's highest,"
                + " given the estimates of everything else.");
    fits.stream()
        .filter(fit -> fit.configuration() == ShapeConfiguration.ORDER)
        .forEach(
            fit -> fit.groups().forEach(group -> page.chart(ShapePlots.intervals(fit, group))));
    return page;
  }
}
