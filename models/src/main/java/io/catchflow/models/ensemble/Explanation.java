package io.catchflow.models.ensemble;

import io.catchflow.models.joint.ScaledSeries;
import io.catchflow.models.status.PriorUsed;
import io.catchflow.models.status.Summary;
import io.catchflow.models.status.YearStatus;
import io.catchflow.models.stock.CatchSeries;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Says in plain words what drove an estimate. */
final class Explanation {
  /** A smaller effect on ln(B/Bmsy) goes unmentioned. */
  private static final double NOTABLE = 0.03;

  private static final int MOST_DRIVERS = 3;
  private static final int USUAL_YEARS = 3;

  private Explanation() {}

  /** Explains the last year's status. {@code latest} is the stock in its last year of catch. */
  static String of(
      StockPosterior posterior, CatchModel model, StockYear latest, CatchSeries catches) {
    StockEvidence evidence = posterior.evidence;
    YearStatus last = posterior.status(posterior.lastYear());
    List<String> sentences = new ArrayList<>();
    if (!evidence.standing.biomass.isEmpty()) {
      sentences.add(ofStatement(evidence.standing));
    }
    if (!evidence.standing.pressure.isEmpty()) {
      int year = evidence.standing.pressure.lastKey();
      double ffmsy = evidence.standing.ffmsy(year).orElseThrow().value();
      sentences.add("F/Fmsy was assessed at %s for %s.".formatted(figure(ffmsy), year));
    }
    if (!evidence.series.isEmpty()) {
      sentences.add(ofSeries(posterior));
    }
    if (evidence.lastTelling() < catches.lastYear()) {
      sentences.add(ofRemovals(catches, evidence.lastTelling()));
    }
    if (!evidence.priors.isEmpty()) {
      sentences.add(
          "The profile's priors count too (%s)."
              .formatted(
                  evidence.priors.stream().map(PriorUsed::name).collect(Collectors.joining(", "))));
    }
    if (!evidence.showsStatus()) {
      sentences.add(0, ofCatch(model, latest));
    } else if (!evidence.standing.biomass.containsKey(last.year())) {
      sentences.add("That gives %s for %s.".formatted(figure(last.bbmsy().q50()), last.year()));
    }
    if (evidence.showsStatus()) {
      sentences.add("Catch alone would give %s.".formatted(figure(model.forecast(latest).at(0))));
    }
    Summary ffmsy = last.ffmsy();
    if (ffmsy != null && last.year() == catches.lastYear()) {
      sentences.add(
          "The last catch is %s%% of the MSY, and F/Fmsy is %s."
              .formatted(
                  Math.round(100 * catches.tonnes(catches.length() - 1) / posterior.msy().q50()),
                  figure(ffmsy.q50())));
    }
    return String.join(" ", sentences);
  }

  /** The latest statement of biomass, of which there is at least one. */
  static String ofStatement(StandingStatuses standing) {
    int year = standing.biomass.lastKey();
    return standing
        .classAlone(year)
        .map(stated -> stated.name().toLowerCase(Locale.ROOT).replace('_', ' '))
        .map(words -> "The stock was classed as %s for %s.".formatted(words, year))
        .orElseGet(
            () ->
                "B/Bmsy was assessed at %s for %s."
                    .formatted(figure(standing.bbmsy(year).orElseThrow().value()), year));
  }

  private static String ofSeries(StockPosterior posterior) {
    IntSummaryStatistics years = posterior.evidence.seriesYears;
    double usual =
        IntStream.rangeClosed(years.getMin(), years.getMax())
            .mapToDouble(year -> posterior.joint.bbmsy(year).mean())
            .average()
            .orElseThrow();
    return "By the %s of %s to %s, the biomass ends at %s%% of its usual level in those years. %s"
        .formatted(
            posterior.evidence.series.stream()
                .map(ScaledSeries::words)
                .distinct()
                .collect(Collectors.joining(" and ")),
            years.getMin(),
            years.getMax(),
            Math.round(100 * StrictMath.exp(posterior.joint.bbmsy(years.getMax()).mean() - usual)),
            posterior.joint.closeness() > 0.5
                ? "The catch explains that course closely, so a production curve sets the level."
                : posterior.evidence.standing.biomass.isEmpty()
                    ? "The catch explains that course only in part, so the level leans on similar"
                        + " stocks."
                    : "The assessment sets the level.");
  }

  private static String ofRemovals(CatchSeries catches, int since) {
    CatchShape shape = new CatchShape(catches, catches.lastYear(), false);
    double ratio =
        shape.between(since + 1, catches.lastYear())
            / shape.between(since + 1 - USUAL_YEARS, since);
    return "The stock is carried forward from %s under its catch%s."
        .formatted(
            since,
            Double.isFinite(ratio)
                ? ", which has since averaged %s%% of what it was"
                    .formatted(Math.round(100 * ratio))
                : "");
  }

  /** The regression is a sum, so its parts are exact. */
  private static String ofCatch(CatchModel model, StockYear year) {
    String moves =
        model.regression().parts(model.view(year)).entrySet().stream()
            .filter(part -> Math.abs(part.getValue()) >= NOTABLE)
            .sorted(Comparator.comparingDouble(part -> -Math.abs(part.getValue())))
            .limit(MOST_DRIVERS)
            .map(part -> words(part.getKey(), year.shape()) + " " + move(part.getValue()))
            .collect(Collectors.joining("; "));
    return "A typical stock has a B/Bmsy of %s. Here %s."
        .formatted(
            figure(model.baseRate().at(0)),
            moves.isEmpty() ? "nothing in the catch, species or area moves that much" : moves);
  }

  static String figure(double ratio) {
    return String.format(Locale.ROOT, ratio < 0.1 && ratio > 0 ? "%.2g" : "%.2f", ratio);
  }

  private static String words(InputGroup group, CatchShape shape) {
    if (group != InputGroup.CATCH_HISTORY) {
      return group.words;
    }
    return "%s (the last three years average %s%% of the peak of %s)"
        .formatted(
            group.words,
            Math.round(100 * shape.recent(3)),
            shape.year - shape.length + 1 + shape.peak);
  }

  private static String move(double effect) {
    return "%s it by %s%%"
        .formatted(
            effect > 0 ? "raises" : "lowers", Math.round(100 * Math.abs(StrictMath.expm1(effect))));
  }
}
