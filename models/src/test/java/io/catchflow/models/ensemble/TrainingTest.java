package io.catchflow.models.ensemble;

import static io.catchflow.models.ensemble.SimulatedStocks.LAST_YEAR;
import static io.catchflow.models.ensemble.SimulatedStocks.NOISE_SD;
import static io.catchflow.models.ensemble.SimulatedStocks.NO_MEMBERS;
import static io.catchflow.models.ensemble.SimulatedStocks.PERSISTENCE;
import static io.catchflow.models.ensemble.SimulatedStocks.assessed;
import static io.catchflow.models.ensemble.SimulatedStocks.draw;
import static io.catchflow.models.ensemble.SimulatedStocks.estimate;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.catchflow.models.panel.DevelopedPeriod;
import io.catchflow.models.panel.PanelFit;
import io.catchflow.models.panel.Term;
import io.catchflow.models.status.Outcome.Estimate;
import io.catchflow.models.stock.Assessment;
import io.catchflow.models.stock.Stock;
import io.catchflow.models.validation.CrossValidation;
import io.catchflow.models.validation.Scores;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TrainingTest {
  private static final Training TRAINING = new Training(NO_MEMBERS, false, notice -> {});
  private static final StatusModel MODEL = TRAINING.fit(draw(200, 1));
  private static final List<AssessedStock> FRESH = draw(500, 2);

  /** Checks coverage, and that the 95% interval is about as wide as the true model's. */
  private static void assertRecovers(Function<AssessedStock, Stock> evidence, double trueSd) {
    List<Scores.Trial> trials =
        FRESH.stream()
            .map(
                s ->
                    new Scores.Trial(
                        s.bbmsy().get(LAST_YEAR),
                        estimate(MODEL, evidence.apply(s)).last().bbmsy()))
            .toList();
    Scores scores = Scores.of(trials, Scores.constant(new double[] {1}));
    double width =
        trials.stream()
            .mapToDouble(t -> Math.log(t.forecast().q975() / t.forecast().q025()))
            .average()
            .orElseThrow();

    assertThat(scores.cover50()).isBetween(0.43, 0.57);
    assertThat(scores.cover95()).isBetween(0.91, 0.98);
    assertThat(width).isCloseTo(2 * 1.96 * trueSd, withinPercentage(15));
  }

  private static AssessedStock withTruth(AssessedStock s, SortedMap<Integer, Double> truth) {
    return new AssessedStock(s.stock(), s.group(), truth, s.context());
  }

  @Test
  void learnsTheSamePanelAloneAsInAWholeModel() {
    var training = new Training(SimulatedStocks.NO_MEMBERS, true, notice -> {});
    List<AssessedStock> stocks = SimulatedStocks.draw(20, 1);

    assertThat(training.fitPanel(stocks).panel())
        .isEqualTo(training.fit(stocks).panel())
        .isNotEqualTo(StatusModel.shipped().panel());
  }

  @Test
  void recoversTheSimulatedRuleAndItsNoiseOnNewStocks() {
    Map<Factor.Level, Double> effects = MODEL.catchModel.effects();
    double contrast =
        effects.entrySet().stream()
            .filter(e -> e.getKey().factor().topic == InputGroup.AREA)
            .mapToDouble(
                e ->
                    e.getValue()
                        * (e.getKey().name().startsWith("27") ? 1 : -1)
                        / (e.getKey().factor() == Factor.AREA ? 1 : 3))
            .sum();

    assertThat(contrast).isCloseTo(0.6, within(0.1));
    assertRecovers(AssessedStock::stock, NOISE_SD);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 6})
  void recoversHowFastAnAssessmentGoesStale(int age) {
    int then = LAST_YEAR - age;

    assertRecovers(
        s -> assessed(s.stock(), new Assessment(then, s.bbmsy().get(then), null)),
        NOISE_SD * Math.sqrt(1 - Math.pow(PERSISTENCE, 2 * age)));
  }

  @Test
  void weighsAMemberThatKnowsTheTruthAndNotOneThatGuesses() {
    List<AssessedStock> stocks = draw(200, 3);
    Map<Stock, Double> truths =
        stocks.stream()
            .collect(Collectors.toMap(AssessedStock::stock, s -> s.bbmsy().get(LAST_YEAR)));
    var random = new Random(4);
    var members =
        new Members(
            List.of(
                new FakeMember("seer", truths::get),
                new FakeMember("dice", s -> Math.exp(random.nextGaussian()))),
            List.of());

    StatusModel model = new Training(members, false, notice -> {}).fit(stocks);
    AssessedStock stock = stocks.get(0);
    Function<Double, Double> told =
        view ->
            ((Estimate)
                    new Ensemble(
                            model,
                            new Members(List.of(new FakeMember("seer", s -> view)), List.of()))
                        .estimate(stock.stock(), stock.context()))
                .last()
                .bbmsy()
                .q50();

    // 200 surprises of SD 0.3 against a penalty of 100 give a weight of 18 / 118.
    double weight = model.members.get("seer").weight();
    assertThat(weight).isCloseTo(18.0 / 118, within(0.04));
    assertThat(model.members.get("dice").weight()).isBetween(0.0, 0.04);
    assertThat(told.apply(2.0) / told.apply(1.0)).isCloseTo(Math.pow(2, weight), within(1e-9));
  }

  @Test
  void refitsMprmToTheCoefficientsThatMadeTheTruth() {
    var made =
        new PanelFit(
            List.of(0.5, -1.0, 0.2, 0.3, 0.1, 0.4, 0.02, -2.0, 1e-5, -0.7, 0.9, 0.0, 0.0), 0.01);
    var random = new Random(5);
    List<AssessedStock> stocks = new ArrayList<>();
    for (AssessedStock stock : draw(60, 6)) {
      var truth = new TreeMap<Integer, Double>();
      new DevelopedPeriod(stock.stock())
          .terms()
          .forEach(
              (year, terms) ->
                  truth.put(year, Math.exp(made.predict(terms) + random.nextGaussian(0, 0.01))));
      stocks.add(withTruth(stock, truth));
    }

    PanelFit fit = new Training(NO_MEMBERS, true, notice -> {}).fit(stocks).panel();

    for (int term = 1; term <= Term.RUNNING_RATIO.position(); term++) {
      assertThat(fit.coefficients().get(term))
          .isCloseTo(made.coefficients().get(term), withinPercentage(10));
    }
    assertThat(fit.residualSd()).isCloseTo(0.01, withinPercentage(10));
    assertThat(MODEL.panel().coefficients()).isEqualTo(PanelFit.published(1).coefficients());
  }

  @Test
  void keepsAGroupsTruthOutOfTheModelThatEstimatesIt() {
    List<AssessedStock> stocks = draw(45, 7);
    List<AssessedStock> changed = new ArrayList<>(stocks);
    changed.set(0, withTruth(stocks.get(0), new TreeMap<>(Map.of(LAST_YEAR, 9.0))));

    List<String> before =
        CrossValidation.models(stocks, 3, TRAINING::fit).stream().map(StatusModel::hash).toList();
    List<String> after =
        CrossValidation.models(changed, 3, TRAINING::fit).stream().map(StatusModel::hash).toList();

    // Stocks 0 to 2 are one species.
    assertThat(after.subList(0, 3)).containsOnly(before.get(0));
    assertThat(IntStream.range(0, 45).filter(i -> !before.get(i).equals(after.get(i)))).hasSize(30);
  }

  @Test
  void fitsAMemberOnceForAllFolds() {
    var member = new FakeMember("counted", stock -> 1);

    CrossValidation.models(
        draw(45, 8),
        3,
        new Training(new Members(List.of(member), List.of()), false, notice -> {})::fit);

    assertThat(member.fits()).hasValue(45);
  }

  @Test
  void borrowsTheCarryingOfAssessmentsWhenEachStockHasOneTrueStatus() {
    List<String> notices = new ArrayList<>();
    List<AssessedStock> stocks =
        draw(20, 9).stream().map(s -> withTruth(s, new TreeMap<>(Map.of(LAST_YEAR, 1.0)))).toList();

    StatusModel model = new Training(NO_MEMBERS, false, notices::add).fit(stocks);

    assertThat(notices).singleElement().asString().contains("as in the shipped model");
    assertThat(model.text().lines().filter(line -> line.matches("(age|carry) .*")))
        .isNotEmpty()
        .isSubsetOf(StatusModel.shipped().text().lines().toList());
    assertThat(estimate(model, stocks.get(0).stock()).last().bbmsy().q50())
        .isCloseTo(1, within(1e-3));
  }

  @Test
  void refusesTooFewStocks() {
    assertThatThrownBy(() -> TRAINING.fit(draw(19, 1)))
        .isInstanceOf(Training.TooFewStocksException.class)
        .hasMessageContaining("has 19 in 7");
  }
}
