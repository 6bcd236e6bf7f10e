package io.catchflow.studies.diagnosis;

import static io.catchflow.studies.diagnosis.Plots.points;

import io.catchflow.models.diagnostics.Hindcast;
import io.catchflow.models.diagnostics.Hindcast.Prediction;
import io.catchflow.models.diagnostics.Retrospective;
import io.catchflow.models.diagnostics.Retrospective.Peel;
import io.catchflow.models.diagnostics.Retrospective.Quantity;
import io.catchflow.models.production.ProductionFit;
import io.catchflow.models.status.Outcome.Estimate;
import io.catchflow.models.status.Outcome.NoEstimate;
import io.catchflow.models.status.YearStatus;
import io.catchflow.models.stock.Index;
import io.catchflow.models.stock.Stock;
import io.catchflow.processors.cells.Cells;
import io.catchflow.studies.chart.Axis;
import io.catchflow.studies.chart.Chart;
import io.catchflow.studies.chart.Point;
import io.catchflow.studies.output.NumberTable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** The retrospective peels and the hindcast. */
record RefitSections(
    DiagnosisReport report, Stock stock, ProductionFit fit, Function<Stock, ProductionFit> refit) {
  /** A common rule of thumb for when a retrospective pattern is a concern. */
  private static final double LARGE_RHO = 0.2;

  void add(int peels) {
    NumberTable paths = report.table("retrospective.csv", "peel", "year", "bbmsy", "ffmsy");
    NumberTable terms =
        report.table("peels.csv", "peel", "last_year", "bbmsy_error", "ffmsy_error", "reason");
    NumberTable held =
        report.table("hindcast.csv", "index", "year", "observed", "predicted", "previous");
    if (fit.outcome() instanceof Estimate full) {
      Retrospective retro =
          Retrospective.of(stock, full, peels, peeled -> refit.apply(peeled).outcome());
      List<String> failed = tabulate(retro, paths, terms);
      report.section(
          "Retrospective",
          "The fit as it would have been in earlier years. Mohn's rho is the mean relative error of"
              + " each peel's last year against the full fit in that year.");
      plot(retro, Quantity.BBMSY, "B/Bmsy", failed);
      plot(retro, Quantity.FFMSY, "F/Fmsy", failed);
      report.show(page -> page.table(Wording.header(terms), terms.shown()));
      hindcast(Hindcast.of(stock, peels, refit), held);
    }
  }

  /** Returns the peels that gave no estimate, in words. */
  private static List<String> tabulate(Retrospective retro, NumberTable paths, NumberTable terms) {
    List<String> failed = new ArrayList<>();
    path(0, retro.full(), paths);
    for (Peel peel : retro.peels()) {
      if (peel.outcome() instanceof Estimate estimate) {
        path(peel.yearsRemoved(), estimate, paths);
        terms.add(
            peel.yearsRemoved(),
            estimate.last().year(),
            retro.relativeError(peel, Quantity.BBMSY),
            retro.relativeError(peel, Quantity.FFMSY),
            null);
      } else if (peel.outcome() instanceof NoEstimate none) {
        terms.add(peel.yearsRemoved(), null, null, null, none.reason());
        failed.add(peel.yearsRemoved() + " (" + Cells.text(none.reason()) + ")");
      }
    }
    return failed;
  }

  private static void path(int peel, Estimate estimate, NumberTable paths) {
    for (YearStatus year : estimate.years()) {
      paths.add(peel, year.year(), year.bbmsy().q50(), Quantity.FFMSY.in(estimate, year.year()));
    }
  }

  private void plot(Retrospective retro, Quantity quantity, String name, List<String> failed) {
    double rho = retro.mohnsRho(quantity);
    String reading = Math.abs(rho) > LARGE_RHO ? "a strong pattern" : "a weak pattern or none";
    report.find(
        "mohns_rho",
        Cells.text(quantity),
        rho,
        failed.isEmpty() ? reading : reading + "; left out: peel " + String.join(", ", failed));
    Chart chart = new Chart("Peels of " + name, Axis.years(), Axis.fromZero(name)).level("", 1);
    chart.line("all years", medians(retro.full(), quantity));
    for (Peel peel : retro.peels()) {
      if (peel.outcome() instanceof Estimate estimate) {
        List<Point> line = medians(estimate, quantity);
        String label = "to " + estimate.last().year();
        chart.line(label, line).dots(label, line.subList(line.size() - 1, line.size()));
      }
    }
    report.show(page -> page.chart(chart));
  }

  private static List<Point> medians(Estimate estimate, Quantity quantity) {
    return points(estimate.years(), YearStatus::year, year -> quantity.in(estimate, year.year()));
  }

  private void hindcast(Hindcast hindcast, NumberTable table) {
    report.section(
        "Hindcast",
        "Each of the last years' values, predicted from the catch and the earlier values. A MASE"
            + " under 1 beats the guess that the index stays as it was.");
    for (Index index : stock.indices()) {
      List<Prediction> own =
          hindcast.predictions().stream().filter(p -> p.index().equals(index)).toList();
      own.forEach(
          p -> table.add(index.name(), p.time(), p.observed(), p.predicted(), p.previous()));
      double mase = hindcast.mase(index);
      long made = own.stream().filter(p -> p.predicted() > 0).count();
      report.find(
          "hindcast_mase",
          index.name(),
          mase,
          (mase < 1 ? "beats" : "does not beat")
              + " the last value, over "
              + made
              + " of "
              + own.size());
      if (made > 0) {
        List<Index.Point> recent =
            index.points().stream().filter(p -> p.time() > own.get(0).time() - 10).toList();
        Chart chart =
            new Chart("Hindcast of " + index.name(), Axis.years(), Axis.fromZero("index"))
                .line("observed", points(recent, Index.Point::time, Index.Point::value))
                .dots("predicted", points(own, Prediction::time, Prediction::predicted));
        report.show(page -> page.chart(chart));
      }
    }
  }
}
