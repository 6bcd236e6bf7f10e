package io.catchflow.models.ensemble;

import io.catchflow.models.ensemble.RegressionTraining.Example;
import io.catchflow.models.panel.PanelFit;
import io.catchflow.models.status.StatusMethod;
import io.catchflow.models.stock.CatchSeries;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Learns a {@link StatusModel} from stocks of known status. Intervals come from inner folds of
 * whole groups, so nothing outside the given stocks plays a part, but for what they are too few to
 * show. The same stocks in the same order give the same model.
 *
 * @param refitPanel whether {@code mprm} gets coefficients of its own, or keeps the Circular's
 * @param notices told of each part that the stocks cannot support, which the shipped model supplies
 */
public record Training(boolean refitPanel, Consumer<String> notices) {
  private static final int MIN_STOCKS = 20;
  private static final int MIN_STOCKS_TO_ADAPT = 5;
  private static final int MIN_GROUPS = 3;
  private static final int INNER_FOLDS = 5;

  /** Too few stocks to learn from. The message says what is needed. */
  public static final class TooFewStocksException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    private TooFewStocksException(String message) {
      super(message);
    }
  }

  /** A regression on all the stocks, and the one without each inner fold. */
  private record Folded(Regression whole, List<Regression> without) {}

  /** Whether the stock has a true B/Bmsy or class in a year with ten years of catch behind it. */
  public static boolean canLearnFrom(AssessedStock stock) {
    return !Examples.usable(stock, stock.truth().years()).isEmpty();
  }

  /**
   * Trains on those of the stocks that it {@link #canLearnFrom}. It reads their series, but not
   * their assessments or priors.
   *
   * @throws TooFewStocksException with under 20 such stocks, or under 3 groups
   */
  public StatusModel fit(List<AssessedStock> candidates) {
    List<AssessedStock> stocks = usable(candidates, MIN_STOCKS);
    int[] folds = AssessedStock.folds(stocks, INNER_FOLDS);
    Examples examples = new Examples(stocks);
    List<Example> ratios = examples.biomasses();
    Folded biomass = folded(withClasses(ratios, examples), folds);
    Folded pressure = foldedOr(examples.pressures(), folds, "F/Fmsy", LearnedPrior::pressure);
    Folded msy = foldedOr(examples.yields(), folds, "MSY", LearnedPrior::msy);
    CatchModel catchModel = catchModel(biomass, ratios, folds);
    LearnedDynamics dynamics = dynamics(stocks);
    Calibration calibration =
        new CalibrationTraining(
                stocks,
                s ->
                    new LearnedPrior(
                        catchModel.with(biomass.without().get(folds[s])),
                        pressure.without().get(folds[s]),
                        msy.without().get(folds[s]),
                        dynamics))
            .fit(what -> shipped(what, StatusModel::calibration));
    return StatusModel.of(
        stocks.size(),
        panel(stocks),
        new LearnedPrior(catchModel, pressure.whole(), msy.whole(), dynamics),
        calibration);
  }

  /**
   * Moves a model's regressions towards the stocks, as far as so many stocks warrant. Its dynamics
   * and errors stay, as a few dozen stocks cannot improve on them.
   *
   * @throws TooFewStocksException with under 5 stocks to learn from, or under 3 groups
   */
  public StatusModel adapt(StatusModel from, List<AssessedStock> candidates) {
    List<AssessedStock> stocks = usable(candidates, MIN_STOCKS_TO_ADAPT);
    Examples examples = new Examples(stocks);
    LearnedPrior prior = from.prior();
    CatchModel biomass = prior.biomass();
    return StatusModel.of(
        from.stocks + stocks.size(),
        refitPanel ? panel(stocks) : from.panel(),
        new LearnedPrior(
            biomass.with(
                adapted(withClasses(examples.biomasses(), examples), biomass.regression())),
            adapted(Examples.winsorised(examples.pressures()), prior.pressure()),
            adapted(Examples.winsorised(examples.yields()), prior.msy()),
            prior.dynamics()),
        from.calibration());
  }

  /**
   * The shipped model, with a superensemble for the stocks that have catch alone. It learns from
   * those with a true B/Bmsy in their last year of catch.
   *
   * @param members the shipped model's {@code mprm} first; calls that share them share their fits
   * @throws TooFewStocksException as {@link #fit} does
   */
  public StatusModel fitSuperensemble(List<AssessedStock> candidates, List<StatusMethod> members) {
    List<AssessedStock> stocks =
        usable(
            candidates.stream()
                .filter(s -> s.bbmsy().containsKey(s.stock().catches().lastYear()))
                .toList(),
            MIN_STOCKS);
    return StatusModel.shipped().with(Superensemble.train(stocks, members));
  }

  /**
   * The shipped model, with the {@code mprm} that {@link #fit} would learn, in far less time.
   *
   * @throws TooFewStocksException as {@link #fit} does
   */
  public StatusModel fitPanel(List<AssessedStock> candidates) {
    return StatusModel.shipped().with(panel(usable(candidates, MIN_STOCKS)));
  }

  private static List<AssessedStock> usable(List<AssessedStock> candidates, int needed) {
    Map<List<Object>, AssessedStock> distinct = new LinkedHashMap<>();
    for (AssessedStock one : candidates.stream().filter(Training::canLearnFrom).toList()) {
      // One stock may be given twice, to be scored with and without some evidence.
      CatchSeries catches = one.stock().catches();
      List<Double> tonnes = IntStream.range(0, catches.length()).mapToObj(catches::tonnes).toList();
      distinct.merge(
          List.of(one.group(), one.truth(), catches.firstYear(), tonnes),
          one,
          (first, copy) -> first.stock().indices().isEmpty() ? copy : first);
    }
    List<AssessedStock> stocks = List.copyOf(distinct.values());
    long groups = stocks.stream().map(AssessedStock::group).distinct().count();
    if (stocks.size() < needed || groups < MIN_GROUPS) {
      throw new TooFewStocksException(
          ("training needs %s stocks in %s groups, each with a true status in a year that has ten"
                  + " years of catch above zero behind it, but has %s in %s")
              .formatted(needed, MIN_GROUPS, stocks.size(), groups));
    }
    return stocks;
  }

  private static List<Example> withClasses(List<Example> ratios, Examples examples) {
    return Stream.concat(Examples.winsorised(ratios).stream(), examples.classes().stream())
        .toList();
  }

  private static Regression adapted(List<Example> examples, Regression from) {
    return examples.isEmpty() ? from : new RegressionTraining(examples, from).fit(stock -> true);
  }

  private static Folded folded(List<Example> examples, int[] folds) {
    RegressionTraining training = new RegressionTraining(examples, null);
    return new Folded(
        training.fit(stock -> true),
        IntStream.rangeClosed(0, Arrays.stream(folds).max().orElseThrow())
            .parallel()
            .mapToObj(fold -> training.fit(stock -> folds[stock] != fold))
            .toList());
  }

  private Folded foldedOr(
      List<Example> examples, int[] folds, String what, Function<LearnedPrior, Regression> part) {
    if (areEnough(examples)) {
      return folded(Examples.winsorised(examples), folds);
    }
    Regression shipped = shipped("the regression of " + what, model -> part.apply(model.prior()));
    return new Folded(shipped, Stream.generate(() -> shipped).limit(INNER_FOLDS).toList());
  }

  private static boolean areEnough(List<Example> examples) {
    return examples.stream().map(Example::stock).distinct().count() >= MIN_STOCKS;
  }

  /** Measures the regression's errors in each stock's last year of true B/Bmsy. */
  private CatchModel catchModel(Folded biomass, List<Example> ratios, int[] folds) {
    if (!areEnough(ratios)) {
      return shipped("the errors of B/Bmsy from catch", model -> model.prior().biomass())
          .with(biomass.whole());
    }
    List<Example> last =
        IntStream.range(0, ratios.size())
            .filter(i -> i == 0 || ratios.get(i - 1).stock() != ratios.get(i).stock())
            .mapToObj(ratios::get)
            .toList();
    Function<Function<StockYear, StockYear>, double[]> errors =
        view ->
            last.stream()
                .mapToDouble(
                    e ->
                        e.target()
                            - biomass.without().get(folds[e.stock()]).value(view.apply(e.year())))
                .toArray();
    double[] seen = errors.apply(year -> year);
    return new CatchModel(
        biomass.whole(),
        Errors.fit(
            seen,
            IntStream.range(0, seen.length)
                .mapToObj(i -> CatchModel.difficulty(last.get(i).target() - seen[i]))
                .toArray(double[][]::new),
            Numbers.each(seen.length, i -> 1)),
        stretch(errors.apply(year -> year.without(InputGroup.AREA)), seen),
        stretch(errors.apply(year -> year.without(InputGroup.TAXON)), seen),
        true);
  }

  private static double stretch(double[] blind, double[] seen) {
    double ratio = Math.sqrt(Numbers.dot(blind, blind) / Numbers.dot(seen, seen));
    return ratio > 1 && Double.isFinite(ratio) ? ratio : 1;
  }

  private LearnedDynamics dynamics(List<AssessedStock> stocks) {
    double driftSd =
        DynamicsTraining.driftSd(stocks)
            .orElseGet(
                () ->
                    shipped("the drift of an index", model -> model.prior().dynamics().driftSd()));
    return DynamicsTraining.fit(stocks, driftSd)
        .orElseGet(() -> shipped("the dynamics", model -> model.prior().dynamics()));
  }

  private PanelFit panel(List<AssessedStock> stocks) {
    PanelTraining training =
        new PanelTraining(stocks, AssessedStock.folds(stocks, 2 * INNER_FOLDS));
    if (!training.hasEnough()) {
      return shipped("mprm", StatusModel::panel);
    }
    return refitPanel ? training.refitted() : training.published();
  }

  private <T> T shipped(String what, Function<StatusModel, T> part) {
    notices.accept("Too few stocks to learn from, so taken from the shipped model: " + what + ".");
    return part.apply(StatusModel.shipped());
  }
}
