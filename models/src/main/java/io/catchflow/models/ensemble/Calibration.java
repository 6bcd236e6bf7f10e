package io.catchflow.models.ensemble;

import io.catchflow.models.joint.LogNormal;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/**
 * How the truth lay about the state-space model's posterior, in its SDs, for stocks that the model
 * had not seen. Published quantiles come from these errors, not from the normal approximation.
 *
 * @param carry the slopes of the usual miss in ln(B/Bmsy) after an assessment, on {@link
 *     StockFit#carryTerms}
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record Calibration(Map<Target, Errors> errors, double[] carry) {
  /** A quantity, given a kind of evidence. */
  enum Target {
    BBMSY_FROM_SERIES,
    BBMSY_FROM_ASSESSMENT,
    FFMSY_FROM_CATCH,
    FFMSY_FROM_SERIES,
    FFMSY_FROM_ASSESSMENT,
    MSY_FROM_CATCH,
    MSY_FROM_SERIES,
    MSY_FROM_ASSESSMENT;

    String words() {
      return key()
          .replaceFirst("^msy", "MSY")
          .replace("bbmsy", "B/Bmsy")
          .replace("ffmsy", "F/Fmsy");
    }

    String key() {
      return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }

  Errors of(Target target) {
    return Objects.requireNonNull(errors.get(target));
  }

  /** The distribution of the truth about a posterior, given {@link StockFit#difficulty}. */
  Forecast forecast(Target target, LogNormal posterior, double[] difficulty) {
    Forecast standard = of(target).around(0, difficulty);
    // The carry has set this median, which must not move with the width.
    boolean placed = target == Target.BBMSY_FROM_ASSESSMENT;
    double median = posterior.mean() + (placed ? 0 : posterior.sd() * standard.median);
    return standard.moved(median - standard.median, posterior.sd());
  }

  void write(ModelText.Out out) {
    for (Target target : Target.values()) {
      of(target).write(target.key(), out);
    }
    out.line("carry slopes", carry);
  }

  static Calibration read(ModelText.In in) {
    Map<Target, Errors> errors = new EnumMap<>(Target.class);
    for (Target target : Target.values()) {
      errors.put(target, Errors.read(target.key(), StockFit.DIFFICULTY_TERMS, in));
    }
    return new Calibration(errors, in.numbers("carry slopes", StockFit.CARRY_TERMS));
  }
}
