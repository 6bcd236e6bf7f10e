package io.catchflow.models.outlook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.catchflow.models.production.ProductionCurve;
import io.catchflow.models.production.ProductionFit.Draw;
import io.catchflow.models.status.Basis;
import io.catchflow.models.status.ClassLimits;
import io.catchflow.models.status.ClassProbabilities;
import io.catchflow.models.status.FitContext;
import io.catchflow.models.status.Outcome.Estimate;
import io.catchflow.models.status.Summary;
import io.catchflow.models.status.YearStatus;
import io.catchflow.models.stock.CatchSeries;
import io.catchflow.models.stock.Index;
import io.catchflow.models.stock.PriorOverrides;
import io.catchflow.models.stock.Stock;
import io.catchflow.models.stock.Traits;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutlookTest {
  /** Schaefer's, with r 0.4: Bmsy is 500 and Fmsy 0.2. */
  private static final ProductionCurve CURVE = new ProductionCurve(1000, 100, 2);

  private static final FitContext CONTEXT = new FitContext("a", 1, ClassLimits.FAO, Map.of());

  private static List<PossibleStock> stocks(double sd, double... biomass) {
    return Arrays.stream(biomass)
        .<PossibleStock>mapToObj(b -> new CurveStock(new Draw(CURVE, b, sd), 1))
        .toList();
  }

  private static Projection project(List<PossibleStock> stocks, int years, Policy.Catch wanted) {
    return Projection.of(stocks, 2011, years, new Policy("test", "this", wanted), CONTEXT);
  }

  @Test
  void aProjectionSettlesWhereTheoryHasItAndCapsWhatCannotBeCaught() {
    var settled =
        project(stocks(0, 200), 200, (stock, ahead) -> stock.catchAtFmsyTonnes() / 2)
            .years()
            .get(199);
    var greedy = project(stocks(0, 200), 2, (stock, ahead) -> 1000).years();

    assertThat(settled.bbmsy().q50()).isCloseTo(1.5, within(1e-9));
    assertThat(settled.belowBmsy()).isZero();
    assertThat(greedy.get(0).capped()).isOne();
    assertThat(greedy.get(0).catchTonnes().q50()).isCloseTo(0.9 * 264, within(1e-9));
    assertThat(greedy.get(1).bbmsy().q50()).isCloseTo(26.4 / 500, within(1e-9));
  }

  @Test
  void processErrorSpreadsAProjectionLognormally() {
    var next =
        project(Collections.nCopies(10_000, stocks(0.2, 500).get(0)), 2, (stock, ahead) -> 100)
            .years()
            .get(1);

    assertThat(next.belowBmsy()).isCloseTo(0.5, within(0.02));
    assertThat(next.overfished()).isCloseTo(0.132, within(0.015));
    assertThat(next.bbmsy().q975()).isCloseTo(Math.exp(1.96 * 0.2), within(0.03));
  }

  /** Unfished, 200 grows to 264, 342, 432 and 530. */
  @Test
  void rebuildingIsFollowedPastTheYearsShownAndMayNeverCome() {
    Projection spared = project(stocks(0, 600, 200, 200, 0), 2, (stock, ahead) -> 0);

    assertThat(spared.yearsToRebuild(0.025)).hasValue(0);
    assertThat(spared.yearsToRebuild(0.5)).hasValue(4);
    assertThat(spared.yearsToRebuild(0.975)).isEmpty();
    assertThat(spared.sentence()).contains("by 2015");
  }

  /** A hundred stocks from half to one and a half times the median; the 35th percentile is 0.85. */
  @ParameterizedTest
  @CsvSource({
    "500, 0,   0,  100, 85",
    "200, 0,   0,  100, 27.2",
    "200, 0.3, 0,  100, 17",
    "100, 0.3, 0,  100, 0",
    "500, 0,   20, 50,  60",
    "500, 0,   20, 200, 160",
    "200, 0,   20, 200, 27.2",
    "500, 0,   20, 0,   85"
  })
  void theRuleIsAHockeyStickAtAPercentileAndItsCapHoldsBackNoCutUnderTheTrigger(
      double median, double limit, double cap, double lastCatch, double advice) {
    var stocks = stocks(0, IntStream.range(50, 150).mapToDouble(i -> median * i / 100).toArray());

    assertThat(new HarvestRule(35, 0.5, limit, cap).apply(stocks, lastCatch).tonnes())
        .isCloseTo(advice, within(1e-9));
  }

  private static Summary around(double median, double factor) {
    return new Summary(
        median / factor, median / factor, median, median * factor, median * factor, median);
  }

  @ParameterizedTest
  @CsvSource({
    "INDEX,      2020, 1,    3,  one_way_trip,",
    "CATCH_ONLY, 2020, 1,    3,  one_way_trip, CATCH_ONLY",
    "INDEX,      2009, 1,    3,  one_way_trip, OLD_EVIDENCE",
    "INDEX,      2020, 1,    3,  index_jump,   DOUBTFUL_DATA",
    "INDEX,      2020, 1,    4,  one_way_trip, FIT_REJECTED",
    "INDEX,      2020, 0.15, 3,  one_way_trip, FIT_REJECTED"
  })
  void adviceNeedsRecentSoundEvidenceThatTheFitFollows(
      Basis.Evidence evidence,
      int lastSurvey,
      double lastValues,
      double spread,
      String flag,
      NoAdvice.Cause cause) {
    var points =
        IntStream.rangeClosed(1990, lastSurvey)
            .mapToObj(year -> new Index.Point(year, year > 2017 ? lastValues : 1, null))
            .toList();
    var stock =
        new Stock(
                CatchSeries.of(new TreeMap<>(Map.of(1990, 9.0, 2020, 9.0))),
                Traits.UNKNOWN,
                PriorOverrides.NONE,
                null)
            .withIndices(List.of(new Index("survey", Index.Kind.RELATIVE, points)));
    var years =
        IntStream.rangeClosed(1990, 2020)
            .mapToObj(
                year -> new YearStatus(year, around(1, 2), null, new ClassProbabilities(0, 1, 0)))
            .toList();
    var fit =
        new Estimate(
            years, Map.of(), List.of(), Map.of(), List.of(), new Basis(evidence, "", List.of()));

    assertThat(
            NoAdvice.of(stock, fit, around(9, spread), List.of(flag))
                .map(NoAdvice::cause)
                .orElse(null))
        .isEqualTo(cause);
  }
}
