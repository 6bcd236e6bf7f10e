package io.catchflow.models.ensemble;

import static io.catchflow.models.Stocks.context;
import static io.catchflow.models.Stocks.dome;
import static io.catchflow.models.Stocks.series;
import static io.catchflow.models.Stocks.stock;
import static io.catchflow.models.ensemble.SimulatedStocks.width;
import static org.assertj.core.api.Assertions.assertThat;

import io.catchflow.models.catalogue.MethodCatalogue;
import io.catchflow.models.status.Caveat;
import io.catchflow.models.status.Outcome;
import io.catchflow.models.status.Outcome.Estimate;
import io.catchflow.models.status.Outcome.NoEstimate;
import io.catchflow.models.status.Outcome.Reason;
import io.catchflow.models.status.StatusMethod;
import io.catchflow.models.status.YearStatus;
import io.catchflow.models.stock.PriorOverrides;
import io.catchflow.models.stock.Resilience;
import io.catchflow.models.stock.Stock;
import io.catchflow.models.stock.Traits;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class EnsembleTest {
  private static final StatusModel MODEL = StatusModel.shipped();
  private static final Traits COD =
      new Traits(
          "Gadiformes",
          "Gadidae",
          32,
          "benthopelagic",
          Resilience.MEDIUM,
          150.0,
          null,
          null,
          null,
          null,
          null,
          null);
  private static final double[] CATCH =
      IntStream.range(0, 35)
          .mapToDouble(t -> 20 * dome(35, 22, 16)[t] * (1 + 0.15 * Math.sin(2 * t)))
          .toArray();

  private static Stock cod(String area, double... tonnes) {
    return new Stock(series(tonnes), COD, PriorOverrides.NONE, area);
  }

  private static Estimate estimate(Stock stock) {
    return SimulatedStocks.estimate(MODEL, stock);
  }

  private static String caveat(Estimate estimate, String code) {
    return estimate.caveats().stream()
        .filter(c -> c.code().equals(code))
        .map(Caveat::message)
        .collect(Collectors.joining());
  }

  @Test
  void isTheDefaultHeadline() {
    assertThat(MethodCatalogue.defaults()).extracting(StatusMethod::name).startsWith("ensemble");
  }

  @Property(tries = 150, seed = "3")
  void answersAnySeriesWithTenYearsAboveZeroAndNoOther(@ForAll long seed) {
    var random = new Random(seed);
    double[] tonnes =
        random.doubles(random.nextInt(10, 90)).map(u -> u < 0.5 ? 0 : Double.NaN).toArray();
    double spread = random.nextDouble(12);
    random
        .ints(random.nextInt(1, 30), 0, tonnes.length)
        .boxed()
        .toList()
        .forEach(t -> tonnes[t] = Math.exp(spread * random.nextGaussian()));
    Stock stock = random.nextBoolean() ? stock(tonnes) : cod("LME22", tonnes);

    Outcome outcome = new Ensemble(MODEL, List.of()).estimate(stock, context(Map.of()));

    if (Arrays.stream(tonnes).filter(c -> c > 0).count() < 10) {
      assertThat(((NoEstimate) outcome).reason()).isEqualTo(Reason.TOO_SHORT);
    } else {
      YearStatus last = ((Estimate) outcome).last();
      assertThat(last.year()).isEqualTo(stock.catches().lastYear());
      assertThat(last.bbmsy().q50()).isBetween(0.02, 20.0);
      assertThat(last.probabilities().overfished() > 0.5).isEqualTo(last.bbmsy().q50() < 0.8);
    }
  }

  @Test
  void givesBothRatiosOfEveryYearFromTheTenth() {
    List<YearStatus> whole = estimate(cod("27", CATCH)).years();

    assertThat(whole)
        .extracting(YearStatus::year)
        .isEqualTo(IntStream.rangeClosed(1989, 2014).boxed().toList());
    assertThat(whole).allMatch(year -> year.ffmsy() != null && year.overfishing() != null);
  }

  @Test
  void takesACollapsedCatchForAWorseStatusAndSaysWhy() {
    Estimate collapsed =
        estimate(cod(null, Arrays.stream(dome(35, 10, 13)).map(c -> 20 * c).toArray()));

    assertThat(collapsed.last().bbmsy().q50())
        .isLessThan(0.8)
        .isLessThan(estimate(cod(null, CATCH)).last().bbmsy().q50());
    assertThat(collapsed.basis().explanation())
        .contains(
            "the catch history (the last three years average 4% of the peak of 1990) lowers it by");
  }

  @Test
  void isWiderForAnUnknownAreaThanForOneWithNoEffect() {
    String text =
        MODEL
            .text()
            .replaceAll("(?m)^(effect area\\w* 27.* = ).*", "$10")
            .replaceAll("(?m)^(surface area 27 =).*", "$1" + " 0".repeat(Waves.COUNT));
    StatusModel neutral = StatusModel.parse(text);

    Estimate known = SimulatedStocks.estimate(neutral, cod("27", CATCH));
    Estimate unknown = SimulatedStocks.estimate(neutral, cod(null, CATCH));

    assertThat(unknown.last().bbmsy().q50()).isEqualTo(known.last().bbmsy().q50());
    assertThat(width(unknown)).isGreaterThan(width(known));
  }

  @Test
  void flagsWhatIsWeakOrUnlikeItsTrainingAndNothingElse() {
    double[] gappy = CATCH.clone();
    Arrays.fill(gappy, 10, 15, Double.NaN);
    gappy[34] = 0;
    var urchin =
        new Traits(
            "Phlebobranchia", null, 74, null, null, null, null, null, null, null, null, null);

    assertThat(estimate(cod("27", CATCH)).caveats()).extracting(Caveat::code).isEmpty();
    assertThat(caveat(estimate(cod("27", gappy)), "weak_series"))
        .contains("5 years in a row", "last catch is zero");
    assertThat(caveat(estimate(cod("27", Arrays.copyOf(CATCH, 12))), "weak_series"))
        .contains("only 12");
    assertThat(
            caveat(
                estimate(cod("99", Arrays.stream(CATCH).map(c -> c / 1e6).toArray())),
                "unlike_training"))
        .contains("largest catch", "area");
    assertThat(
            caveat(
                estimate(new Stock(series(CATCH), urchin, PriorOverrides.NONE, null)),
                "unlike_training"))
        .contains("(kind of species)");
  }
}
