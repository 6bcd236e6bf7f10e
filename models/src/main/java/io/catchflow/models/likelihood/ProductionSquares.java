package io.catchflow.models.likelihood;

import io.catchflow.models.linear.Cholesky;
import io.catchflow.models.production.ProductionCurve;
import io.catchflow.models.status.Outcome.NoEstimate;
import io.catchflow.models.status.Outcome.Reason;
import io.catchflow.models.stock.Range;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The squared errors of observed production about a B + b B^2, with moving-average errors. The
 * coordinates are a, b (unless the model is linear), and one coefficient for each lag.
 */
final class ProductionSquares implements SumOfSquares {
  /** Bmsy over the largest biomass, and Fmsy, as far as intervals follow them. */
  static final Range BMSY = new Range(1e-3, 100);

  static final Range FMSY = new Range(1e-4, 100);

  private static final Range ANY = new Range(-1e9, 1e9);
  private static final Range LAG = new Range(-0.99, 0.99);
  private static final double LEVEL = 0.05;

  /**
   * One year's observed production, as a yearly rate.
   *
   * @param sd of its error, up to a factor that all years share
   */
  record Row(int year, double biomass, double production, double sd) {}

  private final List<Row> rows;
  private final double unitTonnes;
  private final int terms;
  private final int lags;
  private final Box box;

  /** Creates the quadratic model with independent errors. */
  ProductionSquares(List<Row> rows, double unitTonnes) {
    this(rows, unitTonnes, 2, 0);
  }

  private ProductionSquares(List<Row> rows, double unitTonnes, int terms, int lags) {
    this.rows = rows;
    this.unitTonnes = unitTonnes;
    this.terms = terms;
    this.lags = lags;
    box = Box.of(IntStream.range(0, terms + lags).mapToObj(i -> i < terms ? ANY : LAG).toList());
  }

  ProductionSquares withLags(int order) {
    return new ProductionSquares(rows, unitTonnes, terms, order);
  }

  /** The model without b. */
  ProductionSquares linear() {
    return new ProductionSquares(rows, unitTonnes, 1, lags);
  }

  int lags() {
    return lags;
  }

  List<Row> rows() {
    return rows;
  }

  @Override
  public Box box() {
    return box;
  }

  @Override
  public int degreesOfFreedom() {
    return rows.size() - terms - lags;
  }

  @Override
  public double unitTonnes() {
    return unitTonnes;
  }

  @Override
  public IntSummaryStatistics years() {
    return rows.stream().mapToInt(Row::year).summaryStatistics();
  }

  @Override
  public ProductionSquares window(int firstYear, int lastYear) {
    List<Row> inside =
        rows.stream().filter(r -> r.year() >= firstYear && r.year() <= lastYear).toList();
    return new ProductionSquares(inside, unitTonnes, terms, lags);
  }

  /** Where a or b has the wrong sign, the reference points stay at their limits. */
  @Override
  public ProductionCurve curve(double[] x) {
    double fmsy = Math.max(FMSY.min(), x[0] / 2);
    double bmsy = x[1] < 0 ? Math.max(BMSY.min(), Math.min(BMSY.max(), -fmsy / x[1])) : BMSY.max();
    return new ProductionCurve(2 * bmsy * unitTonnes, fmsy * bmsy * unitTonnes, 2);
  }

  @Override
  public double[] coordinates(double fmsy, double bmsyTonnes) {
    return new double[] {2 * fmsy, -fmsy * unitTonnes / bmsyTonnes};
  }

  double predicted(double[] x, Row row) {
    return row.biomass() * (x[0] + (terms == 2 ? x[1] * row.biomass() : 0));
  }

  /** The lags' sum of earlier values. Years before the first, and in a gap, count as zero. */
  private double carried(double[] x, double[] earlier, int i) {
    double sum = 0;
    for (int j = Math.max(0, i - lags); j < i; j++) {
      int lag = rows.get(i).year() - rows.get(j).year();
      sum += lag <= lags ? x[terms + lag - 1] * earlier[j] : 0;
    }
    return sum;
  }

  /** The independent errors that leave the given totals. */
  private double[] filtered(double[] x, IntToDoubleFunction total) {
    double[] errors = new double[rows.size()];
    for (int i = 0; i < errors.length; i++) {
      errors[i] = total.applyAsDouble(i) - carried(x, errors, i);
    }
    return errors;
  }

  private double[] errors(double[] x) {
    return filtered(x, i -> rows.get(i).production() - predicted(x, rows.get(i)));
  }

  @Override
  public double value(double[] x) {
    double[] errors = errors(x);
    double sum = 0;
    for (int i = 0; i < errors.length; i++) {
      double weighted = errors[i] / rows.get(i).sd();
      sum += weighted * weighted;
    }
    return sum;
  }

  @Override
  public Expansion expand(double[] x) {
    double[] errors = errors(x);
    double[][] columns = new double[x.length][];
    for (int j = 0; j < x.length; j++) {
      double[] unit = Objective.with(new double[x.length], j, 1);
      columns[j] = filtered(x, i -> -predicted(unit, rows.get(i)) - carried(unit, errors, i));
    }
    Expansion found = Expansion.flat(value(x), x.length);
    double[] slopes = new double[x.length];
    for (int i = 0; i < errors.length; i++) {
      for (int j = 0; j < x.length; j++) {
        slopes[j] = columns[j][i];
      }
      found.addSquare(1 / (rows.get(i).sd() * rows.get(i).sd()), errors[i], slopes);
    }
    return found;
  }

  @Override
  public Minimum minimum() {
    if (lags == 0) {
      // The sum is quadratic, so one full step of Newton's method is the regression.
      Expansion origin = expand(new double[terms]);
      Optional<double[]> uphill =
          Cholesky.of(origin.curvature()).map(m -> m.solve(origin.gradient()));
      double[] x = Arrays.stream(uphill.orElse(new double[terms])).map(step -> -step).toArray();
      return new Minimum(x, value(x), true);
    }
    double[] start = Arrays.copyOf(withLags(0).minimum().position(), terms + lags);
    return Newton.search(
        this,
        box,
        List.of(start),
        () ->
            DoubleStream.of(-0.6, -0.3, 0.3, 0.6)
                .mapToObj(v -> Objective.with(start, terms, v))
                .toList());
  }

  /** The reason why the search itself gave no answer, if it gave none. */
  Optional<NoEstimate> unsettled(Minimum minimum) {
    Minimum judged =
        new Minimum(
            minimum.position(),
            minimum.value(),
            minimum.converged() && isInvertible(minimum.position()));
    return judged.refusal(
        box,
        Collections.nCopies(box.dimension(), "a moving-average coefficient"),
        "Lower external.ma-order, or leave it to the t-tests.");
  }

  /** Whether the errors assumed before the first year die away. Schur and Cohn's test. */
  private boolean isInvertible(double[] x) {
    double[] coefficients = Arrays.copyOfRange(x, terms, x.length);
    while (coefficients.length > 0) {
      double[] longer = coefficients;
      double last = longer[longer.length - 1];
      if (!(Math.abs(last) < 1)) {
        return false;
      }
      coefficients = new double[longer.length - 1];
      Arrays.setAll(
          coefficients,
          i -> (longer[i] - last * longer[longer.length - 2 - i]) / (1 - last * last));
    }
    return true;
  }

  /** The one-sided probability of so low a value of the coordinate, were it truly zero. */
  double lowerTail(Minimum minimum, int coordinate) {
    return 1 - new SquaresIntervals(this, minimum).delta(x -> x[coordinate]).below(0);
  }

  /** Whether the last lag's coefficient differs from zero, by a two-sided t-test. */
  boolean needsLastLag(Minimum minimum) {
    double tail = lowerTail(minimum, terms + lags - 1);
    return unsettled(minimum).isEmpty() && 2 * Math.min(tail, 1 - tail) < LEVEL;
  }

  @Override
  public Optional<NoEstimate> refusal(Minimum minimum) {
    return unsettled(minimum).or(() -> withoutPeak(minimum));
  }

  private Optional<NoEstimate> withoutPeak(Minimum minimum) {
    double[] x = minimum.position();
    double p = lowerTail(minimum, 1);
    if (p < LEVEL && x[0] > 2 * FMSY.min() && -x[0] / (2 * x[1]) < BMSY.max()) {
      return Optional.empty();
    }
    String why =
        p < LEVEL
            ? "The fitted production has no peak above zero within reach of the data"
            : String.format(
                Locale.ROOT, "Production shows no density dependence (one-sided p = %.2f)", p);
    return Optional.of(new NoEstimate(Reason.NOT_ESTIMABLE, why + ", so Bmsy is not estimable."));
  }

  /** The positions of refits to weighted errors, drawn with replacement. */
  List<double[]> bootstrap(Minimum best, int count, Noise noise) {
    double[] x = best.position();
    double[] weighted = errors(x);
    Arrays.setAll(weighted, i -> weighted[i] / rows.get(i).sd());
    // A regression through the origin leaves errors whose mean is not zero.
    double mean = Arrays.stream(weighted).average().orElseThrow();
    List<double[]> refits = new ArrayList<>();
    while (refits.size() < count) {
      double inflation = noise.inflation(rows.size(), degreesOfFreedom());
      double[] errors = new double[rows.size()];
      List<Row> sample = new ArrayList<>();
      for (int i = 0; i < errors.length; i++) {
        Row row = rows.get(i);
        errors[i] = inflation * row.sd() * (weighted[noise.index(0, errors.length)] - mean);
        double production = predicted(x, row) + errors[i] + carried(x, errors, i);
        sample.add(new Row(row.year(), row.biomass(), production, row.sd()));
      }
      refits.add(
          Newton.descend(new ProductionSquares(sample, unitTonnes, terms, lags), box, x)
              .position());
    }
    return refits;
  }
}
