package io.catchflow.models.likelihood;

import io.catchflow.models.production.ProductionCurve;
import io.catchflow.models.sampling.PortableMath;
import io.catchflow.models.status.Outcome.NoEstimate;
import io.catchflow.models.stock.CatchSeries;
import io.catchflow.models.stock.Range;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The squared errors of log indices about a deterministic stock, with each catchability in closed
 * form. The coordinates are ln Fmsy, ln Bmsy over the largest catch, and ln B1/K if that is free.
 */
final class IndexSquares implements SumOfSquares {
  /** K, over the largest catch. */
  static final Range CAPACITY = new Range(0.5, 1000);

  private static final Range START = new Range(0.01, 2);
  private static final List<String> NAMES = List.of("fmsy", "bmsy", "start");

  /**
   * One value of an index.
   *
   * @param time in years from the start of the first year of catch
   */
  record Value(double time, double log, double weight) {}

  private final CatchSeries catches;
  private final List<List<Value>> indices;
  private final double shape;
  private final boolean freeStart;
  private final double peak;
  private final double unitTonnes;
  private final double[] removals;
  private final int begin;
  private final int end;
  private final Box box;

  /**
   * Creates the sum.
   *
   * @param indices each with two values or more, ascending in time
   * @param begin the year in which the stock starts, counted from the first of the catch
   */
  IndexSquares(
      CatchSeries catches, List<List<Value>> indices, double shape, boolean freeStart, int begin) {
    this.catches = catches;
    this.indices = indices;
    this.shape = shape;
    this.freeStart = freeStart;
    this.begin = begin;
    peak = ProductionCurve.peakDepletion(shape);
    unitTonnes = catches.maxTonnes();
    removals = new double[catches.length()];
    Arrays.setAll(removals, t -> Usable.scaled(catches.tonnes(t), unitTonnes));
    end = (int) Math.ceil(values().mapToDouble(Value::time).max().orElse(begin));
    Range bmsy = new Range(peak * CAPACITY.min(), peak * CAPACITY.max());
    box = Box.of(Stream.of(rates(), bmsy, START).limit(freeStart ? 3 : 2).map(Box::logs).toList());
  }

  /** The limits of Fmsy. Above 2/n the yearly model does not settle at K. */
  Range rates() {
    return new Range(1e-3, 2 / Math.max(1, shape));
  }

  private Stream<Value> values() {
    return indices.stream().flatMap(List::stream);
  }

  List<List<Value>> indices() {
    return indices;
  }

  IndexSquares withIndices(List<List<Value>> others) {
    return new IndexSquares(catches, others, shape, freeStart, begin);
  }

  int count() {
    return indices.stream().mapToInt(List::size).sum();
  }

  @Override
  public Box box() {
    return box;
  }

  @Override
  public int degreesOfFreedom() {
    return count() - indices.size() - box.dimension();
  }

  @Override
  public double unitTonnes() {
    return unitTonnes;
  }

  @Override
  public IntSummaryStatistics years() {
    return values().mapToInt(this::year).summaryStatistics();
  }

  private int year(Value value) {
    return catches.firstYear() + (int) value.time();
  }

  /**
   * A stock that starts at K starts with the catch. One with a free start begins with the window.
   */
  @Override
  public IndexSquares window(int firstYear, int lastYear) {
    List<List<Value>> inside =
        indices.stream()
            .map(
                all ->
                    all.stream().filter(v -> year(v) >= firstYear && year(v) <= lastYear).toList())
            .filter(index -> index.size() > 1)
            .toList();
    boolean late = freeStart && firstYear > years().getMin();
    return new IndexSquares(
        catches, inside, shape, freeStart, late ? firstYear - catches.firstYear() : begin);
  }

  @Override
  public ProductionCurve curve(double[] x) {
    double bmsyTonnes = PortableMath.exp(x[1]) * unitTonnes;
    return new ProductionCurve(bmsyTonnes / peak, bmsyTonnes * PortableMath.exp(x[0]), shape);
  }

  @Override
  public double[] coordinates(double fmsy, double bmsyTonnes) {
    return new double[] {StrictMath.log(fmsy), StrictMath.log(bmsyTonnes / unitTonnes)};
  }

  /** B/K by year, with its derivatives written to {@code slopes}; null if the stock runs out. */
  private double @Nullable [] depletions(double[] x, double @Nullable [][] slopes) {
    double rate = shape * PortableMath.exp(x[0]);
    double perCapacity = peak * PortableMath.exp(-x[1]);
    double m = shape - 1;
    double[] p = new double[end + 1];
    p[begin] = freeStart ? PortableMath.exp(x[2]) : 1;
    if (slopes != null) {
      slopes[2][begin] = p[begin];
    }
    for (int t = begin; t < end; t++) {
      double room = m == 1 ? 1 - p[t] : room(PortableMath.log(p[t]), m);
      double surplus = rate * p[t] * room;
      p[t + 1] = p[t] + surplus - removals[t] * perCapacity;
      if (!(p[t + 1] > 0)) {
        return null;
      }
      if (slopes != null) {
        double carried = 1 + rate * (shape * room - 1);
        slopes[0][t + 1] = carried * slopes[0][t] + surplus;
        slopes[1][t + 1] = carried * slopes[1][t] + removals[t] * perCapacity;
        slopes[2][t + 1] = carried * slopes[2][t];
      }
    }
    return p;
  }

  /** (1 - p^m) / m, which is -ln p at m = 0. */
  static double room(double logP, double m) {
    double z = m * logP;
    return Math.abs(z) < 1e-4 ? -logP * (1 + z / 2 + z * z / 6) : (1 - PortableMath.exp(z)) / m;
  }

  private static double at(double[] byYear, double time) {
    int t = (int) time;
    return time == t ? byYear[t] : byYear[t] + (time - t) * (byYear[t + 1] - byYear[t]);
  }

  /** Takes the weighted mean away, as the best catchability does. */
  private static double[] centred(List<Value> index, ToDoubleFunction<Value> term) {
    double[] terms = new double[index.size()];
    double sum = 0;
    double weight = 0;
    for (int i = 0; i < terms.length; i++) {
      terms[i] = term.applyAsDouble(index.get(i));
      sum += index.get(i).weight() * terms[i];
      weight += index.get(i).weight();
    }
    for (int i = 0; i < terms.length; i++) {
      terms[i] -= sum / weight;
    }
    return terms;
  }

  private static double[] residuals(List<Value> index, double[] p) {
    return centred(index, v -> v.log() - PortableMath.log(at(p, v.time())));
  }

  /** Each index's residuals, at a position whose value is finite. */
  List<double[]> residuals(double[] x) {
    double[] p = Objects.requireNonNull(depletions(x, null));
    return indices.stream().map(index -> residuals(index, p)).toList();
  }

  @Override
  public double value(double[] x) {
    double[] p = depletions(x, null);
    if (p == null) {
      return Double.POSITIVE_INFINITY;
    }
    double sum = 0;
    for (List<Value> index : indices) {
      double[] residuals = residuals(index, p);
      for (int i = 0; i < residuals.length; i++) {
        sum += index.get(i).weight() * residuals[i] * residuals[i];
      }
    }
    return sum;
  }

  @Override
  public Expansion expand(double[] x) {
    double[][] slopes = new double[3][end + 1];
    double[] p = depletions(x, slopes);
    Expansion found = Expansion.flat(Double.POSITIVE_INFINITY, x.length);
    if (p == null) {
      return found;
    }
    double sum = 0;
    double[] row = new double[x.length];
    for (List<Value> index : indices) {
      double[] residuals = residuals(index, p);
      double[][] columns = new double[x.length][];
      Arrays.setAll(columns, j -> centred(index, v -> -at(slopes[j], v.time()) / at(p, v.time())));
      for (int i = 0; i < residuals.length; i++) {
        for (int j = 0; j < row.length; j++) {
          row[j] = columns[j][i];
        }
        found.addSquare(index.get(i).weight(), residuals[i], row);
        sum += index.get(i).weight() * residuals[i] * residuals[i];
      }
    }
    return found.withValue(sum);
  }

  @Override
  public Minimum minimum() {
    return new IndexSearch(this).minimum();
  }

  @Override
  public Minimum descend(Objective objective, double[] start) {
    return new IndexSearch(this).descend(objective, start);
  }

  /** Whether the stock at this position can supply the catch. */
  boolean survives(double[] x) {
    return depletions(x, null) != null;
  }

  @Override
  public Optional<NoEstimate> refusal(Minimum minimum) {
    return minimum.refusal(
        box, NAMES, "The index may lack contrast. Try bayes-pella, which has priors to lean on.");
  }

  /** The stock at a position whose value is finite, or next to one. */
  FittedStock stock(double[] x) {
    ProductionCurve curve = curve(x);
    double startDepletion = freeStart ? PortableMath.exp(x[2]) : 1;
    double[] p = Objects.requireNonNullElse(depletions(x, null), new double[] {startDepletion});
    double[] times = new double[p.length];
    Arrays.setAll(times, t -> t);
    Arrays.setAll(p, t -> p[t] * curve.capacityTonnes());
    FittedStock stock =
        new FittedStock(curve, 0, catches.length()).through(times, p, catches::tonnes, () -> 0);
    if (shape > 1) {
      stock.with("r", shape * curve.fmsy() / (shape - 1));
    }
    return freeStart ? stock.with("start", startDepletion) : stock;
  }
}
