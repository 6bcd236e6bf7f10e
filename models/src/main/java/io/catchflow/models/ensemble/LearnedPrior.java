package io.catchflow.models.ensemble;

import io.catchflow.models.joint.FishingHistory;
import io.catchflow.models.joint.JointModel;
import io.catchflow.models.joint.JointModel.Expectation;
import io.catchflow.models.joint.StateObservation;
import io.catchflow.models.joint.StateObservation.Quantity;
import io.catchflow.models.stock.Stock;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * What stocks of known status lead one to expect of another, as the state-space model's prior.
 *
 * @param pressure the regression of ln(F/Fmsy)
 * @param msy the regression of the log of MSY over the mean catch
 */
record LearnedPrior(
    CatchModel biomass, Regression pressure, Regression msy, LearnedDynamics dynamics) {
  /** The prior's path ends at the regressions' values, within this SD. */
  private static final double END_SD = 0.01;

  /** It follows the course of the earlier values too, every few years and within this SD. */
  private static final int KNOT_YEARS = 3;

  private static final double KNOT_SD = 0.25;

  /** The SDs of the observations that these expectations become, once evidence is read. */
  private static final double LOOSE_MSY_SD = 0.8;

  private static final double LOOSE_BBMSY_SD = 1.5;
  private static final double LOOSE_FFMSY_SD = 5;
  private static final double LOOSE_KNOT_SD = 2;

  /**
   * The three regressions do not quite multiply to the catch. MSY takes this share of the gap, the
   * catch equation's error d the next, and F/Fmsy the rest.
   */
  private static final double MSY_SHARE = 0.25;

  private static final double ERROR_SHARE = 0.4;

  LearnedPrior with(CatchModel other) {
    return new LearnedPrior(other, pressure, msy, dynamics);
  }

  /**
   * Fits the state-space model. Empty if no mode is found.
   *
   * @param now the stock in the last year in which its catch is evidence
   * @param catchOnly what the catch alone says of that year
   * @param shape the expected shape of the production curve
   */
  Optional<StockFit> fit(StockEvidence evidence, StockYear now, Forecast catchOnly, double shape) {
    Stock stock = now.stock();
    int last = now.shape().year;
    FishingHistory history = new FishingHistory(stock.catches(), last);
    double logBbmsy = held(catchOnly.median);
    double logMsy = now.shape().logMeanTonnes() + held(msy.value(now));
    double implied = history.logLevel(last) - logMsy - logBbmsy;
    double gap = Numbers.clamp(implied - pressure.value(now), -1, 1);
    List<Expectation> expected = new ArrayList<>();
    expected.add(expect(Quantity.MSY, last, logMsy + MSY_SHARE * gap, END_SD, LOOSE_MSY_SD));
    expected.add(expect(Quantity.BBMSY, last, logBbmsy, END_SD, LOOSE_BBMSY_SD));
    if (history.multiple(last) == 1) {
      double logFfmsy = implied - (MSY_SHARE + ERROR_SHARE) * gap;
      expected.add(expect(Quantity.FFMSY, last, logFfmsy, END_SD, LOOSE_FFMSY_SD));
    }
    int first = StockYear.firstWithEnoughCatch(stock.catches());
    for (int year = last; year >= first; year -= KNOT_YEARS) {
      double then = biomass.forecast(StockYear.of(stock, now.levels(), year)).median;
      expected.add(expect(Quantity.EXPECTED_BBMSY, year, held(then), KNOT_SD, LOOSE_KNOT_SD));
    }
    double[] standard = Scaling.standard(pressure.scalings(), now.inputs());
    return JointModel.of(
            history, dynamics.of(now, shape), expected, evidence.firstYear(), evidence.lastYear())
        .flatMap(model -> model.given(evidence.series, evidence.observations, evidence.windows))
        .map(joint -> new StockFit(evidence, now, standard, catchOnly, joint));
  }

  /** Keeps a fit finite, whatever a model file holds. */
  private static double held(double log) {
    return Numbers.clamp(log, -6, 3);
  }

  private static Expectation expect(
      Quantity quantity, int year, double log, double heldSd, double looseSd) {
    return new Expectation(new StateObservation(quantity, year, log, heldSd), looseSd);
  }

  void write(ModelText.Out out) {
    biomass.write(out);
    pressure.write("ffmsy ", out);
    msy.write("msy ", out);
    dynamics.write(out);
  }

  static LearnedPrior read(ModelText.In in) {
    return new LearnedPrior(
        CatchModel.read(in, true),
        Regression.read("ffmsy ", in),
        Regression.read("msy ", in),
        LearnedDynamics.read(in));
  }
}
