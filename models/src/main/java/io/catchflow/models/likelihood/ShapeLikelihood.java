package io.catchflow.models.likelihood;

import io.catchflow.models.production.ProductionCurve;
import io.catchflow.models.sampling.PortableMath;
import io.catchflow.models.stock.Range;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The negative log density of a biomass series' logarithms under process error alone, at one shape.
 * The coordinates are ln K over the largest biomass, ln y where y = MSY/K, and ln s.
 */
final class ShapeLikelihood implements Objective {
  static final Range CAPACITY = new Range(0.1, 20);
  static final Range YIELD = new Range(1e-3, 3);
  static final Range SD = new Range(0.005, 2);
  static final Box BOX = Box.of(Stream.of(CAPACITY, YIELD, SD).map(Box::logs).toList());
  static final List<String> NAMES = List.of("k", "msy over k", "process_sd");

  private static final double LOG_ROOT_TWO_PI = StrictMath.log(2 * Math.PI) / 2;

  private final Years years;
  private final double m;
  private final double ratePerYield;

  /** What every shape needs of the series and the mixture. */
  static final class Years {
    private final double[] logBiomass;
    private final double[] logGrowth;
    private final double[] spared;
    private final double[] spans;
    private final double constant;
    private final double narrow;
    private final double wide;
    private final double widePrecision;

    Years(BiomassSeries series, ErrorMixture mixture) {
      List<BiomassSeries.Step> steps = series.steps();
      logBiomass = steps.stream().mapToDouble(s -> StrictMath.log(s.from())).toArray();
      logGrowth = steps.stream().mapToDouble(s -> StrictMath.log(s.to() / s.from())).toArray();
      spared = steps.stream().mapToDouble(s -> 1 - s.removed() / s.from()).toArray();
      spans = steps.stream().mapToDouble(BiomassSeries.Step::span).toArray();
      constant = Arrays.stream(spans).map(span -> LOG_ROOT_TWO_PI + StrictMath.log(span) / 2).sum();
      // A share too small to matter is a plain normal, whose tails must not underflow.
      double width = mixture.share() < 1e-12 ? 1 : mixture.width();
      narrow = 1 - mixture.share();
      wide = mixture.share() / width;
      widePrecision = 1 / (width * width);
    }
  }

  ShapeLikelihood(Years years, double logShape) {
    this.years = years;
    double shape = PortableMath.exp(logShape);
    m = shape - 1;
    ratePerYield = shape / ProductionCurve.peakDepletion(shape);
  }

  @Override
  public double value(double[] x) {
    return evaluate(x, null);
  }

  @Override
  public Expansion expand(double[] x) {
    Expansion found = Expansion.flat(0, BOX.dimension());
    double value = evaluate(x, found);
    double[][] curvature = found.curvature();
    curvature[1][0] = curvature[0][1];
    curvature[2][0] = curvature[0][2];
    curvature[2][1] = curvature[1][2];
    return found.withValue(value);
  }

  private double evaluate(double[] x, @Nullable Expansion derivatives) {
    double rate = ratePerYield * PortableMath.exp(x[1]);
    double perVariance = PortableMath.exp(-2 * x[2]);
    double excess = 1 - years.widePrecision;
    double sum = years.constant + years.spans.length * x[2];
    double product = 1;
    for (int t = 0; t < years.spans.length; t++) {
      double room = IndexSquares.room(years.logBiomass[t] - x[0], m);
      double pace = rate * years.spans[t];
      double u = years.spared[t] + pace * room;
      double root = SoftFloor.root(u);
      double error = years.logGrowth[t] - SoftFloor.log(u, root);
      double precision = perVariance / years.spans[t];
      double square = error * error * precision;
      double narrow = years.narrow * PortableMath.exp(-Math.min(600, excess * square / 2));
      sum += years.widePrecision * square / 2;
      product *= narrow + years.wide;
      if (product < 1e-200) {
        sum -= PortableMath.log(product);
        product = 1;
      }
      if (derivatives != null) {
        double ordinary = narrow / (narrow + years.wide);
        double weight = years.widePrecision + excess * ordinary;
        double bend = weight - square * excess * excess * ordinary * (1 - ordinary);
        // The first two derivatives of the year's term in u, and its mixed one in u and ln s.
        double first = -weight * error * precision / root;
        double second = (bend * precision - first * u) / (root * root);
        double mixed = (weight + bend) * error * precision / root;
        double byK = pace * (1 - m * room);
        double byY = pace * room;
        double[] gradient = derivatives.gradient();
        double[][] curvature = derivatives.curvature();
        gradient[0] += first * byK;
        gradient[1] += first * byY;
        gradient[2] += 1 - weight * square;
        curvature[0][0] += (second * byK - first * m) * byK;
        curvature[0][1] += (second * byY + first) * byK;
        curvature[1][1] += (second * byY + first) * byY;
        curvature[0][2] += mixed * byK;
        curvature[1][2] += mixed * byY;
        curvature[2][2] += (weight + bend) * square;
      }
    }
    return sum - PortableMath.log(product);
  }
}
