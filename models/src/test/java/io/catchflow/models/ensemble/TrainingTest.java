package io.catchflow.models.ensemble;

import static io.catchflow.models.ensemble.SimulatedStocks.LAST_YEAR;
import static io.catchflow.models.ensemble.SimulatedStocks.NOISE_SD;
import static io.catchflow.models.ensemble.SimulatedStocks.PERSISTENCE;
import static io.catchflow.models.ensemble.SimulatedStocks.assessed;
import static io.catchflow.models.ensemble.SimulatedStocks.draw;
import static io.catchflow.models.ensemble.SimulatedStocks.estimate;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.catchflow.models.Stocks;
import io.catchflow.models.joint.StockDynamics;
import io.catchflow.models.panel.DevelopedPeriod;
import io.catchflow.models.panel.PanelFit;
import io.catchflow.models.panel.Term;
import io.catchflow.models.stock.Assessment;
import io.catchflow.models.stock.FaoClass;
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
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TrainingTest {
  private static final Training TRAINING = new Training(false, notice -> {});
  private static final StatusModel MODEL = TRAINING.fit(draw(200, 1));
  private static final List<AssessedStock> FRESH = draw(500, 2);

  /** Checks coverage on new stocks, and returns the mean width of the 95% interval. */
  private static double calibratedWidth(Function<AssessedStock, Stock> evidence) {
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
    return width;
  }

  private static AssessedStock withTruth(AssessedStock s, SortedMap<Integer, Double> truth) {
    return new AssessedStock(s.stock(), s.group(), Truth.of(truth), s.context());
  }

  @Test
  void learnsTheSamePanelAloneAsInAWholeModel() {
    var training = new Training(true, notice -> {});
    List<AssessedStock> stocks = SimulatedStocks.draw(20, 1);

    assertThat(training.fitPanel(stocks).panel())
        .isEqualTo(training.fit(stocks).panel())
        .isNotEqualTo(StatusModel.shipped().panel());
  }

  @Test
  void recoversTheSimulatedRuleAndItsNoiseOnNewStocks() {
    assertThat(calibratedWidth(AssessedStock::stock))
        .isCloseTo(2 * 1.96 * NOISE_SD, withinPercentage(15));
  }

  @Test
  void calibratesAnAssessmentOnStocksThatFollowNoProductionCurve() {
    int then = LAST_YEAR - 6;

    assertThat(
            calibratedWidth(
                s -> assessed(s.stock(), new Assessment(then, s.bbmsy().get(then), null))))
        .isGreaterThan(2 * 1.96 * NOISE_SD * Math.sqrt(1 - Math.pow(PERSISTENCE, 12)));
  }

  private static double meanLog(StatusModel model, String area) {
    return FRESH.stream()
        .filter(s -> area.equals(s.stock().area()))
        .limit(40)
        .mapToDouble(s -> Math.log(estimate(model, s.stock()).last().bbmsy().q50()))
        .average()
        .orElseThrow();
  }

  @Test
  void learnsAnAreaFromClassesAloneAndSaysWhatItBorrows() {
    List<AssessedStock> classed = new ArrayList<>();
    for (AssessedStock s : draw(40, 3)) {
      FaoClass stated = "27".equals(s.stock().area()) ? FaoClass.OVERFISHED : FaoClass.UNDERFISHED;
      var classes = new TreeMap<>(Map.of(LAST_YEAR, List.of(stated)));
      var truth = new Truth(new TreeMap<>(), new TreeMap<>(), classes, null);
      classed.add(new AssessedStock(s.stock(), s.group(), truth, s.context()));
    }
    List<String> notices = new ArrayList<>();

    StatusModel model = new Training(false, notices::add).fit(classed);

    assertThat(Math.exp(meanLog(model, "27"))).isLessThan(0.6);
    assertThat(Math.exp(meanLog(model, "37"))).isGreaterThan(1.2);
    assertThat(notices).anyMatch(notice -> notice.endsWith("shipped model: the dynamics."));
  }

  @Test
  void adaptingMovesTheShippedModelPartOfTheWayToAFewStocks() {
    List<AssessedStock> few =
        draw(24, 4).stream()
            .filter(s -> "27".equals(s.stock().area()))
            .map(s -> withTruth(s, new TreeMap<>(Map.of(LAST_YEAR, 3.0))))
            .toList();
    double before = meanLog(StatusModel.shipped(), "27");

    StatusModel adapted = TRAINING.adapt(StatusModel.shipped(), few);

    assertThat((meanLog(adapted, "27") - before) / (Math.log(3) - before)).isBetween(0.3, 0.9);
    assertThat(adapted.calibration().carry())
        .isEqualTo(StatusModel.shipped().calibration().carry());
  }

  @Test
  void recoversTheFmsyAndTheMsyOfStocksThatFollowFoxsCurve() {
    var random = new Random(5);
    List<AssessedStock> stocks = new ArrayList<>();
    for (int s = 0; s < 30; s++) {
      var bbmsy = new TreeMap<Integer, Double>();
      var ffmsy = new TreeMap<Integer, Double>();
      double[] tonnes = new double[35];
      double x = 1;
      for (int t = 0; t < tonnes.length; t++) {
        double pressure = 1 + 0.8 * Math.sin(s + t / 4.0);
        bbmsy.put(1980 + t, Math.exp(x));
        ffmsy.put(1980 + t, pressure);
        tonnes[t] = 700 * Math.exp(x) * pressure;
        x += 0.15 * (1 - x - pressure) + random.nextGaussian(0, 0.05);
      }
      var truth = new Truth(bbmsy, ffmsy, new TreeMap<>(), null);
      stocks.add(new AssessedStock(Stocks.stock(tonnes), "s" + s, truth, Stocks.context(Map.of())));
    }
    Stock stock = stocks.get(0).stock();

    StatusModel model = TRAINING.fit(stocks);
    StockDynamics dynamics =
        model.prior().dynamics().of(StockYear.of(stock, List.of(), LAST_YEAR), 1);

    assertThat(dynamics.fmsy()).isCloseTo(0.15, withinPercentage(15));
    assertThat(dynamics.process().sd()).isCloseTo(0.05, withinPercentage(20));
    assertThat(estimate(model, stock).parameters().get("msy").q50())
        .isCloseTo(700, withinPercentage(15));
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

    PanelFit fit = new Training(true, notice -> {}).fit(stocks).panel();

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
  void refusesTooFewStocks() {
    assertThatThrownBy(() -> TRAINING.fit(draw(19, 1)))
        .isInstanceOf(Training.TooFewStocksException.class)
        .hasMessageContaining("has 19 in 7");
  }
}
