package io.catchflow.studies.diagnosis;

import static io.catchflow.studies.diagnosis.Plots.points;

import io.catchflow.models.diagnostics.Projection;
import io.catchflow.models.diagnostics.Projection.Year;
import io.catchflow.models.production.ProductionFit;
import io.catchflow.models.status.Outcome.Estimate;
import io.catchflow.models.status.Summary;
import io.catchflow.models.stock.CatchSeries;
import io.catchflow.models.stock.Stock;
import io.catchflow.processors.cells.Cells;
import io.catchflow.studies.chart.Axis;
import io.catchflow.studies.chart.Chart;
import io.catchflow.studies.output.NumberTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** Projections under constant catches and constant harvest rates. */
record ProjectionSection(
    DiagnosisReport report, Stock stock, ProductionFit fit, double removalPerTonne) {
  private static final int RECENT_YEARS = 3;

  /** One of the two is zero. */
  private record Policy(String name, double tonnes, double rate) {}

  void add(DiagnosisFlags flags, long seed) {
    NumberTable table =
        report.table(
            "projections.csv",
            "policy",
            "year",
            "q025",
            "q25",
            "q50",
            "q75",
            "q975",
            "p_below_bmsy",
            "mean_catch",
            "p_capped");
    if (fit.draws().isEmpty()) {
      return;
    }
    report.section(
        "Projections",
        "B/Bmsy at the start of each year. A catch that the stock cannot supply is capped at 90% of"
            + " what is there; p_capped is the chance of that.");
    Chart medians = new Chart("Median biomass", Axis.years(), Axis.fromZero("B/Bmsy")).level("", 1);
    Chart risks = new Chart("Risk", Axis.years(), Axis.fromZero("P(B < Bmsy)").including(1));
    NumberTable ends =
        new NumberTable(
            "policy", "year", "q025", "q50", "q975", "p_below_bmsy", "highest p_capped");
    for (Policy policy : policies(flags)) {
      List<Year> future =
          Projection.of(
              fit.draws(),
              stock.catches().lastYear() + 1,
              flags.years + 1,
              b -> removalPerTonne * (policy.tonnes() + policy.rate() * b),
              seed);
      for (Year y : future) {
        Summary s = y.bbmsy();
        table.add(
            policy.name(),
            y.year(),
            s.q025(),
            s.q25(),
            s.q50(),
            s.q75(),
            s.q975(),
            y.belowBmsy(),
            y.meanCatchTonnes() / removalPerTonne,
            y.capped());
      }
      Year end = future.get(future.size() - 1);
      double capped = future.stream().mapToDouble(Year::capped).max().orElse(0);
      ends.add(
          policy.name(),
          end.year(),
          end.bbmsy().q025(),
          end.bbmsy().q50(),
          end.bbmsy().q975(),
          end.belowBmsy(),
          capped);
      String reading =
          "in "
              + end.year()
              + (capped > 0
                  ? "; the catch is capped with a chance of up to " + NumberTable.shown(capped)
                  : "");
      report.find("p_below_bmsy", policy.name(), end.belowBmsy(), reading);
      medians.line(policy.name(), points(future, Year::year, y -> y.bbmsy().q50()));
      risks.line(policy.name(), points(future, Year::year, Year::belowBmsy));
    }
    report.show(page -> page.chart(medians).chart(risks).table(ends.header(), ends.shown()));
  }

  private List<Policy> policies(DiagnosisFlags flags) {
    List<Policy> policies = new ArrayList<>();
    flags.catches.forEach(
        tonnes -> policies.add(new Policy("catch " + Cells.text(tonnes) + " t", tonnes, 0)));
    flags.rates.forEach(rate -> policies.add(new Policy("F " + Cells.text(rate), 0, rate)));
    if (!policies.isEmpty()) {
      return policies;
    }
    CatchSeries catches = stock.catches();
    double recent =
        IntStream.range(Math.max(0, catches.length() - RECENT_YEARS), catches.length())
            .mapToDouble(catches::tonnes)
            .average()
            .orElse(0);
    double msy = estimate("msy") / removalPerTonne;
    double fmsy = estimate("fmsy") / removalPerTonne;
    return List.of(
        new Policy("no catch", 0, 0),
        new Policy("recent catch, " + NumberTable.shown(recent) + " t", recent, 0),
        new Policy("MSY, " + NumberTable.shown(msy) + " t", msy, 0),
        new Policy("Fmsy, " + NumberTable.shown(fmsy), 0, fmsy));
  }

  private double estimate(String parameter) {
    return Objects.requireNonNull(((Estimate) fit.outcome()).parameters().get(parameter)).q50();
  }
}
