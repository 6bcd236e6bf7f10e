package io.catchflow.models.likelihood;

import io.catchflow.models.production.ProductionCurve;
import io.catchflow.models.status.FitContext;
import io.catchflow.models.stock.Range;
import io.catchflow.models.stock.Stock;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.FDistribution;

/**
 * The sum of squares over a grid of Bmsy and Fmsy, with their joint 95% confidence region.
 *
 * <pre>S &lt;= least S (1 + 2 F(0.95; 2, df) / df)</pre>
 *
 * <p>The model is that of {@link Funnel}. Catchabilities, and a free start, are at their best for
 * each node.
 *
 * @param bmsyTonnes the grid's values, ascending and evenly spaced in their logarithm
 * @param fmsy likewise
 * @param nodes by Fmsy, and within that by Bmsy
 * @param best the least sum found, which need not be at a node or be an accepted estimate
 * @param threshold the largest sum inside the region
 * @param region its edges at each Fmsy that it reaches, since it may be narrower than a cell
 */
public record ResponseSurface(
    List<Double> bmsyTonnes,
    List<Double> fmsy,
    List<Node> nodes,
    Node best,
    double threshold,
    List<Slice> region) {
  private static final int SIDE = 61;
  private static final int BISECTIONS = 24;

  /** The grid of a stock without an estimate; Bmsy is over the largest catch or biomass. */
  private static final Range WIDE_BMSY = new Range(0.2, 200);

  private static final Range WIDE_FMSY = new Range(0.005, 1);

  /**
   * One pair of reference points.
   *
   * @param objective the sum of squares; positive infinity if such a stock cannot bear the catch
   */
  public record Node(double bmsyTonnes, double fmsy, double objective, boolean inside) {}

  /** The region at one Fmsy, as far as the grid goes. */
  public record Slice(double fmsy, double lowBmsyTonnes, double highBmsyTonnes) {}

  /** Empty if the stock has no usable series, or none that any curve can follow. */
  public static Optional<ResponseSurface> of(Stock stock, FitContext context) {
    return Funnel.squares(stock, context).flatMap(ResponseSurface::of);
  }

  private static Optional<ResponseSurface> of(SumOfSquares squares) {
    Minimum least = squares.minimum();
    if (!Double.isFinite(least.value())) {
      return Optional.empty();
    }
    int freedom = squares.degreesOfFreedom();
    double quantile = new FDistribution(2, freedom).inverseCumulativeProbability(0.95);
    double threshold = least.value() * (1 + 2 * quantile / freedom);
    double unit = squares.unitTonnes();
    List<Double> sizes =
        axis(squares, least, curve -> curve.bmsyTonnes() / unit, WIDE_BMSY).stream()
            .map(size -> size * unit)
            .toList();
    List<Double> rates = axis(squares, least, ProductionCurve::fmsy, WIDE_FMSY);
    List<Node> nodes = new ArrayList<>();
    List<Slice> region = new ArrayList<>();
    for (double rate : rates) {
      DoubleUnaryOperator sums = size -> sumAt(squares, least, squares.coordinates(rate, size));
      List<Node> row = new ArrayList<>();
      for (double size : sizes) {
        double sum = sums.applyAsDouble(size);
        row.add(new Node(size, rate, sum, sum <= threshold));
      }
      nodes.addAll(row);
      slice(row, sums, threshold).ifPresent(region::add);
    }
    ProductionCurve curve = squares.curve(least.position());
    Node best = new Node(curve.bmsyTonnes(), curve.fmsy(), least.value(), true);
    return Optional.of(
        new ResponseSurface(
            sizes, rates, List.copyOf(nodes), best, threshold, List.copyOf(region)));
  }

  /** Narrows in on the row's least sum, and then on where the sum crosses the threshold. */
  private static Optional<Slice> slice(List<Node> row, DoubleUnaryOperator sums, double threshold) {
    int lowest = row.indexOf(Collections.min(row, Comparator.comparingDouble(Node::objective)));
    double left = row.get(Math.max(0, lowest - 1)).bmsyTonnes();
    double right = row.get(Math.min(SIDE - 1, lowest + 1)).bmsyTonnes();
    for (int i = 0; i < BISECTIONS; i++) {
      double step = 0.45 * (right - left);
      // On a tie both stocks have run out, and a larger one is needed.
      if (sums.applyAsDouble(left + step) < sums.applyAsDouble(right - step)) {
        right -= step;
      } else {
        left += step;
      }
    }
    DoublePredicate inside = size -> sums.applyAsDouble(size) <= threshold;
    if (!inside.test(right)) {
      return Optional.empty();
    }
    return Optional.of(
        new Slice(
            row.get(0).fmsy(),
            edge(right, row.get(0).bmsyTonnes(), inside),
            edge(right, row.get(SIDE - 1).bmsyTonnes(), inside)));
  }

  private static double edge(double from, double towards, DoublePredicate inside) {
    double in = from;
    double out = towards;
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = Math.sqrt(in * out);
      if (inside.test(middle)) {
        in = middle;
      } else {
        out = middle;
      }
    }
    return in;
  }

  private static double sumAt(SumOfSquares squares, Minimum least, double[] point) {
    Box box = squares.box().fixing(0, point[0]).fixing(1, point[1]);
    if (box.dimension() == point.length) {
      return squares.value(point);
    }
    List<double[]> starts =
        DoubleStream.of(least.position()[2], 0, box.upper(2))
            .mapToObj(start -> Objective.with(least.position(), 2, start))
            .toList();
    return Newton.best(start -> Newton.descend(squares, box, start), starts).value();
  }

  /** Reaches a little past the quantity's profile, or is wide if there is no estimate. */
  private static List<Double> axis(
      SumOfSquares squares, Minimum least, ToDoubleFunction<ProductionCurve> quantity, Range wide) {
    double point = quantity.applyAsDouble(squares.curve(least.position()));
    Range logs = Box.logs(new Range(Math.min(point, wide.min()), Math.max(point, wide.max())));
    if (squares.refusal(least).isEmpty()) {
      Spread spread =
          new SquaresIntervals(squares, least)
              .profile(x -> StrictMath.log(quantity.applyAsDouble(squares.curve(x))));
      double low = spread.quantile(0.002);
      double high = spread.quantile(0.998);
      double margin = Math.max(0.01, (high - low) / 10);
      logs = new Range(low - margin, high + margin);
    }
    return IntStream.range(0, SIDE)
        .mapToDouble(i -> i / (SIDE - 1.0))
        .map(logs::at)
        .mapToObj(StrictMath::exp)
        .toList();
  }
}
