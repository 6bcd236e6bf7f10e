package io.catchflow.models.ensemble;

import io.catchflow.models.status.Basis;
import io.catchflow.models.status.Basis.Evidence;
import io.catchflow.models.status.Outcome.Estimate;
import io.catchflow.models.stock.Assessment;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Says in plain words what drove an estimate. The model is a sum, so the parts are exact. */
final class Explanation {
  /** A smaller effect on ln(B/Bmsy) goes unmentioned. */
  private static final double NOTABLE = 0.03;

  private static final int MOST_DRIVERS = 3;

  private Explanation() {}

  static String ofCatch(StatusModel model, StockYear year, double memberShift) {
    Map<String, Double> drivers = new LinkedHashMap<>();
    model
        .catchModel
        .parts(year)
        .forEach((topic, part) -> drivers.put(words(topic, year.shape()), part));
    drivers.put("the other methods' view", memberShift);
    String moves =
        drivers.entrySet().stream()
            .filter(driver -> Math.abs(driver.getValue()) >= NOTABLE)
            .sorted(Comparator.comparingDouble(driver -> -Math.abs(driver.getValue())))
            .limit(MOST_DRIVERS)
            .map(driver -> driver.getKey() + " " + move(driver.getValue()))
            .collect(Collectors.joining("; "));
    return "A typical assessed stock has a B/Bmsy of %s. Here %s."
        .formatted(
            figure(StrictMath.exp(model.catchModel.baseRate())),
            moves.isEmpty() ? "nothing in the catch, species or area moves that much" : moves);
  }

  static String ofAssessment(
      Assessment assessment, CatchShape shape, Forecast headline, Forecast catchOnly) {
    int age = shape.year - assessment.year();
    String span = Math.abs(age) + (Math.abs(age) == 1 ? " year" : " years");
    String how =
        age == 0
            ? ""
            : age > 0
                ? ", carried forward " + span + " with the later landings"
                : ", carried back " + span + " to the last landings";
    return "Starts from the B/Bmsy of %s assessed for %s%s, which gives %s. Catch alone would give %s."
        .formatted(
            figure(assessment.bbmsy()),
            assessment.year(),
            how,
            figure(StrictMath.exp(headline.median)),
            figure(StrictMath.exp(catchOnly.median)));
  }

  static String ofSeries(
      SeriesCase seen, List<Basis.Member> members, Optional<Assessment> past, Forecast headline) {
    Abundance abundance = seen.abundance();
    StringBuilder text =
        new StringBuilder(
            "Rests on the %s of %s to %s, which when smoothed ends at %s%% of its usual level and %s%% of its peak."
                .formatted(
                    abundance.evidence == Evidence.BIOMASS ? "biomass series" : "index",
                    abundance.from,
                    abundance.to,
                    Math.round(100 * StrictMath.exp(seen.level())),
                    Math.round(100 * StrictMath.exp(seen.fromPeak()))));
    past.ifPresent(
        a ->
            text.append(
                " B/Bmsy was assessed at %s for %s.".formatted(figure(a.bbmsy()), a.year())));
    text.append(" With the catch that gives ").append(figure(StrictMath.exp(headline.median)));
    for (Basis.Member member : members) {
      if (member.outcome() instanceof Estimate fit) {
        text.append(
            ", counting %s's own %s".formatted(member.method(), figure(fit.last().bbmsy().q50())));
      }
    }
    return text
        + ". Catch alone would give %s.".formatted(figure(StrictMath.exp(seen.catchOnly().median)));
  }

  static String figure(double bbmsy) {
    return String.format(Locale.ROOT, bbmsy < 0.1 ? "%.2g" : "%.2f", bbmsy);
  }

  private static String words(InputGroup topic, CatchShape shape) {
    if (topic != InputGroup.CATCH_HISTORY) {
      return topic.words;
    }
    return "%s (the last three years average %s%% of the peak of %s)"
        .formatted(
            topic.words,
            Math.round(100 * shape.recent(3)),
            shape.year - shape.length + 1 + shape.peak);
  }

  private static String move(double effect) {
    return "%s it by %s%%"
        .formatted(
            effect > 0 ? "raises" : "lowers", Math.round(100 * Math.abs(StrictMath.expm1(effect))));
  }
}
