package io.catchflow.models.panel;

import static io.catchflow.models.Stocks.context;
import static io.catchflow.models.Stocks.series;
import static io.catchflow.models.Stocks.stock;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.catchflow.models.status.Caveat;
import io.catchflow.models.status.ClassLimits;
import io.catchflow.models.status.FitContext;
import io.catchflow.models.status.Outcome.Estimate;
import io.catchflow.models.status.Outcome.NoEstimate;
import io.catchflow.models.status.Outcome.Reason;
import io.catchflow.models.status.Summary;
import io.catchflow.models.status.YearStatus;
import io.catchflow.models.stock.PriorOverrides;
import io.catchflow.models.stock.Stock;
import io.catchflow.models.stock.Traits;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MprmTest {
  /** 150 t is not above 15% of the peak, so the period starts in 1982. Its c sum to 4.2. */
  private static final double[] CATCH = {100, 150, 200, 400, 600, 800, 700, 1000, 500};

  private final Mprm mprm = new Mprm(PanelFit.published(0.5));

  private Estimate fit(Integer isscaap, String habitat) {
    var traits =
        new Traits(null, null, isscaap, habitat, null, null, null, null, null, null, null, null);
    return (Estimate)
        mprm.estimate(
            new Stock(series(CATCH), traits, PriorOverrides.NONE, null), context(Map.of()));
  }

  private Reason reason(double... tonnes) {
    return mprm.estimate(stock(tonnes), context(Map.of())) instanceof NoEstimate none
        ? none.reason()
        : null;
  }

  @Test
  void matchesTheEquationWorkedByHand() {
    double slope = (-2.5 * 0.2 - 1.5 * 0.4 - 0.5 * 0.6 + 0.5 * 0.8 + 1.5 * 0.7 + 2.5 * 1) / 17.5;
    double fixed = -0.112 - 0.0104 * 6 + 0.09815 * slope - 1.677e-4 - 1.414 * 0.6;
    double first =
        fixed
            - 2.061 * 0.7
            + 0.73 * 0.8
            + 0.5319 * 0.6
            + 0.4842 * 0.4
            + 0.483 * 0.2
            + 1.726 * 0.7 / 0.8;
    double last =
        fixed - 2.061 * 0.5 + 0.73 + 0.5319 * 0.7 + 0.4842 * 0.8 + 0.483 * 0.6 + 1.726 * 0.5;

    List<YearStatus> years = fit(36, null).years();

    assertThat(years).extracting(YearStatus::year).containsExactly(1986, 1987, 1988);
    assertThat(Math.log(years.get(0).bbmsy().q50())).isCloseTo(first, within(1e-12));
    assertThat(Math.log(years.get(2).bbmsy().q50())).isCloseTo(last, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({
    "35, demersal, -0.2294",
    "36, demersal, 0",
    "37, Pelagic-Neritic, -0.2294",
    ", pelagic, -0.2294",
    ", small pelagic, -0.2294",
    ", pelagic-oceanic, 0",
    ", large pelagic, 0",
    "32, benthopelagic, -0.3584",
    ", , -0.3584"
  })
  void takesTheGroupFromIsscaapAndThenHabitat(Integer isscaap, String habitat, double effect) {
    double ratio = fit(isscaap, habitat).last().bbmsy().q50() / fit(36, null).last().bbmsy().q50();

    assertThat(Math.log(ratio)).isCloseTo(effect, within(1e-12));
  }

  @Test
  void putsTheResidualErrorInItsIntervalsAndProbabilities() {
    Summary summary = fit(36, null).last().bbmsy();
    var traits = new Traits(null, null, 36, null, null, null, null, null, null, null, null, null);
    var limits = new ClassLimits(summary.q50() * Math.exp(-0.5), summary.q50() * Math.exp(1));

    var estimate =
        (Estimate)
            mprm.estimate(
                new Stock(series(CATCH), traits, PriorOverrides.NONE, null),
                new FitContext("a", 1, limits, Map.of()));

    assertThat(summary.mean()).isEqualTo(summary.q50());
    assertThat(Math.log(summary.q975() / summary.q025())).isCloseTo(1.96, within(1e-4));
    assertThat(Math.log(summary.q75() / summary.q25())).isCloseTo(0.6745, within(1e-4));
    assertThat(estimate.last().probabilities().overfished()).isCloseTo(0.158655, within(1e-6));
    assertThat(estimate.last().probabilities().underfished()).isCloseTo(0.022750, within(1e-6));
  }

  @Test
  void needsSevenDevelopedYearsOfWhichUnderATenthAreMissing() {
    double gap = Double.NaN;

    assertThat(reason(1, 1, 1, 1, 9, 9, 9, 9, 9, 9)).isEqualTo(Reason.TOO_SHORT);
    assertThat(reason(9, 9, 9, 9, 9, 9, 9)).isNull();
    assertThat(reason(9, 9, gap, 9, 9, 9, 9, 9, 9, 9)).isEqualTo(Reason.TOO_MANY_GAPS);
    assertThat(reason(9, 9, gap, 9, 9, 9, 9, 9, 9, 9, 9)).isNull();
    assertThat(reason(1, gap, gap, gap, 9, 9, 9, 9, 9, 9, 9)).isNull();
  }

  @Test
  void staysFiniteAndSaysSoWhenTheTonnageIsAbsurd() {
    var estimate =
        (Estimate)
            mprm.estimate(
                stock(Arrays.stream(CATCH).map(c -> c * 1e12).toArray()), context(Map.of()));

    assertThat(estimate.last().bbmsy().q025()).isPositive();
    assertThat(estimate.caveats())
        .extracting(Caveat::code)
        .containsExactly("group_assumed", "extreme_tonnage");
  }
}
