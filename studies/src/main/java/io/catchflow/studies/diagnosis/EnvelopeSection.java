package io.catchflow.studies.diagnosis;

import static io.catchflow.studies.diagnosis.Plots.points;

import io.catchflow.models.production.ProductionFit;
import io.catchflow.models.status.Caveat;
import io.catchflow.models.status.Outcome.Estimate;
import io.catchflow.models.status.Summary;
import io.catchflow.models.status.YearStatus;
import io.catchflow.models.stock.CatchSeries;
import io.catchflow.models.stock.Index;
import io.catchflow.models.stock.Stock;
import io.catchflow.studies.chart.Axis;
import io.catchflow.studies.chart.Chart;
import io.catchflow.studies.chart.Point;
import io.catchflow.studies.output.NumberTable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The biomasses that the catch allows, with every other estimate of biomass laid over them. */
record EnvelopeSection(DiagnosisReport report, Stock stock, ProductionFit fit) {
  void add(DiagnosisFlags flags) {
    CatchSeries catches = stock.catches();
    List<Integer> years =
        IntStream.rangeClosed(catches.firstYear(), catches.lastYear()).boxed().toList();
    List<Point> least =
        points(years, year -> year, year -> catches.tonnes(year - catches.firstYear()));
    List<Point> most = points(least, Point::x, point -> point.y() / flags.lowHarvestRate);
    String edge = "catch over " + flags.lowHarvestRate;
    Chart chart =
        new Chart("Envelope", Axis.years(), Axis.fromZero("tonnes"))
            .band("from catch to " + edge, least, most);

    Map<String, List<Point>> lines = overlays(flags, years);
    lines.forEach(chart::line);
    warnIfOutside(lines.getOrDefault("model", List.of()), flags.lowHarvestRate);
    lines.put("catch", least);
    lines.put(edge, most);
    NumberTable table = report.table("envelope.csv", "series", "year", "tonnes");
    lines.forEach((name, line) -> line.forEach(point -> table.add(name, point.x(), point.y())));
    report.section(
        "Envelope",
        "Biomass is at least the catch, and at most the catch over a low harvest rate if fishing"
            + " was never lighter. An estimate far outside needs a reason.");
    report.show(page -> page.chart(chart));
  }

  private void warnIfOutside(List<Point> biomass, double lowHarvestRate) {
    CatchSeries catches = stock.catches();
    double[] rates =
        biomass.stream()
            .filter(point -> point.x() >= catches.firstYear() && point.x() <= catches.lastYear())
            .mapToDouble(point -> catches.tonnes((int) point.x() - catches.firstYear()) / point.y())
            .toArray();
    long under = Arrays.stream(rates).filter(rate -> rate > 1).count();
    long over = Arrays.stream(rates).filter(rate -> rate < lowHarvestRate).count();
    if (under > 0) {
      report.warn(
          new Caveat(
              "biomass_under_envelope",
              "The model's biomass is under the year's catch in %s of %s years."
                  .formatted(under, rates.length)));
    }
    if (2 * over > rates.length) {
      report.warn(
          new Caveat(
              "biomass_over_envelope",
              "The model's biomass is above the envelope in %s of %s years: the catch is under %s of it, and typically %s. If fishing was never so light, the model makes the stock too large."
                  .formatted(
                      over,
                      rates.length,
                      lowHarvestRate,
                      NumberTable.shown(Summary.of(rates).q50()))));
    }
  }

  private Map<String, List<Point>> overlays(DiagnosisFlags flags, List<Integer> years) {
    Map<String, List<Point>> lines = new LinkedHashMap<>();
    if (fit.outcome() instanceof Estimate estimate) {
      Summary bmsy = estimate.parameters().get("bmsy");
      if (bmsy != null) {
        lines.put(
            "model",
            points(estimate.years(), YearStatus::year, year -> year.bbmsy().q50() * bmsy.q50()));
        lines.put("model's Bmsy", points(years, year -> year, year -> bmsy.q50()));
      }
    }
    for (Index index : stock.indices()) {
      Double q = flags.catchabilities.get(index.name());
      if (index.kind() == Index.Kind.BIOMASS) {
        lines.put(
            "biomass: " + index.name(),
            points(index.points(), Index.Point::time, Index.Point::value));
      } else if (q != null) {
        lines.put(
            "swept area: " + index.name(),
            points(index.points(), Index.Point::time, p -> p.value() / q));
      }
    }
    if (flags.kgPerRecruit != null && flags.recruits != null) {
      double tonnes = flags.kgPerRecruit * flags.recruits / 1000;
      lines.put("per recruit, times recruits", points(years, year -> year, year -> tonnes));
    }
    return lines;
  }
}
