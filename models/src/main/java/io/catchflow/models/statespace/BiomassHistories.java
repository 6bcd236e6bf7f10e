package io.catchflow.models.statespace;

import static io.catchflow.models.statespace.StateSpacePosterior.FMSY;
import static io.catchflow.models.statespace.StateSpacePosterior.PROCESS_SD;
import static io.catchflow.models.statespace.StateSpacePosterior.SHAPE;
import static io.catchflow.models.statespace.StateSpacePosterior.SIZE;

import io.catchflow.models.production.ProductionCurve;
import io.catchflow.models.sampling.Draws;
import io.catchflow.models.sampling.PortableMath;
import io.catchflow.models.status.Caveat;
import io.catchflow.models.stock.CatchSeries;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ListSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * The chains' draws as stocks in tonnes, each carried from its last observation to the end of the
 * catch.
 *
 * <p>Years that nothing observes are simulated, which is exact and spares the chains their hardest
 * part. A stock that is emptied before the last year is dropped, since the later catches were
 * taken. Every draw is then tried again, so that those kept are equally weighted.
 *
 * @param kept in random order
 * @param survival the share of tries that were kept
 */
record BiomassHistories(List<History> kept, double survival) {
  private static final int MAX_PASSES = 10;

  /** With a smaller share, the survivors come from too few of the chains' draws. */
  private static final double LEAST_SURVIVAL = 0.05;

  /**
   * One possible stock.
   *
   * @param draw its place among the chains' draws
   * @param bbmsy at the start of each year of catch, and at the end of the last
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  record History(int draw, ProductionCurve curve, double processSd, double[] bbmsy) {}

  static BiomassHistories of(
      CatchSeries catches,
      Specification model,
      StateSpacePosterior posterior,
      Draws draws,
      UniformRandomProvider random) {
    double[] size = posterior.logs(draws, SIZE);
    double[] fmsy = posterior.logs(draws, FMSY);
    double[] shape = posterior.logs(draws, SHAPE);
    double[] sd = posterior.logs(draws, PROCESS_SD);
    double[][] paths = posterior.paths(draws);
    var normal = ZigguratSampler.NormalizedGaussian.of(random);
    double[] scaled = Arrays.stream(catches.scaled()).map(PortableMath::rounded).toArray();
    List<History> kept = new ArrayList<>();
    int passes = 0;
    for (; passes < MAX_PASSES && 2 * kept.size() < size.length; passes++) {
      for (int i = 0; i < size.length; i++) {
        double[] bbmsy = new double[catches.length() + 1];
        for (int t = 0; t < paths.length; t++) {
          bbmsy[t] = PortableMath.exp(paths[t][i]);
        }
        ProductionCurve curve = model.curve(size[i], fmsy[i], shape[i], 1);
        double processSd = PortableMath.exp(sd[i]);
        for (int t = paths.length; t < bbmsy.length; t++) {
          double biomass = bbmsy[t - 1] * curve.bmsyTonnes();
          double left = Math.max(0, biomass + curve.surplusTonnes(biomass) - scaled[t - 1]);
          bbmsy[t] = left / curve.bmsyTonnes() * PortableMath.exp(processSd * normal.sample());
        }
        if (bbmsy[catches.length() - 1] > 0) {
          kept.add(
              new History(
                  i,
                  model.curve(size[i], fmsy[i], shape[i], catches.maxTonnes()),
                  processSd,
                  bbmsy));
        }
      }
    }
    ListSampler.shuffle(random, kept);
    return new BiomassHistories(kept, (double) kept.size() / passes / size.length);
  }

  boolean areEnough() {
    return survival >= LEAST_SURVIVAL;
  }

  Optional<Caveat> caveat() {
    if (survival >= 0.5) {
      return Optional.empty();
    }
    return Optional.of(
        new Caveat(
            "later_catches_hard_to_supply",
            ("Only %s%% of the stocks that fit the series could supply the catches after their"
                    + " last value. The estimate rests on those.")
                .formatted(Math.round(100 * survival))));
  }
}
