package io.catchflow.studies.diagnosis;

import static io.catchflow.studies.diagnosis.Plots.points;

import io.catchflow.models.diagnostics.Agreement;
import io.catchflow.models.diagnostics.DensityDependence;
import io.catchflow.models.diagnostics.DesignTable;
import io.catchflow.models.diagnostics.YearlyIndex;
import io.catchflow.models.diagnostics.YearlyIndex.Harvest;
import io.catchflow.models.stock.Stock;
import io.catchflow.studies.chart.Axis;
import io.catchflow.studies.chart.Chart;
import io.catchflow.studies.chart.Point;
import io.catchflow.studies.output.NumberTable;
import java.util.List;
import java.util.Map;

/** What the indices and the catch show without any model. */
record IndexSections(DiagnosisReport report, Stock stock) {
  private static final double LARGEST_RADIUS = 13;

  void add() {
    List<YearlyIndex> indices = stock.indices().stream().map(YearlyIndex::of).toList();
    NumberTable design =
        report.table("design.csv", "index", "biomass", "harvest_rate", "years", "share");
    NumberTable behaviour =
        report.table("behaviour.csv", "index", "year", "harvest_rate", "next_index", "growth");
    agreement(indices);
    if (indices.isEmpty()) {
      return;
    }
    report.section(
        "Design",
        "The share of years at each level of the index, and of catch over the index, in thirds of"
            + " their range. An empty column is a biomass at which the stock was never seen.");
    indices.forEach(index -> design(index, design));
    report.section(
        "Behaviour",
        "Next year's index against catch over this year's. A circle's area is the relative change,"
            + " filled for a rise. With density dependence, rises shrink as the index gets"
            + " higher.");
    indices.forEach(index -> behaviour(index, behaviour));
  }

  private void design(YearlyIndex index, NumberTable table) {
    String name = index.index().name();
    List<DesignTable.Cell> cells = DesignTable.of(index.harvests(stock.catches()));
    cells.forEach(
        cell -> table.add(name, cell.biomass(), cell.harvest(), cell.years(), cell.share()));
    NumberTable grid = new NumberTable(name + ": harvest rate", "low biomass", "medium", "high");
    for (int row = 0; row < cells.size(); row += 3) {
      grid.add(
          cells.get(row).harvest(),
          cells.get(row).share(),
          cells.get(row + 1).share(),
          cells.get(row + 2).share());
    }
    report.show(page -> page.table(grid.header(), grid.shown()));
  }

  private void behaviour(YearlyIndex index, NumberTable table) {
    String name = index.index().name();
    List<Harvest> harvests = index.harvests(stock.catches());
    DensityDependence test = DensityDependence.of(index, harvests);
    report.find(
        "density_dependence_p",
        name,
        test.pValue(),
        test.pValue() < 0.05
            ? "growth slows at a high index"
            : "not shown, so K and Bmsy are hard to learn");
    List<Harvest> steps =
        harvests.stream().filter(year -> index.value(year.year() + 1) > 0).toList();
    List<Point> path = points(steps, Harvest::rate, year -> index.value(year.year() + 1));
    double largest =
        steps.stream()
            .mapToDouble(y -> Math.abs(index.value(y.year() + 1) / y.index() - 1))
            .max()
            .orElse(0);
    Chart chart =
        new Chart(
                "Behaviour of " + name,
                Axis.fromZero("catch over index"),
                Axis.fromZero("next year's index"))
            .dashed("", path);
    for (int i = 0; i < steps.size(); i++) {
      Harvest year = steps.get(i);
      double growth = path.get(i).y() / year.index() - 1;
      table.add(name, year.year(), year.rate(), path.get(i).y(), growth);
      double radius =
          largest == 0 ? 1 : Math.max(1, LARGEST_RADIUS * Math.sqrt(Math.abs(growth) / largest));
      chart.circle(growth > 0 ? "rise" : "fall", path.get(i), radius, growth > 0);
      if (i == 0 || i == steps.size() - 1) {
        chart.label(path.get(i), Integer.toString(year.year()));
      }
    }
    report.show(page -> page.chart(chart));
  }

  private void agreement(List<YearlyIndex> indices) {
    NumberTable table =
        report.table(
            "agreement.csv",
            "first",
            "second",
            "years",
            "correlation",
            "drift_per_year",
            "drift_p",
            "conflict");
    NumberTable ratios =
        report.table("agreement-by-year.csv", "first", "second", "year", "log_ratio");
    List<Agreement> pairs = Agreement.among(indices);
    if (pairs.isEmpty()) {
      return;
    }
    report.section(
        "Agreement",
        "Indices that follow one stock keep a steady ratio. A trend is a drift in the catchability"
            + " of one.");
    Chart chart =
        new Chart("Ratio of indices", Axis.years(), Axis.linear("log ratio, less its mean"))
            .level("", 0);
    for (Agreement pair : pairs) {
      String name = pair.first() + " / " + pair.second();
      table.add(
          pair.first(),
          pair.second(),
          pair.logRatios().size(),
          pair.correlation(),
          pair.driftPerYear(),
          pair.driftPValue(),
          pair.conflict());
      pair.logRatios()
          .forEach((year, ratio) -> ratios.add(pair.first(), pair.second(), year, ratio));
      report.find(
          "index_correlation",
          name,
          pair.correlation(),
          pair.conflict() ? "they conflict" : "no clear conflict");
      chart.line(name, points(pair.logRatios().entrySet(), Map.Entry::getKey, Map.Entry::getValue));
    }
    report.show(page -> page.chart(chart).table(Wording.header(table), table.shown()));
  }
}
