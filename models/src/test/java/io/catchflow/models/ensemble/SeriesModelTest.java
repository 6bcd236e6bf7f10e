package io.catchflow.models.ensemble;

import static io.catchflow.models.ensemble.SimulatedStocks.LAST_YEAR;
import static io.catchflow.models.ensemble.SimulatedStocks.NO_MEMBERS;
import static io.catchflow.models.ensemble.SimulatedStocks.draw;
import static io.catchflow.models.ensemble.SimulatedStocks.estimate;
import static io.catchflow.models.ensemble.SimulatedStocks.width;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.catchflow.models.Stocks;
import io.catchflow.models.status.Basis;
import io.catchflow.models.status.Basis.Evidence;
import io.catchflow.models.status.Caveat;
import io.catchflow.models.status.Outcome.Estimate;
import io.catchflow.models.stock.Assessment;
import io.catchflow.models.stock.CatchSeries;
import io.catchflow.models.stock.Index;
import io.catchflow.models.stock.Stock;
import io.catchflow.models.validation.CrossValidation;
import io.catchflow.models.validation.Scores;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SeriesModelTest {
  private static final Training TRAINING = new Training(NO_MEMBERS, false, notice -> {});
  private static final StatusModel MODEL = TRAINING.fitWithSeries(draw(120, 1));
  private static final List<AssessedStock> FRESH = draw(200, 2);
  private static final AssessedStock ONE = FRESH.get(0);

  private static Index survey(AssessedStock stock, Index.Kind kind, int years, int age, double sd) {
    var random = new Random(stock.bbmsy().hashCode());
    return new Index(
        "survey",
        kind,
        IntStream.rangeClosed(LAST_YEAR - age - years + 1, LAST_YEAR - age)
            .mapToObj(
                year ->
                    new Index.Point(
                        year,
                        5000 * stock.bbmsy().get(year) * Math.exp(sd * random.nextGaussian()),
                        null))
            .toList());
  }

  private static Index survey(int years, int age) {
    return survey(ONE, Index.Kind.RELATIVE, years, age, 0.1);
  }

  private static Stock with(AssessedStock known, List<Assessment> past, Index... indices) {
    Stock s = known.stock();
    return new Stock(s.catches(), s.traits(), s.priors(), s.area(), past, List.of(indices));
  }

  private static Scores scores(Function<AssessedStock, Stock> evidence) {
    return Scores.of(
        FRESH.stream()
            .map(
                s ->
                    new Scores.Trial(
                        s.bbmsy().get(LAST_YEAR),
                        estimate(MODEL, evidence.apply(s)).last().bbmsy()))
            .toList(),
        Scores.constant(new double[] {1}));
  }

  private static List<String> codes(Estimate estimate) {
    return estimate.caveats().stream().map(Caveat::code).toList();
  }

  @ParameterizedTest
  @CsvSource({"35, 0, 0.05", "5, 0, 0.2", "20, 0, 0.6", "20, 10, 0.2"})
  void coversNewStocksWhateverTheSurvey(int years, int age, double sd) {
    Scores scores = scores(s -> with(s, List.of(), survey(s, Index.Kind.RELATIVE, years, age, sd)));

    assertThat(scores.cover50()).isBetween(0.4, 0.62);
    assertThat(scores.cover95()).isBetween(0.9, 0.99);
  }

  @Test
  void gainsFromAGoodSeriesAndMoreFromAnAssessmentBesideIt() {
    Function<AssessedStock, Index> good = s -> survey(s, Index.Kind.BIOMASS, 35, 0, 0.03);

    Scores series = scores(s -> with(s, List.of(), good.apply(s)));
    Scores both =
        scores(
            s -> with(s, List.of(new Assessment(2008, s.bbmsy().get(2008), null)), good.apply(s)));

    assertThat(series.mape()).isLessThan(0.9 * scores(AssessedStock::stock).mape());
    assertThat(both.mape()).isLessThan(0.7 * series.mape());
    assertThat(both.cover95()).isGreaterThan(0.9);
  }

  @Test
  void namesTheBestEvidenceThatItUsed() {
    var past = List.of(new Assessment(2005, 1, null));
    Index biomass = survey(ONE, Index.Kind.BIOMASS, 20, 0, 0);

    var bases =
        Stream.of(
                with(ONE, past, survey(20, 0), biomass),
                with(ONE, past, survey(20, 0)),
                with(ONE, past),
                with(ONE, List.of()))
            .map(stock -> estimate(MODEL, stock).basis())
            .toList();

    assertThat(bases)
        .extracting(Basis::evidence)
        .containsExactly(
            Evidence.BIOMASS, Evidence.INDEX, Evidence.PAST_ASSESSMENT, Evidence.CATCH_ONLY);
    assertThat(bases.get(0).explanation()).contains("biomass series of 1995 to 2014", "for 2005");
    assertThat(bases.get(1).explanation()).contains("index of 1995 to 2014");
  }

  @ParameterizedTest
  @CsvSource({"2, 0", "10, 21"})
  void fallsBackWithAFlagFromASeriesTooShortOrTooOld(int years, int age) {
    Estimate estimate = estimate(MODEL, with(ONE, List.of(), survey(years, age)));

    assertThat(estimate.last()).isEqualTo(estimate(MODEL, ONE.stock()).last());
    assertThat(estimate.basis().evidence()).isEqualTo(Evidence.CATCH_ONLY);
    assertThat(codes(estimate)).contains("series_too_thin");
  }

  @Test
  void widensAndFlagsAShortAndStaleIndex() {
    Estimate poor = estimate(MODEL, with(ONE, List.of(), survey(5, 9)));
    Estimate good = estimate(MODEL, with(ONE, List.of(), survey(35, 0)));

    assertThat(width(poor)).isGreaterThan(width(good));
    assertThat(codes(poor)).contains("short_index", "stale_index");
    assertThat(codes(good)).doesNotContain("short_index", "stale_index");
  }

  @Test
  void answersWithAFlagWhenTheProductionModelFails() {
    var broken =
        new FakeMember(
            "broken",
            stock -> {
              throw new IllegalStateException("broken");
            });
    Stock stock = with(ONE, List.of(), survey(20, 0));

    var estimate =
        (Estimate)
            new Ensemble(MODEL, new Members(List.of(), List.of(), broken))
                .estimate(stock, Stocks.context(Map.of()));

    assertThat(estimate.years()).isEqualTo(estimate(MODEL, stock).years());
    assertThat(codes(estimate)).contains("no_production_fit");
  }

  @Test
  void learnsToTrustAProductionModelThatKnowsAndFitsItOnceForAllFolds() {
    List<AssessedStock> stocks = draw(60, 3);
    Map<CatchSeries, Double> truth = new HashMap<>();
    Stream.concat(stocks.stream(), Stream.of(ONE))
        .forEach(s -> truth.put(s.stock().catches(), s.bbmsy().get(LAST_YEAR)));
    var seer = new FakeMember("seer", stock -> truth.get(stock.catches()));
    var members = new Members(List.of(), List.of(), seer);

    StatusModel model =
        CrossValidation.models(stocks, 2, new Training(members, false, notice -> {})::fitWithSeries)
            .get(0);
    new Training(members, false, notice -> {}).fitWithSeries(stocks);

    assertThat(seer.fits()).hasValue(60);
    var estimate =
        (Estimate)
            new Ensemble(model, members)
                .estimate(with(ONE, List.of(), survey(20, 0)), Stocks.context(Map.of()));
    assertThat(estimate.basis().members().get(0).weight()).isGreaterThan(0.5);
  }

  @Test
  void leavesTheRestOfTheModelAsItWasAndReadsBackTheSame() {
    List<String> without = TRAINING.fit(draw(120, 1)).text().lines().toList();

    assertThat(MODEL.text().lines()).containsAll(without.subList(1, without.size() - 1));
    assertThat(StatusModel.parse(MODEL.text()).hash()).isEqualTo(MODEL.hash());
  }

  @Test
  void joinsIndicesOfDifferentUnitsWhereTheyOverlap() {
    Function<Integer, Index> from =
        first ->
            new Index(
                "from " + first,
                Index.Kind.RELATIVE,
                IntStream.range(first, first + 15)
                    .mapToObj(
                        y ->
                            new Index.Point(
                                y + 0.5,
                                Math.pow(first - 1980, 5) * Math.exp(-0.1 * (y - 1990)),
                                0.0))
                    .toList());

    Abundance joined =
        Abundance.of(List.of(from.apply(1990), from.apply(2000)), 2014).orElseThrow();

    assertThat(joined.at(2012) - joined.at(1992)).isCloseTo(-2, within(0.02));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.5})
  void findsASeriesNoiseFromTheSeriesItself(double sd) {
    var random = new Random(4);
    List<Index.Point> points = new ArrayList<>();
    double level = 0;
    for (int year = 0; year < 400; year++) {
      level += 0.1 * random.nextGaussian();
      points.add(new Index.Point(year, Math.exp(level + sd * random.nextGaussian()), null));
    }

    SeriesNoise noise = SeriesNoise.of(points);

    assertThat(noise.extraSd()).isCloseTo(sd, withinPercentage(30));
    assertThat(noise.stepSd()).isCloseTo(0.1, withinPercentage(30));
  }
}
