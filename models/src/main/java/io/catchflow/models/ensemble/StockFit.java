package io.catchflow.models.ensemble;

import io.catchflow.models.ensemble.Calibration.Target;
import io.catchflow.models.joint.JointPosterior;
import io.catchflow.models.joint.LogNormal;
import org.jspecify.annotations.Nullable;

/**
 * The state-space model's fit to one stock, before calibration.
 *
 * @param now the stock in the last year in which its catch is evidence
 * @param standard the scaled inputs of that year
 * @param catchOnly what the catch alone says of that year
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record StockFit(
    StockEvidence evidence,
    StockYear now,
    double[] standard,
    Forecast catchOnly,
    JointPosterior joint) {
  static final int DIFFICULTY_TERMS = 4;

  /** The carry terms before the scaled inputs. */
  static final int OWN_CARRY_TERMS = 3;

  static final int CARRY_TERMS = OWN_CARRY_TERMS + Input.ALL.size();

  private static final int CHANGE_YEARS = 5;
  private static final double HINDSIGHT_YEARS = 20;

  /** The usual miss after an assessment grows for this many years. */
  private static final double CARRY_YEARS = 7;

  /** Null from catch alone, where B/Bmsy has the {@link CatchModel}'s own errors. */
  @Nullable Target bbmsyTarget() {
    if (!evidence.showsStatus()) {
      return null;
    }
    return restsOnSeries() ? Target.BBMSY_FROM_SERIES : Target.BBMSY_FROM_ASSESSMENT;
  }

  Target ffmsyTarget() {
    return by(Target.FFMSY_FROM_CATCH, Target.FFMSY_FROM_SERIES, Target.FFMSY_FROM_ASSESSMENT);
  }

  Target msyTarget() {
    return by(Target.MSY_FROM_CATCH, Target.MSY_FROM_SERIES, Target.MSY_FROM_ASSESSMENT);
  }

  /** Chooses by what the status mainly rests on. */
  private Target by(Target catchAlone, Target series, Target assessment) {
    if (!evidence.showsStatus()) {
      return catchAlone;
    }
    return restsOnSeries() ? series : assessment;
  }

  private boolean restsOnSeries() {
    return !evidence.series.isEmpty() && !evidence.isCarried();
  }

  /** What the size of a year's errors depends on, beyond the posterior's own SD. */
  double[] difficulty(int year) {
    return new double[] {
      1,
      Numbers.clamp(joint.bbmsy(year).mean(), -1, 1),
      Math.min(Math.abs(joint.catchChange(year, CHANGE_YEARS)), 2),
      Numbers.clamp((now.shape().year - year) / HINDSIGHT_YEARS, 0, 1)
    };
  }

  /**
   * What the usual miss in a year after an assessment depends on; all zero in any other year. None
   * of it reads the catch since, so a smaller catch still leaves a larger stock.
   */
  double[] carryTerms(int year) {
    int then = now.shape().year;
    double[] terms = new double[CARRY_TERMS];
    if (evidence.isCarried() && year > then) {
      terms[0] = 1;
      terms[1] = Numbers.clamp(joint.bbmsy(then).mean(), -2, 1.5);
      terms[2] = Numbers.clamp(catchOnly.median, -2, 1.5);
      for (Input input : Input.ALL) {
        terms[OWN_CARRY_TERMS + input.position()] =
            input.topic == InputGroup.PERIOD ? 0 : standard[input.position()];
      }
    }
    double share = Math.min(1, (year - then) / CARRY_YEARS);
    return Numbers.each(CARRY_TERMS, j -> share * terms[j]);
  }

  /** B/Bmsy, moved by the usual miss that these slopes give. */
  LogNormal bbmsy(int year, double[] carry) {
    return moved(joint.bbmsy(year), Numbers.dot(carry, carryTerms(year)));
  }

  /** F/Fmsy at the catch's level, which moves the other way. */
  LogNormal pressure(int year, double[] carry) {
    return moved(joint.pressure(year), -Numbers.dot(carry, carryTerms(year)));
  }

  private static LogNormal moved(LogNormal posterior, double shift) {
    return new LogNormal(posterior.mean() + shift, posterior.sd());
  }
}
