package io.catchflow.models.ensemble;

import io.catchflow.models.ensemble.RegressionTraining.Example;
import io.catchflow.models.stock.CatchSeries;
import io.catchflow.models.stock.FaoClass;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.function.Function;
import org.hipparchus.stat.descriptive.rank.Median;

/** What the three regressions learn from stocks of known status. */
final class Examples {
  /**
   * How long before its last known year a stock is read. The headline is about a series' end, and
   * neighbouring years say little that is new.
   */
  private static final List<Integer> AGES = List.of(0, 3, 7, 14);

  /** The truth is held within this quantile at either end: databases have wild values. */
  private static final double WINSORISED = 0.03;

  /**
   * The SDs of a stock's lasting error and of a year's own. The latter are set well above the true
   * ones, as that predicted unseen species better: real stocks are far from independent.
   */
  private record Scatter(double stockSd, double yearSd) {}

  private static final Scatter BBMSY_NOISE = new Scatter(0.35, 0.7);
  private static final Scatter FFMSY_NOISE = new Scatter(0.4, 1.1);
  private static final Scatter MSY_NOISE = new Scatter(0.5, 1.5);

  /**
   * A class stands for ln(B/Bmsy) on one side of the limit, about where such stocks lie. FAO uses
   * its middle class far more often than a ratio falls in it, so the other two count as one.
   */
  private static final double OVERFISHED = -0.97;

  private static final double SUSTAINABLE = 0.53;
  private static final double CLASS_SD = 0.49;
  private static final double CLASSED_STOCK_SD = 0.11;

  private final List<AssessedStock> stocks;
  private final Map<List<Integer>, StockYear> read = new HashMap<>();

  Examples(List<AssessedStock> stocks) {
    this.stocks = stocks;
  }

  /** The years with enough catch behind them, from the latest. */
  static List<Integer> usable(AssessedStock stock, Collection<Integer> years) {
    CatchSeries catches = stock.stock().catches();
    int first = StockYear.firstWithEnoughCatch(catches);
    return years.stream()
        .filter(year -> year >= first && year <= catches.lastYear())
        .sorted(Comparator.reverseOrder())
        .toList();
  }

  /** The known years nearest to the {@link #AGES}. */
  private static List<Integer> spaced(AssessedStock stock, Collection<Integer> years) {
    List<Integer> usable = usable(stock, years);
    return AGES.stream()
        .flatMap(age -> usable.stream().filter(year -> year <= usable.get(0) - age).limit(1))
        .distinct()
        .toList();
  }

  private StockYear year(int stock, int year) {
    return read.computeIfAbsent(
        List.of(stock, year),
        key ->
            StockYear.of(
                stocks.get(stock).stock(), Factor.levels(stocks.get(stock).stock()), year));
  }

  /** The true ln(B/Bmsy) in a few years of each stock, from the latest, wild values and all. */
  List<Example> biomasses() {
    return ratios(Truth::bbmsy, BBMSY_NOISE);
  }

  /** The same of ln(F/Fmsy). */
  List<Example> pressures() {
    return ratios(Truth::ffmsy, FFMSY_NOISE);
  }

  private List<Example> ratios(Function<Truth, SortedMap<Integer, Double>> ratio, Scatter noise) {
    List<Example> examples = new ArrayList<>();
    for (int s = 0; s < stocks.size(); s++) {
      Map<Integer, Double> truth = ratio.apply(stocks.get(s).truth());
      for (int year : spaced(stocks.get(s), truth.keySet())) {
        double log = StrictMath.log(Objects.requireNonNull(truth.get(year)));
        examples.add(new Example(year(s, year), log, s, noise.stockSd(), noise.yearSd()));
      }
    }
    return examples;
  }

  /** The classes of the years that have no true B/Bmsy. */
  List<Example> classes() {
    List<Example> examples = new ArrayList<>();
    for (int s = 0; s < stocks.size(); s++) {
      Truth truth = stocks.get(s).truth();
      for (int year : spaced(stocks.get(s), truth.classes().keySet())) {
        List<FaoClass> classes = Objects.requireNonNull(truth.classes().get(year));
        if (!truth.bbmsy().containsKey(year)) {
          double mean =
              classes.stream()
                  .mapToDouble(c -> c == FaoClass.OVERFISHED ? OVERFISHED : SUSTAINABLE)
                  .average()
                  .orElseThrow();
          double sd = CLASS_SD / Math.sqrt(classes.size());
          examples.add(new Example(year(s, year), mean, s, CLASSED_STOCK_SD, sd));
        }
      }
    }
    return examples;
  }

  /** The log of MSY over the mean catch so far. */
  List<Example> yields() {
    List<Example> examples = new ArrayList<>();
    for (int s = 0; s < stocks.size(); s++) {
      AssessedStock stock = stocks.get(s);
      OptionalDouble logMsy = logMsy(stock);
      for (int year :
          logMsy.isEmpty() ? List.<Integer>of() : spaced(stock, stock.truth().years())) {
        StockYear then = year(s, year);
        double log = logMsy.getAsDouble() - then.shape().logMeanTonnes();
        examples.add(new Example(then, log, s, MSY_NOISE.stockSd(), MSY_NOISE.yearSd()));
      }
    }
    return examples;
  }

  /** The true MSY, or else the median of catch / (B/Bmsy x F/Fmsy). */
  static OptionalDouble logMsy(AssessedStock stock) {
    Truth truth = stock.truth();
    if (truth.msyTonnes() != null) {
      return OptionalDouble.of(StrictMath.log(truth.msyTonnes()));
    }
    CatchSeries catches = stock.stock().catches();
    double[] implied =
        usable(stock, truth.ffmsy().keySet()).stream()
            .mapToDouble(
                year ->
                    catches.tonnes(year - catches.firstYear())
                        / truth.bbmsy().getOrDefault(year, Double.NaN)
                        / truth.ffmsy().getOrDefault(year, Double.NaN))
            .filter(msy -> msy > 0)
            .toArray();
    return implied.length == 0
        ? OptionalDouble.empty()
        : OptionalDouble.of(StrictMath.log(new Median().evaluate(implied)));
  }

  /** The same examples without the wild values. */
  static List<Example> winsorised(List<Example> examples) {
    if (examples.isEmpty()) {
      return examples;
    }
    double[] targets = examples.stream().mapToDouble(Example::target).toArray();
    double[] weights = Arrays.stream(targets).map(target -> 1).toArray();
    double[] range = Numbers.quantiles(targets, weights, WINSORISED, 1 - WINSORISED);
    return examples.stream()
        .map(
            e ->
                new Example(
                    e.year(),
                    Numbers.clamp(e.target(), range[0], range[1]),
                    e.stock(),
                    e.stockSd(),
                    e.noiseSd()))
        .toList();
  }
}
