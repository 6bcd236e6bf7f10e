package io.catchflow.models.ensemble;

import io.catchflow.models.ensemble.Calibration.Target;
import io.catchflow.models.joint.JointPosterior;
import io.catchflow.models.joint.LogNormal;
import io.catchflow.models.joint.StockDraw;
import io.catchflow.models.status.ClassLimits;
import io.catchflow.models.status.Summary;
import io.catchflow.models.status.YearStatus;
import io.catchflow.models.stock.StatedStatus;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;

/**
 * The headline's one posterior of a stock, as it is published: calibrated, and with what an
 * assessment states in place of the model's own figure.
 */
public final class StockPosterior {
  final StockEvidence evidence;
  final JointPosterior joint;

  private final Calibration calibration;
  private final StockFit fit;
  private final ClassLimits limits;

  StockPosterior(Calibration calibration, StockFit fit, ClassLimits limits) {
    this.calibration = calibration;
    this.fit = fit;
    this.limits = limits;
    evidence = fit.evidence();
    joint = fit.joint();
  }

  /** The last year with landings or any other evidence. */
  public int lastYear() {
    return evidence.lastYear();
  }

  YearStatus status(int year) {
    return YearStatuses.of(year, bbmsy(year), ffmsy(year), evidence.standing, limits);
  }

  /** MSY in tonnes. */
  public Summary msy() {
    return msySpread().summary();
  }

  private Marginal bbmsy(int year) {
    return YearStatuses.bbmsy(year, modelled(year), evidence.standing, limits);
  }

  /** The model's own ln(B/Bmsy). */
  private Forecast modelled(int year) {
    LogNormal x = fit.bbmsy(year, calibration.carry());
    Target target = fit.bbmsyTarget();
    if (target == null) {
      // Every year has the same errors, so that no trend in a share comes from the widths. The fit
      // was held to the last median, which only a stated MSY or a prior on r or K moves.
      Forecast usual = fit.catchOnly();
      boolean held = year == lastYear() && evidence.observations.isEmpty();
      return held ? usual : usual.moved(x.mean() - usual.median, 1);
    }
    Forecast forecast = calibrated(target, x, year);
    if (target == Target.BBMSY_FROM_SERIES && year <= fit.now().shape().year) {
      // A series may say nothing, but it cannot leave less known than the catch alone does.
      return forecast.moved(0, Math.min(1, fit.catchOnly().width() / forecast.width()));
    }
    // A year next to an assessment is not known better than the assessment's own.
    double least = evidence.standing.biomass.isEmpty() ? 0 : StatedSpread.USUAL_WIDTH;
    return forecast.moved(0, Math.max(1, least / forecast.width()));
  }

  private Marginal ffmsy(int year) {
    Optional<StatedSpread> stated = evidence.standing.ffmsy(year).map(StatedSpread::published);
    if (stated.isPresent()) {
      return stated.get();
    }
    if (joint.multiple(year) == 0) {
      return new StatedSpread(0, 0, 0);
    }
    // Where a statement has moved B/Bmsy, F/Fmsy moves the other way, as the catch is known.
    double moved = modelled(year).median - StrictMath.log(bbmsy(year).at(0));
    return calibrated(fit.ffmsyTarget(), fit.pressure(year, calibration.carry()), year)
        .moved(StrictMath.log(joint.multiple(year)) + moved, 1);
  }

  private Marginal msySpread() {
    return evidence
        .standing
        .latest(StatedStatus::msyTonnes)
        .<Marginal>map(StatedSpread::published)
        .orElseGet(() -> calibrated(fit.msyTarget(), joint.msy(), lastYear()));
  }

  private Forecast calibrated(Target target, LogNormal posterior, int year) {
    return calibration.forecast(target, posterior, fit.difficulty(year));
  }

  /**
   * Equally likely states of the stock in its {@link #lastYear}, from which to project it. Their
   * B/Bmsy, F/Fmsy and MSY have the published distributions, and keep the model's correlations.
   *
   * @param normal gives independent standard normal numbers
   */
  public List<StockDraw> draws(int count, DoubleSupplier normal) {
    int year = lastYear();
    Marginal bbmsy = bbmsy(year);
    Marginal ffmsy = ffmsy(year);
    Marginal msy = msySpread();
    double multiple = joint.multiple(year);
    return joint.draws(year, count, normal).stream()
        .map(
            draw ->
                draw.with(
                    bbmsy.at(sds(draw.bbmsy(), joint.bbmsy(year))),
                    ffmsy.at(
                        multiple == 0 ? 0 : sds(draw.ffmsy() / multiple, joint.pressure(year))),
                    msy.at(sds(draw.productivity().msyTonnes(), joint.msy()))))
        .toList();
  }

  private static double sds(double value, LogNormal posterior) {
    return Numbers.clamp((StrictMath.log(value) - posterior.mean()) / posterior.sd(), -3, 3);
  }
}
