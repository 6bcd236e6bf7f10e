package io.catchflow.models.ensemble;

import static io.catchflow.models.Stocks.dome;
import static io.catchflow.models.Stocks.stock;
import static io.catchflow.models.ensemble.SimulatedStocks.assessed;
import static io.catchflow.models.ensemble.SimulatedStocks.width;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.catchflow.models.status.Basis;
import io.catchflow.models.status.Caveat;
import io.catchflow.models.status.Outcome.Estimate;
import io.catchflow.models.status.Summary;
import io.catchflow.models.stock.Assessment;
import io.catchflow.models.stock.Stock;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CarryForwardTest {
  private static final Stock STOCK = stock(dome(35, 22, 16));
  private static final int LAST = 2014;

  private static Estimate estimate(Stock stock, Assessment... assessments) {
    return SimulatedStocks.estimate(StatusModel.shipped(), assessed(stock, assessments));
  }

  private static double median(Estimate estimate) {
    return estimate.last().bbmsy().q50();
  }

  @Property(tries = 12, seed = "5")
  void widensWithAgeUntilItIsTheCatchOnlyEstimate(@ForAll long seed) {
    var random = new Random(seed);
    Stock stock = SimulatedStocks.draw(1, seed).get(0).stock();
    double bbmsy = Math.exp(random.nextGaussian());
    Double cv = random.nextBoolean() ? null : random.nextDouble();

    double[] widths =
        Numbers.each(42, age -> width(estimate(stock, new Assessment(LAST - age, bbmsy, cv))));

    for (int age = 1; age < widths.length; age++) {
      assertThat(widths[age]).as("age " + age).isGreaterThan(widths[age - 1] - 1e-7);
    }
    assertThat(widths[1]).isLessThan(widths[10]);
    assertThat(widths[39]).isCloseTo(widths[40], withinPercentage(5));
    assertThat(estimate(stock, new Assessment(LAST - 40, bbmsy, cv)).last())
        .isEqualTo(estimate(stock).last());
  }

  @Test
  void repeatsAnAssessmentInItsOwnYearAndLeavesEarlierYearsAlone() {
    Estimate estimate = estimate(STOCK, new Assessment(2009, 0.4, null));

    assertThat(estimate.years().get(20).bbmsy().q50()).isCloseTo(0.4, within(1e-12));
    assertThat(estimate.years().subList(0, 20)).isEqualTo(estimate(STOCK).years().subList(0, 20));
    assertThat(median(estimate)).isBetween(0.25, 0.6);
    assertThat(estimate.basis().evidence()).isEqualTo(Basis.Evidence.PAST_ASSESSMENT);
    assertThat(estimate.basis().explanation())
        .contains("0.40 assessed for 2009, carried forward 5 years");
  }

  @Test
  void followsTheLaterLandings() {
    var then = new Assessment(2009, 1, null);
    double[] falling =
        IntStream.range(0, 35)
            .mapToDouble(t -> (1000 + t % 2 * 400) * Math.pow(0.6, Math.max(0, t - 29)))
            .toArray();
    double[] steady = IntStream.range(0, 35).mapToDouble(t -> 1000 + t % 2 * 400).toArray();

    assertThat(median(estimate(stock(falling), then)))
        .isLessThan(0.9 * median(estimate(stock(steady), then)));
  }

  @Test
  void weighsAnUncertainAssessmentAgainstCatchAloneByTheirVariances() {
    Summary alone = estimate(STOCK).last().bbmsy();
    double variance = Math.pow(Math.log(alone.q75() / alone.q25()) / 1.349, 2);

    Estimate estimate = estimate(STOCK, new Assessment(LAST, 3, Math.sqrt(Math.expm1(variance))));

    assertThat(median(estimate)).isCloseTo(Math.sqrt(3 * alone.q50()), within(1e-9));
  }

  @Test
  void takesTheLatestYearAndPoolsItsAssessmentsInAnyOrder() {
    var old = new Assessment(2000, 3, null);
    var low = new Assessment(2012, 0.5, null);
    var high = new Assessment(2012, 2, null);

    Estimate pooled = estimate(STOCK, old, low, high);

    assertThat(pooled).isEqualTo(estimate(STOCK, high, low, old));
    assertThat(pooled.basis().explanation()).contains("1.00 assessed for 2012");
    assertThat(width(pooled))
        .isGreaterThan(1.5 * width(estimate(STOCK, new Assessment(2012, 1, null))));
  }

  @Test
  void carriesBackAnAssessmentFromAfterTheLandings() {
    Estimate estimate =
        estimate(STOCK, new Assessment(2000, 3, null), new Assessment(LAST + 1, 0.3, null));

    assertThat(estimate.last().year()).isEqualTo(LAST);
    assertThat(median(estimate)).isBetween(0.3, 0.33);
    assertThat(estimate.caveats()).extracting(Caveat::code).contains("assessment_after_landings");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4})
  void answersAShortSeriesThatHasAnAssessment(int years) {
    Estimate estimate = estimate(stock(dome(years, 2, 9)), new Assessment(1980, 0.5, null));

    assertThat(estimate.years()).hasSize(years);
    assertThat(median(estimate)).isBetween(0.35, 0.9);
    assertThat(estimate.caveats()).extracting(Caveat::code).contains("weak_series");
  }
}
