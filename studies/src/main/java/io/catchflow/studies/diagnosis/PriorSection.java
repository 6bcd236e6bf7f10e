package io.catchflow.studies.diagnosis;

import io.catchflow.models.production.ProductionFit;
import io.catchflow.models.production.ProductionFit.Update;
import io.catchflow.models.status.Outcome.Estimate;
import io.catchflow.models.status.Summary;
import io.catchflow.studies.chart.Axis;
import io.catchflow.studies.chart.Chart;
import io.catchflow.studies.chart.Point;
import io.catchflow.studies.output.NumberTable;
import java.util.ArrayList;
import java.util.List;

/** Prior against posterior. */
record PriorSection(DiagnosisReport report, ProductionFit fit) {
  private static final int STEPS = 100;

  void add() {
    NumberTable table =
        report.table(
            "prior-posterior.csv",
            "parameter",
            "prior_q025",
            "prior_q50",
            "prior_q975",
            "q025",
            "q50",
            "q975",
            "width_ratio");
    if (fit.updates().isEmpty()) {
      return;
    }
    report.section(
        "Prior against posterior",
        "Where the two curves are alike, the answer came from the prior. The width ratio is the"
            + " posterior's 95% interval over the prior's, in logarithms.");
    NumberTable shown =
        new NumberTable("parameter", "prior median", "prior 2.5%", "prior 97.5%", "width ratio");
    for (Update update : fit.updates()) {
      Summary before = summary(update.prior());
      // The update holds only some of the draws, whose quantiles would differ from those published.
      Summary after =
          ((Estimate) fit.outcome())
              .parameters()
              .getOrDefault(update.parameter(), summary(update.posterior()));
      double ratio =
          Math.log(after.q975() / after.q025()) / Math.log(before.q975() / before.q025());
      table.add(
          update.parameter(),
          before.q025(),
          before.q50(),
          before.q975(),
          after.q025(),
          after.q50(),
          after.q975(),
          ratio);
      String name = Wording.of(update.parameter());
      shown.add(name, before.q50(), before.q025(), before.q975(), ratio);
      Chart chart = new Chart(name, Axis.log(name), Axis.fromZero("density of the logarithm"));
      chart
          .dashed("prior", density(update.prior(), before))
          .line("posterior", density(update.posterior(), after));
      report.show(page -> page.chart(chart));
    }
    report.show(page -> page.table(shown.header(), shown.shown()));
  }

  private static Summary summary(List<Double> draws) {
    return Summary.of(draws.stream().mapToDouble(draw -> draw).toArray());
  }

  /**
   * A Gaussian kernel estimate, with Silverman's bandwidth, over a little more than the 95%
   * interval.
   */
  private static List<Point> density(List<Double> draws, Summary summary) {
    double[] logs = draws.stream().mapToDouble(Math::log).toArray();
    double width =
        0.9 * Math.log(summary.q75() / summary.q25()) / 1.34 * Math.pow(logs.length, -0.2);
    double from = Math.log(summary.q025()) - 3 * width;
    double to = Math.log(summary.q975()) + 3 * width;
    List<Point> curve = new ArrayList<>();
    for (int step = 0; step <= STEPS; step++) {
      double x = from + (to - from) * step / STEPS;
      double sum = 0;
      for (double log : logs) {
        sum += Math.exp(-(x - log) * (x - log) / (2 * width * width));
      }
      curve.add(new Point(Math.exp(x), sum / (logs.length * width * Math.sqrt(2 * Math.PI))));
    }
    return curve;
  }
}
