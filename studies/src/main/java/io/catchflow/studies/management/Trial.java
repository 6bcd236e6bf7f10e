package io.catchflow.studies.management;

import io.catchflow.models.outlook.HarvestRule;
import io.catchflow.models.outlook.Outlook;
import io.catchflow.models.simulation.ManagedFishery;
import io.catchflow.models.status.FitContext;
import io.catchflow.models.stock.CatchSeries;
import io.catchflow.models.stock.Index;
import io.catchflow.models.stock.PriorOverrides;
import io.catchflow.models.stock.Stock;
import io.catchflow.models.stock.Traits;
import io.catchflow.studies.simulation.SimulatedSpecies;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * One simulated stock: a history of fishing, and then years under a manager. Each year is surveyed
 * at its start, and its catch is set from the data up to the year before.
 */
final class Trial {
  private static final int FIRST_YEAR = 1975;
  private static final int HISTORY_YEARS = 30;

  /** F rises on a line for so many years, and then stays. */
  private static final int RISING_YEARS = 15;

  private static final int UNSURVEYED_YEARS = 10;
  private static final double F_SD = 0.15;
  private static final double RECRUITMENT_SD = 0.4;
  private static final double AUTOCORRELATION = 0.5;

  private final ClosedLoop loop;
  private final String id;
  private final Traits traits;
  private final ManagedFishery fishery;
  private final NormalizedGaussianSampler noise;
  private final NavigableMap<Integer, Double> catches = new TreeMap<>();
  private final List<Index.Point> survey = new ArrayList<>();
  private final double catchBefore;
  private int unadvised;

  /**
   * How a stock fared under management.
   *
   * @param risk the share of years that ended under half of Bmsy
   * @param lateRisk the same, in the second half of the years
   * @param yield the mean catch over MSY
   * @param variation the mean change in catch from year to year, over the mean catch
   * @param lastBbmsy at the end
   * @param unadvised the share of years for which the rule had no advice
   */
  record Score(
      double risk,
      double lateRisk,
      double yield,
      double variation,
      double lastBbmsy,
      double unadvised) {}

  /** Runs the history, in which F rises to that which would hold the stock at this B/Bmsy. */
  Trial(ClosedLoop loop, String id, SimulatedSpecies species, double bbmsy) {
    this.loop = loop;
    this.id = id;
    traits = species.traits();
    FitContext source = loop.context(id);
    noise = ZigguratSampler.NormalizedGaussian.of(source.random("simulated survey"));
    fishery =
        new ManagedFishery(
            species.population(),
            RECRUITMENT_SD,
            AUTOCORRELATION,
            ZigguratSampler.NormalizedGaussian.of(source.random("simulated stock")));
    double steady = fishery.steadyF(bbmsy);
    for (int year = 1; year <= HISTORY_YEARS; year++) {
      double f =
          steady
              * Math.min(1, (double) year / RISING_YEARS)
              * StrictMath.exp(F_SD * noise.sample());
      pass(() -> fishery.fishAt(f));
    }
    catchBefore =
        catches.tailMap(catches.lastKey() - 2).values().stream()
            .mapToDouble(c -> c)
            .average()
            .orElseThrow();
  }

  private void pass(DoubleSupplier fishing) {
    int year = FIRST_YEAR + catches.size();
    double seen =
        fishery.bbmsy()
            * StrictMath.exp(
                Math.sqrt(StrictMath.log1p(loop.surveyCv() * loop.surveyCv())) * noise.sample());
    double tonnes = fishing.getAsDouble();
    if (catches.size() >= UNSURVEYED_YEARS) {
      survey.add(new Index.Point(year, seen, loop.surveyCv()));
    }
    catches.put(year, tonnes);
  }

  Score under(Manager manager) {
    int years = loop.years();
    int lateYears = years - years / 2;
    double low = 0;
    double lowLate = 0;
    double caught = 0;
    double changes = 0;
    for (int year = 0; year < years; year++) {
      double before = lastCatch();
      pass(() -> manager.fish(this));
      caught += lastCatch();
      changes += Math.abs(lastCatch() - before);
      if (fishery.bbmsy() < 0.5) {
        low++;
        lowLate += year >= years - lateYears ? 1 : 0;
      }
    }
    return new Score(
        low / years,
        lowLate / lateYears,
        caught / years / fishery.msyTonnes(),
        caught > 0 ? changes / caught : 0,
        fishery.bbmsy(),
        (double) unadvised / years);
  }

  /** What the pipeline would make of the data so far. */
  Optional<Outlook> outlook() {
    Stock stock =
        new Stock(CatchSeries.of(catches), traits, PriorOverrides.NONE, null)
            .withIndices(List.of(new Index("survey", Index.Kind.RELATIVE, survey)));
    FitContext context = loop.context(id);
    return Outlook.ofHeadline(loop.headline().fit(stock, context), stock, context, List.of());
  }

  ManagedFishery fishery() {
    return fishery;
  }

  HarvestRule rule() {
    return HarvestRule.of(loop.context(id));
  }

  double lastCatch() {
    return catches.lastEntry().getValue();
  }

  double catchBefore() {
    return catchBefore;
  }

  /** The mean of the survey from so many values before its end up to so many before it. */
  double survey(int from, int to) {
    return survey.subList(survey.size() - from, survey.size() - to).stream()
        .mapToDouble(Index.Point::value)
        .average()
        .orElseThrow();
  }

  void noteNoAdvice() {
    unadvised++;
  }
}
