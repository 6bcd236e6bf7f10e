package io.catchflow.studies.diagnosis;

import io.catchflow.models.outlook.HarvestRule;
import io.catchflow.models.outlook.NoAdvice;
import io.catchflow.models.outlook.Outlook;
import io.catchflow.models.outlook.Policy;
import io.catchflow.models.outlook.Projection;
import io.catchflow.models.status.Basis;
import io.catchflow.models.status.Caveat;
import io.catchflow.models.status.FitContext;
import io.catchflow.models.status.Outcome.Estimate;
import io.catchflow.models.status.Summary;
import io.catchflow.processors.cells.Cells;
import io.catchflow.studies.chart.Axis;
import io.catchflow.studies.chart.Chart;
import io.catchflow.studies.output.NumberTable;
import java.util.ArrayList;
import java.util.List;

/** The catch advice, and projections under the usual policies or those that the flags name. */
record ProjectionSection(
    DiagnosisReport report,
    Estimate fit,
    Outlook outlook,
    FitContext context,
    double removalPerTonne) {
  static NumberTable table(DiagnosisReport report) {
    return report.table(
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
        "p_capped",
        "p_overfished",
        "catch_q025",
        "catch_q25",
        "catch_q50",
        "catch_q75",
        "catch_q975");
  }

  /** Only the headline gives advice, since the rule was tested with it alone. */
  void add(DiagnosisFlags flags, boolean headline, NumberTable table) {
    advice(headline);
    report.section(
        "Projections",
        "B/Bmsy at the start of each year, with its 50% and 95% bands. A stock that cannot supply a"
            + " catch gives what it can.");
    Chart risks =
        new Chart("Risk", Axis.years(), Axis.fromZero("chance of B under Bmsy").including(1));
    List<String> sentences = new ArrayList<>();
    for (Policy policy : policies(flags)) {
      Projection future = outlook.under(policy, flags.years, context);
      future.years().forEach(year -> row(table, policy, year));
      Projection.Year end = future.years().get(flags.years);
      double capped = future.years().stream().mapToDouble(Projection.Year::capped).max().orElse(0);
      report.find(
          "p_below_bmsy",
          policy.words(),
          end.belowBmsy(),
          "in "
              + end.year()
              + (capped > 0
                  ? "; the catch is capped with a chance of up to " + NumberTable.shown(capped)
                  : ""));
      Chart fan =
          new Chart("Biomass with " + policy.words(), Axis.years(), Axis.fromZero("B/Bmsy"))
              .level("", 1);
      report.show(
          page ->
              page.chart(
                  Plots.fan(
                      fan,
                      "B/Bmsy",
                      future.years(),
                      Projection.Year::year,
                      Projection.Year::bbmsy)));
      risks.line(
          policy.words(),
          Plots.points(future.years(), Projection.Year::year, Projection.Year::belowBmsy));
      sentences.add(future.sentence());
    }
    report.show(page -> page.chart(risks).bullets(sentences));
  }

  private void advice(boolean headline) {
    NoAdvice none = outlook.noAdvice();
    if (none != null) {
      report.warn(new Caveat("no_advice", "There is no catch advice. " + none.message()));
      return;
    }
    HarvestRule.Result ruled = outlook.ruled();
    String year = Integer.toString(outlook.year());
    report.find(
        "catch_at_fmsy", year, ruled.catchAtFmsy().q50(), Plots.interval(ruled.catchAtFmsy()));
    if (headline) {
      report.find("advice", year, ruled.tonnes(), HarvestRule.of(context).name());
      report.section("Catch advice for " + year, ruled.explanation());
    }
  }

  private void row(NumberTable table, Policy policy, Projection.Year y) {
    Summary b = y.bbmsy();
    Summary c = y.catchTonnes();
    // From catch alone, the tonnes of a harvest rate would be advice by another name.
    double shown = fit.basis().evidence() == Basis.Evidence.CATCH_ONLY ? Double.NaN : 1;
    table.add(
        policy.words(),
        y.year(),
        b.q025(),
        b.q25(),
        b.q50(),
        b.q75(),
        b.q975(),
        y.belowBmsy(),
        shown * c.mean(),
        y.capped(),
        y.overfished(),
        shown * c.q025(),
        shown * c.q25(),
        shown * c.q50(),
        shown * c.q75(),
        shown * c.q975());
  }

  private List<Policy> policies(DiagnosisFlags flags) {
    List<Policy> policies = new ArrayList<>();
    for (double tonnes : flags.catches) {
      policies.add(
          new Policy("catch", "catch " + Cells.text(tonnes) + " t", (stock, ahead) -> tonnes));
    }
    for (double rate : flags.rates) {
      policies.add(
          new Policy(
              "rate",
              "F " + Cells.text(rate),
              (stock, ahead) -> rate / stock.fmsy() * stock.catchAtFmsyTonnes()));
    }
    if (policies.isEmpty()) {
      policies.addAll(outlook.policies());
      Summary msy = fit.parameters().get("msy");
      if (msy != null) {
        policies.add(
            new Policy(
                "msy",
                "MSY, " + NumberTable.shown(msy.q50()) + " t",
                (stock, ahead) -> msy.q50() / removalPerTonne));
      }
    }
    return policies;
  }
}
