package io.catchflow.studies.diagnosis;

import static io.catchflow.studies.diagnosis.Plots.points;

import io.catchflow.models.diagnostics.FittedIndex;
import io.catchflow.models.diagnostics.MsyBound;
import io.catchflow.models.diagnostics.RunsTest;
import io.catchflow.models.production.ProductionFit;
import io.catchflow.models.status.Caveat;
import io.catchflow.models.status.Outcome.Estimate;
import io.catchflow.models.status.Summary;
import io.catchflow.models.status.YearStatus;
import io.catchflow.models.stock.Index;
import io.catchflow.models.stock.Stock;
import io.catchflow.studies.chart.Axis;
import io.catchflow.studies.chart.Chart;
import io.catchflow.studies.chart.Point;
import io.catchflow.studies.output.NumberTable;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The fit itself: status, the Kobe plot, parameters, and how it follows each index. */
record FitSections(DiagnosisReport report, Stock stock, ProductionFit fit) {
  /** A stock near K passes it a little by chance. */
  private static final double OVER_K = 1.1;

  private static final double FAR = Double.POSITIVE_INFINITY;

  void add() {
    NumberTable estimates =
        report.table("fit.csv", "quantity", "year", "q025", "q25", "q50", "q75", "q975");
    NumberTable residuals =
        report.table("residuals.csv", "index", "year", "observed", "expected", "log_residual");
    if (fit.outcome() instanceof Estimate estimate) {
      new TreeMap<>(estimate.parameters())
          .forEach((name, value) -> row(estimates, name, null, value));
      NumberTable parameters = new NumberTable("parameter", "median", "2.5%", "97.5%");
      new TreeMap<>(estimate.parameters())
          .forEach((name, s) -> parameters.add(Wording.of(name), s.q50(), s.q025(), s.q975()));
      estimate.years().forEach(year -> row(estimates, "bbmsy", year.year(), year.bbmsy()));
      estimate.years().forEach(year -> row(estimates, "ffmsy", year.year(), year.ffmsy()));
      status(estimate);
      sampling(estimate.diagnostics());
      capacity(estimate);
      report.show(page -> page.table(parameters.header(), parameters.shown()));
      if (!stock.indices().isEmpty()) {
        report.section(
            "Fit to the indices",
            "Residuals should change sign often. Long runs on one side mean that the model misses a"
                + " trend.");
      }
      stock.indices().forEach(index -> residuals(index, residuals));
    }
    new PriorSection(report, fit).add();
  }

  private void sampling(Map<String, Double> diagnostics) {
    Map<String, String> readings = new LinkedHashMap<>();
    readings.put("split_rhat", "the worst of any parameter; near 1, the chains agree");
    readings.put("effective_sample_size", "the fewest of any parameter");
    readings.put(
        "divergences", "of " + NumberTable.shown(diagnostics.get("transitions")) + " transitions");
    readings.forEach(
        (name, reading) -> {
          Double value = diagnostics.get(name);
          if (value != null) {
            report.find(name, "the sampler", value, reading);
          }
        });
  }

  private void capacity(Estimate estimate) {
    Summary peak = estimate.parameters().get("bmsy_over_k");
    if (peak == null) {
      return;
    }
    List<YearStatus> over =
        estimate.years().stream().filter(year -> year.bbmsy().q50() * peak.q50() > OVER_K).toList();
    if (!over.isEmpty()) {
      YearStatus most =
          Collections.max(over, Comparator.comparingDouble(year -> year.bbmsy().q50()));
      report.warn(
          new Caveat(
              "biomass_over_k",
              "The median biomass is over a tenth above the carrying capacity K in %s of %s years, and %s times K in %s. The curve may not describe this stock."
                  .formatted(
                      over.size(),
                      estimate.years().size(),
                      NumberTable.shown(most.bbmsy().q50() * peak.q50()),
                      most.year())));
    }
  }

  private static void row(
      NumberTable table, String quantity, @Nullable Integer year, @Nullable Summary s) {
    if (s != null) {
      table.add(quantity, year, s.q025(), s.q25(), s.q50(), s.q75(), s.q975());
    }
  }

  private void status(Estimate estimate) {
    YearStatus last = estimate.last();

    report.find(
        "bbmsy", Integer.toString(last.year()), last.bbmsy().q50(), Plots.interval(last.bbmsy()));
    Summary pressure = last.ffmsy();
    if (pressure != null) {
      report.find("ffmsy", Integer.toString(last.year()), pressure.q50(), Plots.interval(pressure));
    }
    MsyBound.of(stock.catches(), estimate)
        .ifPresent(
            b ->
                report.find(
                    "msy_lower_bound",
                    "tonnes",
                    b.boundTonnes(),
                    "the fitted MSY is " + NumberTable.shown(b.msyTonnes())));
    report.section(
        "Status",
        "Medians, with 50% and 95% intervals. A production model's intervals assume that it is"
            + " right.");
    Chart biomass = new Chart("Biomass", Axis.years(), Axis.fromZero("B/Bmsy")).level("", 1);
    report.show(
        page ->
            page.chart(
                Plots.fan(
                    biomass, "B/Bmsy", estimate.years(), YearStatus::year, YearStatus::bbmsy)));
    List<YearStatus> fished =
        estimate.years().stream().filter(year -> year.ffmsy() != null).toList();
    if (!fished.isEmpty()) {
      Chart fishing = new Chart("Fishing", Axis.years(), Axis.fromZero("F/Fmsy")).level("", 1);
      report.show(
          page ->
              page.chart(Plots.fan(fishing, "F/Fmsy", fished, YearStatus::year, FitSections::ffmsy))
                  .chart(kobe(fished)));
    }
  }

  private static Summary ffmsy(YearStatus year) {
    return Objects.requireNonNull(year.ffmsy());
  }

  private static Chart kobe(List<YearStatus> years) {
    List<Point> path = points(years, year -> year.bbmsy().q50(), year -> ffmsy(year).q50());
    YearStatus last = years.get(years.size() - 1);
    Point end = path.get(path.size() - 1);
    String cross = last.year() + ", with 95% intervals";
    return new Chart(
            "Kobe plot", Axis.fromZero("B/Bmsy").including(2), Axis.fromZero("F/Fmsy").including(2))
        .zone("B over Bmsy, F under Fmsy", new Point(1, -FAR), new Point(FAR, 1))
        .zone("B under Bmsy, F over Fmsy", new Point(-FAR, 1), new Point(1, FAR))
        .line("", path)
        .dots("", path)
        .line(
            cross,
            List.of(
                new Point(last.bbmsy().q025(), end.y()), new Point(last.bbmsy().q975(), end.y())))
        .line(
            cross,
            List.of(new Point(end.x(), ffmsy(last).q025()), new Point(end.x(), ffmsy(last).q975())))
        .circle(cross, end, 5, true)
        .label(path.get(0), Integer.toString(years.get(0).year()));
  }

  private void residuals(Index index, NumberTable table) {
    FittedIndex fitted = new FittedIndex(index, fit);
    List<Index.Point> seen = index.points();
    seen.forEach(
        p ->
            table.add(
                index.name(), p.time(), p.value(), fitted.expected(p.time()), fitted.residual(p)));
    RunsTest runs = fitted.runsTest();
    report.find(
        "runs_test_p",
        index.name(),
        runs.pValue(),
        runs.runs() + (runs.pValue() < 0.05 ? " runs: too few" : " runs: may be random"));
    Chart values =
        new Chart(index.name(), Axis.years(), Axis.fromZero("index"))
            .line("expected", points(seen, Index.Point::time, p -> fitted.expected(p.time())))
            .dots("observed", points(seen, Index.Point::time, Index.Point::value));
    Chart errors =
        new Chart(
                "Residuals of " + index.name(), Axis.years(), Axis.linear("ln(observed/expected)"))
            .level("", 0);
    for (Point residual : points(seen, Index.Point::time, fitted::residual)) {
      errors.line("", List.of(new Point(residual.x(), 0), residual)).dots("", List.of(residual));
    }
    report.show(page -> page.chart(values).chart(errors));
  }
}
