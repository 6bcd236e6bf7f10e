package io.catchflow.models.ensemble;

import io.catchflow.models.panel.Mprm;
import io.catchflow.models.panel.PanelFit;
import io.catchflow.models.status.Outcome.Estimate;
import io.catchflow.models.status.StatusMethod;
import io.catchflow.models.stock.Stock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Learns a {@link StatusModel} from assessed stocks. Penalties and intervals come from inner folds
 * of whole groups, so nothing outside the given stocks plays a part. The same stocks in the same
 * order give the same model.
 *
 * @param refitPanel whether {@code mprm} gets coefficients of its own, or keeps the Circular's
 * @param notices told of each part that the stocks cannot support, which the shipped model supplies
 */
public record Training(Members members, boolean refitPanel, Consumer<String> notices) {
  private static final int MIN_STOCKS = 20;
  private static final int MIN_GROUPS = 3;
  private static final int INNER_FOLDS = 10;

  /** Too few stocks to learn from. The message says what is needed. */
  public static final class TooFewStocksException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    private TooFewStocksException(String message) {
      super(message);
    }
  }

  /** Whether the stock has a true status in a year with ten years of catch behind it. */
  public static boolean canLearnFrom(AssessedStock stock) {
    return !Example.years(stock).isEmpty();
  }

  /**
   * Trains on those of the stocks that it {@link #canLearnFrom}. Their past assessments are not
   * read. The model has no part for series, and so uses the shipped model's.
   *
   * @throws TooFewStocksException with under 20 such stocks, or under 3 groups
   */
  public StatusModel fit(List<AssessedStock> candidates) {
    return fit(candidates, false);
  }

  /**
   * As {@link #fit}, and learns to read series too, from surveys simulated from the true statuses.
   * That takes a fit of the production model for each stock.
   */
  public StatusModel fitWithSeries(List<AssessedStock> candidates) {
    return fit(candidates, true);
  }

  /**
   * The stock with the simulated survey to which {@link #fitWithSeries} fits the production model.
   */
  public static Optional<Stock> surveyed(AssessedStock stock) {
    return Surveys.first(stock);
  }

  /**
   * The shipped model, with a superensemble for the stocks that have catch alone. It learns from
   * those with a true status in their last year of catch, and consults every member.
   *
   * @param mprm the shipped model's; calls that share it share its fits
   * @throws TooFewStocksException as {@link #fit} does
   */
  public StatusModel fitSuperensemble(List<AssessedStock> candidates, Mprm mprm) {
    List<AssessedStock> stocks =
        usable(
            candidates.stream()
                .filter(s -> s.bbmsy().lastKey() == s.stock().catches().lastYear())
                .toList());
    return StatusModel.parse(
        StatusModel.shipped().with(Superensemble.train(stocks, members.all(mprm))).text());
  }

  /**
   * The shipped model, with the {@code mprm} that {@link #fit} would learn, in far less time.
   *
   * @throws TooFewStocksException as {@link #fit} does
   */
  public StatusModel fitPanel(List<AssessedStock> candidates) {
    List<AssessedStock> stocks = usable(candidates);
    PanelFit panel = panel(new PanelTraining(stocks, AssessedStock.folds(stocks, INNER_FOLDS)));
    return StatusModel.parse(StatusModel.shipped().with(panel).text());
  }

  private static List<AssessedStock> usable(List<AssessedStock> candidates) {
    List<AssessedStock> stocks = candidates.stream().filter(Training::canLearnFrom).toList();
    long groups = stocks.stream().map(AssessedStock::group).distinct().count();
    if (stocks.size() < MIN_STOCKS || groups < MIN_GROUPS) {
      throw new TooFewStocksException(
          ("training needs %s stocks in %s groups, each with a true status in a year that has ten"
                  + " years of catch above zero behind it, but has %s in %s")
              .formatted(MIN_STOCKS, MIN_GROUPS, stocks.size(), groups));
    }
    return stocks;
  }

  private StatusModel fit(List<AssessedStock> candidates, boolean withSeries) {
    List<AssessedStock> stocks = usable(candidates);
    int[] folds = AssessedStock.folds(stocks, INNER_FOLDS);
    List<Example> examples = new ArrayList<>();
    for (int s = 0; s < folds.length; s++) {
      examples.addAll(Example.of(stocks.get(s), folds[s]));
    }
    PanelFit panel = panel(new PanelTraining(stocks, folds));
    CatchTraining catches = new CatchTraining(examples);
    CatchModel catchModel = catches.model();
    Map<String, MemberWeight> weights = weights(examples, catches, new Mprm(panel));
    CarryForward carry = carry(examples, catches.medians(), catchModel);
    StatusModel model =
        new StatusModel(
            stocks.size(),
            panel,
            catchModel,
            weights,
            carry,
            withSeries ? series(new SeriesTraining(examples, catches.forecasts()), carry) : null,
            null);
    // Rounded as in its file, so that a model gives the same answers before and after saving.
    return StatusModel.parse(model.text());
  }

  private @Nullable SeriesModel series(SeriesTraining training, CarryForward carry) {
    if (!training.hasEnough()) {
      notices.accept(
          "Too few stocks have true statuses over 15 years, so series are read as in the"
              + " shipped model.");
      return null;
    }
    return training.model(carry, members.production());
  }

  private PanelFit panel(PanelTraining training) {
    if (!training.hasEnough()) {
      notices.accept("Too few of the stocks suit mprm, so it stays as in the shipped model.");
      return StatusModel.shipped().panel();
    }
    return refitPanel ? training.refitted() : training.published();
  }

  /**
   * Fits each member in turn to what those before it left unexplained in the stocks' last years.
   */
  private Map<String, MemberWeight> weights(
      List<Example> examples, CatchTraining catches, Mprm mprm) {
    double[] medians = catches.medians();
    double[] target = catches.target();
    Map<String, MemberWeight> weights = new TreeMap<>();
    for (StatusMethod member : members.consulted(mprm, examples.get(0).source().context())) {
      List<Integer> rows = new ArrayList<>();
      List<Double> views = new ArrayList<>();
      for (int i = 0; i < examples.size(); i++) {
        AssessedStock source = examples.get(i).source();
        if (examples.get(i).year().shape().year == source.stock().catches().lastYear()
            && source.context().outcomeOrFailure(member, source.stock())
                instanceof Estimate estimate) {
          rows.add(i);
          views.add(MemberWeight.logMedian(estimate));
        }
      }
      int n = rows.size();
      MemberWeight weight =
          MemberWeight.fit(
              Numbers.each(n, views::get),
              Numbers.each(n, k -> medians[rows.get(k)]),
              Numbers.each(n, k -> target[rows.get(k)] - medians[rows.get(k)]));
      if (weight.equals(MemberWeight.NONE)) {
        notices.accept(
            member.name()
                + " gets no weight: too few stocks have its estimate and a true status in their"
                + " last year of landings.");
      }
      for (int k = 0; k < n; k++) {
        medians[rows.get(k)] += weight.shift(views.get(k), medians[rows.get(k)]);
      }
      weights.put(member.name(), weight);
    }
    return weights;
  }

  private CarryForward carry(List<Example> examples, double[] medians, CatchModel model) {
    List<CarryStep> steps = new ArrayList<>();
    for (int age : CarryForward.AGES) {
      Optional<CarryStep> step = CarryTraining.fit(age, examples, medians, model);
      if (step.isEmpty()) {
        notices.accept(
            "Too few stocks have true statuses whose years differ by %s, so past assessments are carried forward as in the shipped model."
                .formatted(age));
        return StatusModel.shipped().carry;
      }
      steps.add(step.get());
    }
    return new CarryForward(model.scalings(), steps);
  }
}
