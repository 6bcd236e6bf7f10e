package io.catchflow.studies.comparison;

import io.catchflow.models.validation.Measure;
import io.catchflow.studies.chart.Axis;
import io.catchflow.studies.chart.Chart;
import io.catchflow.studies.chart.Page;
import io.catchflow.studies.chart.Point;
import io.catchflow.studies.chart.TreeDiagram;
import io.catchflow.studies.comparison.Tree.Branch;
import io.catchflow.studies.learning.Scoreboard;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The whole comparison on one page. A method has the same colour throughout. */
final class ComparisonPage {
  /** With fewer stocks, a histogram takes wider steps. */
  private static final int MANY_STOCKS = 1000;

  /** The histograms end here. */
  private static final int LONGEST_TAIL = 3;

  private final Comparison all;
  private final Page page;

  ComparisonPage(Comparison all) {
    this.all = all;
    page =
        new Page(
            String.format(
                Locale.ROOT,
                "%s on %,d stocks of known status",
                all.methods.size() == 1 ? all.methods.get(0) : all.methods.size() + " methods",
                all.stocks.size()));
  }

  String html(List<String> notes, List<Overall> overall, List<Tree> trees, Scoreboard scores) {
    page.bullets(Stream.concat(findings(overall, trees).stream(), notes.stream()).toList());
    errors(overall);
    if (!all.scenarios.isEmpty() && all.methods.size() > 1) {
      tiles();
    }
    trees(trees);
    page.heading("The last year, against a constant guess")
        .paragraph(
            "The constant gives every stock the quantiles of all true statuses, and stands in for a"
                + " failed fit. Skill above 0 beats it. A method's 50% and 95% intervals should"
                + " hold the truth that often.")
        .figures(
            List.of(
                "Method",
                "Evidence",
                "Stocks",
                "Share answered",
                "Median |error|",
                "Median error",
                "Rank correlation",
                "Skill",
                "In 50%",
                "In 95%"),
            scores.rows())
        .chart(scores.calibration());
    return page.html();
  }

  private List<String> findings(List<Overall> overall, List<Tree> trees) {
    List<String> findings = new ArrayList<>();
    overall.subList(0, all.methods.size()).stream()
        .filter(line -> all.methods.size() > 1 && line.failed() < line.stocks())
        .min(Comparator.comparingDouble(line -> line.ape().mean()))
        .ifPresent(
            line ->
                findings.add(
                    "%s has the least mean absolute error over all years, %s, and is best in %s of %s."
                        .formatted(
                            line.method(),
                            percent(line.ape().mean()),
                            line.ape().timesBest(),
                            contests())));
    trees.stream()
        .filter(tree -> !tree.classifies())
        .findFirst()
        .map(Tree::root)
        .filter(root -> !root.children().isEmpty())
        .ifPresent(
            root ->
                findings.add(
                    root.children().stream()
                        .map(c -> percent(c.means().get(0)) + " where " + c.condition())
                        .collect(Collectors.joining("; and ", "Absolute error averages ", "."))));
    all.eachMethod().mapToObj(this::failures).filter(s -> !s.isEmpty()).forEach(findings::add);
    return findings;
  }

  private String contests() {
    return all.scenarios.isEmpty()
        ? all.stocks.size() + " stocks"
        : all.scenarios.size() + " scenarios";
  }

  private static String percent(double share) {
    return Math.round(100 * share) + "%";
  }

  private String failures(int method) {
    Map<String, Integer> reasons = new TreeMap<>();
    all.eachStock()
        .filter(s -> all.failed(Measure.ALL.get(0), method, s))
        .forEach(s -> reasons.merge(all.reason(method, s).replace('_', ' '), 1, Integer::sum));
    return reasons.isEmpty()
        ? ""
        : reasons.entrySet().stream()
            .map(reason -> reason.getValue() + " " + reason.getKey())
            .collect(
                Collectors.joining(", ", "Failed fits of " + all.methods.get(method) + ": ", "."));
  }

  private static String words(Measure measure) {
    return (measure.absolute() ? "Absolute error, " : "Error, ") + years(measure.lastFive());
  }

  private static String years(boolean lastFive) {
    return lastFive ? "last five years" : "all years";
  }

  private void errors(List<Overall> overall) {
    List<List<String>> rows = new ArrayList<>();
    for (Overall line : overall) {
      List<String> row = new ArrayList<>(line.brief());
      row.set(1, years(rows.size() >= all.methods.size()));
      rows.add(row);
    }
    page.heading("Proportional error")
        .paragraph(
            "Error is (estimate − truth) / truth, averaged over each stock's years: 0.2 puts"
                + " B/Bmsy 20% too high. Means and medians are over the stocks that a method"
                + " answered. The last two columns count where its error was nearest zero, of "
                + contests()
                + ".")
        .figures(
            List.of(
                "Method",
                "Period",
                "Failed",
                "Mean error",
                "Median error",
                "Mean |error|",
                "Median |error|",
                "Best by error",
                "Best by |error|"),
            rows)
        .chart(histogram(new Measure(false, false)))
        .chart(histogram(new Measure(true, false)));
  }

  private Chart histogram(Measure measure) {
    double step = all.stocks.size() < MANY_STOCKS ? 0.25 : 0.1;
    double from = measure.absolute() ? 0 : -1;
    int bins = (int) Math.round((LONGEST_TAIL - from) / step);
    Chart chart =
        new Chart(
                words(measure),
                Axis.linear("A stock's mean; the last point has all beyond " + LONGEST_TAIL),
                Axis.fromZero("Stocks (%) in each step of " + step))
            .upright("", 0);
    for (int m : all.eachMethod().toArray()) {
      double[] shares = new double[bins + 1];
      all.eachStock()
          .filter(s -> !all.failed(measure, m, s))
          .map(s -> (int) Math.min(bins, (all.error(measure, m, s) - from) / step))
          .forEach(bin -> shares[bin] += 100.0 / all.stocks.size());
      chart.line(
          all.methods.get(m),
          IntStream.rangeClosed(0, bins)
              .mapToObj(bin -> new Point(from + (bin + 0.5) * step, shares[bin]))
              .toList());
    }
    return chart;
  }

  private void tiles() {
    TilePlots plots = new TilePlots(all);
    page.heading("Which method is best when");
    if (!plots.canBeRead()) {
      page.paragraph("The scenarios are too many to draw. They are in errors-by-scenario.csv.");
      return;
    }
    page.paragraph(
        "Each tile is a scenario; point at one on the left for its errors. Relative rank is"
            + " 1 − (|x| − min |x|) / max |x| over the methods' errors x, so bars of like height"
            + " mean that the choice matters little.");
    for (Measure measure : Measure.ALL) {
      page.folded(
          words(measure),
          measure.equals(Measure.ALL.get(0)),
          () -> plots.of(measure).forEach(page::chart));
    }
  }

  private void trees(List<Tree> trees) {
    page.heading("What decides the error")
        .paragraph(
            "Each tree parts the stocks, up to three times, by whatever best explains the error or"
                + " which method wins. Emergent properties describe a stock's own series: its"
                + " catch, and its biomass and effort where they are known.");
    for (Measure measure : Measure.ALL) {
      List<Tree> own = trees.stream().filter(tree -> tree.measure().equals(measure)).toList();
      boolean first = measure.equals(Measure.ALL.get(0));
      page.folded(
          words(measure),
          first,
          () -> own.forEach(tree -> tree(tree, first && tree.equals(own.get(0)))));
    }
  }

  private void tree(Tree tree, boolean open) {
    String name =
        (tree.classifies() ? "Best method" : "Error of " + tree.subject())
            + (tree.emergent() ? ", with emergent properties" : ", by design factors");
    Branch root = tree.root();
    page.folded(
        name + (root.children().isEmpty() ? ": no split" : ": first split on " + root.split()),
        open,
        () ->
            page.chart(
                new TreeDiagram(
                    name + ". " + words(tree.measure()),
                    tree.classifies() ? all.methods : List.of(),
                    box(tree, root, largest(root)))));
  }

  private static double largest(Branch branch) {
    return branch.children().stream()
        .mapToDouble(ComparisonPage::largest)
        .reduce(Math.max(Double.MIN_NORMAL, Math.abs(branch.means().get(0))), Math::max);
  }

  /** The bar of a regression tree's box is its error, as a share of the largest. */
  private TreeDiagram.Box box(Tree tree, Branch branch, double largest) {
    int best = branch.commonest();
    double value = branch.means().get(best);
    return new TreeDiagram.Box(
        branch.condition(),
        String.format(
            Locale.ROOT,
            tree.classifies() ? "%s on %s of %,d stocks" : "%s %s, from %,d fits",
            tree.classifies() ? all.methods.get(best) : "mean",
            tree.classifies() ? percent(value) : Scoreboard.figure(value),
            branch.rows()),
        tree.classifies() ? branch.means() : List.of(Math.abs(value) / largest),
        branch.children().stream().map(child -> box(tree, child, largest)).toList());
  }
}
