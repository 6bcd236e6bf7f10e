package io.catchflow.studies.comparison;

import io.catchflow.models.validation.Measure;
import io.catchflow.models.validation.Ranking;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.studies.comparison.Comparison.Scenario;
import io.catchflow.studies.comparison.Tree.Branch;
import io.catchflow.studies.learning.Scoreboard;
import io.catchflow.studies.output.CsvOut;
import io.catchflow.studies.output.OutputFolder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A comparison as CSV files, a page, and tables for the terminal. */
public final class ComparisonReport {
  public static final String PAGE = "evaluation.html";
  private static final String ERRORS = "errors.csv";
  private static final String BY_STOCK = "errors-by-stock.csv";
  private static final String BY_SCENARIO = "errors-by-scenario.csv";
  private static final String PROPERTIES = "properties.csv";
  private static final String TREES = "trees.csv";

  public static final List<String> FILES =
      List.of(PAGE, ERRORS, BY_STOCK, BY_SCENARIO, PROPERTIES, TREES);

  private final Comparison all;
  private final Properties properties;
  private final Scoreboard scores;
  private final List<Overall> overall;
  private final List<Tree> trees;

  public ComparisonReport(Comparison all, Properties properties, Scoreboard scores) {
    this.all = all;
    this.properties = properties;
    this.scores = scores;
    overall = Overall.of(all);
    trees = Trees.grow(all, properties);
  }

  /**
   * Writes every file. That of the scenarios has no rows if the stocks have no factors.
   *
   * @param notes on how the estimates were made, for the page
   */
  public void write(OutputFolder folder, List<String> notes) throws IOException {
    List<String> factors = all.factors.names();
    folder.csv(ERRORS, Overall.COLUMNS, csv -> overall.forEach(line -> line.write(csv)));
    folder.csv(
        BY_STOCK,
        words("stock method years mean_ape_all mean_pe_all mean_ape_last5 mean_pe_last5 reason"),
        csv -> all.eachStock().forEach(s -> all.eachMethod().forEach(m -> writeStock(csv, s, m))));
    folder.csv(
        BY_SCENARIO,
        joined(factors, words("period statistic method stocks failed mean relative_rank best")),
        csv -> all.scenarios.forEach(scenario -> writeScenario(csv, scenario)));
    folder.csv(
        PROPERTIES,
        joined(joined(List.of("stock"), factors), properties.columns.keySet()),
        csv -> all.eachStock().forEach(s -> writeProperties(csv, s)));
    folder.csv(
        TREES,
        words("tree predictors period statistic node condition rows mean best share split gain"),
        csv -> trees.forEach(tree -> writeBranch(csv, tree, tree.root(), 1)));
    folder.text(PAGE, new ComparisonPage(all).html(notes, overall, trees, scores));
  }

  private static List<String> words(String line) {
    return List.of(line.split(" "));
  }

  private static List<String> joined(List<String> first, Collection<String> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  /** Adds a cell for each value, which is empty if it is no number. */
  static void figures(CsvOut csv, double... values) {
    for (double value : values) {
      csv.estimate(Double.isFinite(value) ? value : null);
    }
  }

  private void writeStock(CsvOut csv, int stock, int method) {
    long years = all.yearlyErrors(Measure.ALL.get(0), method, stock).count();
    csv.cells(all.stocks.get(stock).id(), all.methods.get(method), years);
    Measure.ALL.forEach(measure -> figures(csv, all.error(measure, method, stock)));
    csv.cells(years == 0 ? all.reason(method, stock) : "").endRow();
  }

  private void writeScenario(CsvOut csv, Scenario scenario) {
    for (Measure measure : Measure.ALL) {
      Ranking ranking = all.ranking(measure, scenario);
      for (int m : all.eachMethod().toArray()) {
        csv.cells(scenario.levels().toArray())
            .cells(measure.period(), measure.statistic(), all.methods.get(m))
            .cells(scenario.stocks().size())
            .cells(scenario.stocks().stream().filter(s -> all.failed(measure, m, s)).count());
        figures(csv, all.error(measure, m, scenario), ranking.relativeRank(m));
        csv.cells(ranking.best().orElse(-1) == m ? 1 : 0).endRow();
      }
    }
  }

  private void writeProperties(CsvOut csv, int stock) {
    csv.cells(all.stocks.get(stock).id()).cells(all.levels(stock).toArray());
    properties.columns.values().forEach(values -> figures(csv, values[stock]));
    csv.endRow();
  }

  /** The children of node n are 2n and 2n + 1. */
  private void writeBranch(CsvOut csv, Tree tree, Branch branch, int node) {
    csv.cells(tree.subject(), tree.emergent() ? "emergent" : "design")
        .cells(tree.measure().period(), tree.measure().statistic())
        .cells(node, branch.condition(), branch.rows());
    if (tree.classifies()) {
      int best = branch.commonest();
      csv.cells("", all.methods.get(best)).estimate(branch.means().get(best));
    } else {
      csv.estimate(branch.means().get(0)).cells("", "");
    }
    csv.cells(branch.split()).estimate(branch.children().isEmpty() ? null : branch.gain()).endRow();
    for (int i = 0; i < branch.children().size(); i++) {
      writeBranch(csv, tree, branch.children().get(i), 2 * node + i);
    }
  }

  /** The scores in the last year, and the errors over all years and the last five. */
  public List<String> lines() {
    List<String> lines = new ArrayList<>(aligned(Scoreboard.COLUMNS, scores.rows()));
    lines.add("");
    lines.addAll(aligned(Overall.BRIEF, overall.stream().map(Overall::brief).toList()));
    return lines;
  }

  /** Two columns of words, and then numbers. */
  public static List<String> aligned(List<String> header, List<List<String>> rows) {
    List<List<String>> table = Stream.concat(Stream.of(header), rows.stream()).toList();
    String format =
        IntStream.range(0, header.size())
            .mapToObj(
                column ->
                    (column < 2 ? "%-" : "%")
                        + table.stream().mapToInt(row -> row.get(column).length()).max().orElse(1)
                        + "s")
            .collect(Collectors.joining("  "));
    return table.stream().map(row -> BadInput.printable(format.formatted(row.toArray()))).toList();
  }
}
