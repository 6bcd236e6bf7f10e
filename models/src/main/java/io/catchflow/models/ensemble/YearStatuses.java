package io.catchflow.models.ensemble;

import io.catchflow.models.joint.BiomassWindow;
import io.catchflow.models.status.ClassLimits;
import io.catchflow.models.status.ClassProbabilities;
import io.catchflow.models.status.YearStatus;
import io.catchflow.models.stock.FaoClass;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Publishes a year's status so that what an assessment states of it stands. */
final class YearStatuses {
  private YearStatuses() {}

  /** The stated ratio, or the model's within a stated class, or else the model's. */
  static Marginal bbmsy(int year, Forecast model, StandingStatuses standing, ClassLimits limits) {
    Optional<FaoClass> stated = standing.classAlone(year);
    if (stated.isPresent()) {
      BiomassWindow window = StockEvidence.window(year, stated.get(), limits);
      return model.within(window.low(), window.high());
    }
    return standing.bbmsy(year).<Marginal>map(StatedSpread::published).orElse(model);
  }

  static YearStatus of(
      int year,
      Marginal bbmsy,
      @Nullable Marginal ffmsy,
      StandingStatuses standing,
      ClassLimits limits) {
    return new YearStatus(
        year,
        bbmsy.summary(),
        ffmsy == null ? null : ffmsy.summary(),
        standing
            .classAlone(year)
            .map(YearStatuses::certain)
            .orElseGet(() -> limits.probabilities(bbmsy::below)),
        ffmsy == null ? null : 1 - ffmsy.below(1));
  }

  /** A year that only an assessment speaks of, with the typical stock for a model. */
  static YearStatus stated(
      int year, Forecast typical, StandingStatuses standing, ClassLimits limits) {
    return of(
        year,
        bbmsy(year, typical, standing, limits),
        standing.ffmsy(year).map(StatedSpread::published).orElse(null),
        standing,
        limits);
  }

  private static ClassProbabilities certain(FaoClass stated) {
    return switch (stated) {
      case OVERFISHED -> new ClassProbabilities(1, 0, 0);
      case MAXIMALLY_SUSTAINABLY_FISHED -> new ClassProbabilities(0, 1, 0);
      case UNDERFISHED -> new ClassProbabilities(0, 0, 1);
    };
  }
}
