package io.catchflow.models.ensemble;

import io.catchflow.models.status.Outcome.Estimate;
import io.catchflow.models.status.StatusMethod;
import io.catchflow.models.stock.Assessment;
import io.catchflow.models.stock.Range;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Fits a {@link SeriesModel} to {@link Surveys}. The stocks' own series are not read.
 *
 * <p>The regressions see many surveys of each stock. The production model is slow, and sees one.
 */
final class SeriesTraining {
  private static final int SURVEYS_A_STOCK = 24;
  private static final int MIN_STOCKS = 20;
  private static final int LONG_YEARS = 15;

  /** An error in ln(B/Bmsy) beyond these counts by its size, not its square. */
  private static final double HUBER = 0.4;

  private static final double ANCHOR_HUBER = 0.15;
  private static final List<Double> PENALTIES = List.of(0.25, 1.0, 4.0, 16.0);
  private static final double ANCHOR_PENALTY = 0.02;

  /** The error's variance over the prior variance of the pull: 0.3 over 0.5 squared. */
  private static final double PULL_PENALTY = 1.2;

  private static final Range ANCHOR_AGE = new Range(1, SeriesModel.OLDEST_ANCHOR + 1);

  /**
   * One survey of one year of a stock.
   *
   * @param first whether it is the stock's {@link Surveys#first}
   * @param past a true status of an earlier year, to stand for an assessment
   */
  private record Row(Example example, SeriesCase now, boolean first, @Nullable Assessment past) {}

  private final List<Row> rows = new ArrayList<>();

  /**
   * Simulates the surveys.
   *
   * @param examples stock by stock, each stock's in the order of their years
   * @param catchOnly each example's forecast from catch alone, out of fold
   */
  SeriesTraining(List<Example> examples, List<Forecast> catchOnly) {
    int from = 0;
    for (int to = 1; to <= examples.size(); to++) {
      if (to == examples.size() || !examples.get(to).source().equals(examples.get(from).source())) {
        addStock(examples.subList(from, to), catchOnly.subList(from, to));
        from = to;
      }
    }
  }

  /** Half of the surveys are of the last year. The others' years are drawn by their weights. */
  private void addStock(List<Example> years, List<Forecast> catchOnly) {
    AssessedStock source = years.get(0).source();
    Surveys surveys = new Surveys(source);
    for (int k = 0; k < SURVEYS_A_STOCK; k++) {
      int at = years.size() - 1;
      double left = k % 2 == 0 ? 0 : surveys.nextShare();
      for (; at > 0 && left > years.get(at).weight(); at--) {
        left -= years.get(at).weight();
      }
      Example example = years.get(at);
      int year = example.year().shape().year;
      Optional<Abundance> abundance =
          surveys.next(year).flatMap(survey -> Abundance.of(List.of(survey), year));
      int then = year - (int) ANCHOR_AGE.atLog(surveys.nextShare());
      Double assessed = source.bbmsy().get(then);
      if (abundance.isPresent()) {
        rows.add(
            new Row(
                example,
                new SeriesCase(abundance.get(), example.year(), catchOnly.get(at)),
                k == 0 && year == source.stock().catches().lastYear(),
                assessed == null ? null : new Assessment(then, assessed, null)));
      }
    }
  }

  /** Whether enough stocks gave a long survey with an earlier status beside it. */
  boolean hasEnough() {
    List<Example> anchored =
        rows.stream()
            .filter(row -> row.past() != null && row.now().abundance().span() >= LONG_YEARS)
            .map(Row::example)
            .toList();
    return anchored.stream().map(e -> e.source().stock()).distinct().count() >= MIN_STOCKS
        && anchored.stream().map(Example::fold).distinct().count() > 1;
  }

  SeriesModel model(CarryForward carry, @Nullable StatusMethod production) {
    double[][] x = rows.stream().map(row -> row.now().terms()).toArray(double[][]::new);
    double[] truth = rows.stream().mapToDouble(row -> row.example().truth()).toArray();
    RobustFit fit =
        PENALTIES.stream()
            .map(
                p -> RobustFit.of(x, truth, weights(rows), folds(rows), j -> j == 0 ? 0 : p, HUBER))
            .min(Comparator.comparingDouble(f -> Arrays.stream(f.errors()).map(Math::abs).sum()))
            .orElseThrow();
    double[] values = Numbers.each(truth.length, i -> truth[i] - fit.errors()[i]);
    double[][] difficulty = new double[values.length][];
    Arrays.setAll(difficulty, i -> rows.get(i).now().difficulty(values[i]));
    Errors errors = Errors.fit(fit.errors(), difficulty, weights(rows));
    List<Forecast> forecasts =
        IntStream.range(0, values.length)
            .mapToObj(i -> errors.around(values[i], difficulty[i]))
            .toList();
    Pull pull = pull(forecasts, production);

    List<Row> anchored = new ArrayList<>();
    List<AnchoredCase> cases = new ArrayList<>();
    for (int i = 0; i < values.length; i++) {
      Row row = rows.get(i);
      if (row.past() != null) {
        anchored.add(row);
        cases.add(AnchoredCase.of(row.past(), row.now(), carry, forecasts.get(i).median));
      }
    }
    RobustFit anchor =
        RobustFit.of(
            cases.stream().map(AnchoredCase::terms).toArray(double[][]::new),
            Numbers.each(
                cases.size(), i -> anchored.get(i).example().truth() - cases.get(i).moved()),
            weights(anchored),
            folds(anchored),
            j -> ANCHOR_PENALTY,
            ANCHOR_HUBER);
    double[][] anchorDifficulty =
        cases.stream().map(AnchoredCase::difficulty).toArray(double[][]::new);
    return new SeriesModel(
        fit.slopes(),
        errors,
        new double[] {pull.intercept(), pull.weight()},
        pull.stretch(),
        anchor.slopes(),
        Errors.fit(anchor.errors(), anchorDifficulty, weights(anchored)));
  }

  private record Pull(double intercept, double weight, double stretch) {
    static final Pull NONE = new Pull(0, 0, 1);
  }

  /** Regresses the errors on what the production model says. */
  private Pull pull(List<Forecast> forecasts, @Nullable StatusMethod production) {
    List<double[]> terms = new ArrayList<>();
    List<Row> fitted = new ArrayList<>();
    List<Double> errors = new ArrayList<>();
    for (int i = 0; i < rows.size() && production != null; i++) {
      Example example = rows.get(i).example();
      AssessedStock source = example.source();
      if (rows.get(i).first()
          && source.context().outcomeOrFailure(production, Surveys.first(source).orElseThrow())
              instanceof Estimate fit) {
        Forecast forecast = forecasts.get(i);
        terms.add(SeriesModel.pullTerms(forecast, fit));
        errors.add(example.truth() - forecast.median);
        fitted.add(rows.get(i));
      }
    }
    if (terms.size() < MIN_STOCKS) {
      return Pull.NONE;
    }
    double[] before = Numbers.each(errors.size(), errors::get);
    RobustFit fit =
        RobustFit.of(
            terms.toArray(double[][]::new),
            before,
            Numbers.each(before.length, i -> 1),
            folds(fitted),
            j -> PULL_PENALTY,
            HUBER);
    double stretch =
        Arrays.stream(fit.errors()).map(Math::abs).sum()
            / Arrays.stream(before).map(Math::abs).sum();
    return fit.slopes()[1] > 0 && stretch > 0
        ? new Pull(fit.slopes()[0], fit.slopes()[1], stretch)
        : Pull.NONE;
  }

  private static double[] weights(List<Row> rows) {
    return Numbers.each(rows.size(), i -> 1.0 / SURVEYS_A_STOCK);
  }

  private static int[] folds(List<Row> rows) {
    return rows.stream().mapToInt(row -> row.example().fold()).toArray();
  }
}
