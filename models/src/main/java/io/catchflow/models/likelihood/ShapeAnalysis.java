package io.catchflow.models.likelihood;

import io.catchflow.models.likelihood.ShapeFit.Coefficient;
import io.catchflow.models.linear.Cholesky;
import io.catchflow.models.production.ProductionCurve;
import io.catchflow.models.production.ShapeConfiguration;
import io.catchflow.models.production.TraditionalOrders;
import io.catchflow.models.stock.Stock;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The meta-analysis of shapes: the distribution of ln n over many stocks with a biomass series, by
 * maximum marginal likelihood. Thorson et al. (2012), equations 7-9.
 *
 * @param minYears a stock with fewer years of both biomass and catch is left out; at least 9
 * @param maxProduction so is one whose greatest surplus production is over this many times its
 *     greatest biomass
 */
public record ShapeAnalysis(int minYears, double maxProduction, ErrorMixture mixture) {
  /** The paper's limits and mixture. */
  public static final ShapeAnalysis PUBLISHED = new ShapeAnalysis(20, 2, ErrorMixture.PUBLISHED);

  /** The fewest stocks of an analysis, and of an order that has its own term. */
  public static final int MIN_STOCKS = 3;

  private static final double LOG_DENSITY_DROP = StrictMath.log(20);
  private static final int INTERVAL_POINTS = 1200;

  /**
   * What came of the stocks.
   *
   * @param fits none if too few stocks are left; none with length if no lengths differ
   * @param leftOut the reason, in words, by stock
   * @param withoutLength the stocks that were taken to be of their group's central length
   */
  public record Result(
      List<ShapeFit> fits, Map<String, String> leftOut, List<String> withoutLength) {}

  private record Entry(
      String id, ShapeDesign.Member member, BiomassSeries series, MarginalLikelihood likelihood) {}

  public ShapeAnalysis {
    if (minYears <= BiomassSeries.MIN_STEPS || !(maxProduction > 0)) {
      throw new IllegalArgumentException(
          "the fewest years must be over %s and the greatest production over 0, but they are %s and %s"
              .formatted(BiomassSeries.MIN_STEPS, minYears, maxProduction));
    }
  }

  /**
   * Fits the four configurations, on every core. The result does not depend on the threads.
   *
   * @param checkpoint run between passes over the stocks; it may throw to stop the work
   */
  public Result run(Map<String, Stock> stocks, Runnable checkpoint) {
    Map<String, String> leftOut = new TreeMap<>();
    Map<String, Stock> used = new TreeMap<>(stocks);
    stocks.forEach((id, stock) -> objection(stock).ifPresent(reason -> leftOut.put(id, reason)));
    used.keySet().removeAll(leftOut.keySet());
    if (used.size() < MIN_STOCKS) {
      return new Result(List.of(), leftOut, List.of());
    }
    List<String> orders = used.values().stream().map(ShapeAnalysis::order).toList();
    List<Entry> entries =
        List.copyOf(used.entrySet()).parallelStream()
            .map(stock -> entry(stock.getKey(), stock.getValue(), orders))
            .toList();
    List<ShapeDesign> designs =
        Arrays.stream(ShapeConfiguration.values())
            .map(kind -> new ShapeDesign(kind, entries.stream().map(Entry::member).toList()))
            .filter(ShapeDesign::isEstimable)
            .toList();
    ShapeSearch search =
        new ShapeSearch(entries.stream().map(Entry::likelihood).toList(), checkpoint);
    return new Result(
        search.run(designs).stream().map(state -> fit(state, search, entries)).toList(),
        leftOut,
        entries.stream().filter(entry -> entry.member().lmaxCm() == null).map(Entry::id).toList());
  }

  private Optional<String> objection(Stock stock) {
    Optional<BiomassSeries> series = BiomassSeries.of(stock);
    if (series.isEmpty()) {
      return Optional.of("no usable biomass series within the years of catch");
    }
    if (series.get().index().points().size() < minYears) {
      return Optional.of("under %s years of biomass with catch".formatted(minYears));
    }
    return series.get().steps().stream().anyMatch(step -> step.production(1) > maxProduction)
        ? Optional.of(
            "surplus production over %s times the greatest biomass".formatted(maxProduction))
        : Optional.empty();
  }

  private static String order(Stock stock) {
    return TraditionalOrders.of(stock.traits()).orElse(ShapeConfiguration.OTHER_TERM);
  }

  private Entry entry(String id, Stock stock, List<String> orders) {
    boolean enough = Collections.frequency(orders, order(stock)) >= MIN_STOCKS;
    String group = enough ? order(stock) : ShapeConfiguration.OTHER_TERM;
    BiomassSeries series = BiomassSeries.of(stock).orElseThrow();
    return new Entry(
        id,
        new ShapeDesign.Member(group, stock.traits().lmaxCm()),
        series,
        new MarginalLikelihood(series, mixture));
  }

  private static ShapeFit fit(ShapeSearch.State state, ShapeSearch search, List<Entry> entries) {
    ShapeDesign design = state.design();
    HyperLikelihood likelihood = search.likelihood(design, state.stocks());
    List<Coefficient> all = coefficients(likelihood, design.box(), state.hyper().position());
    Coefficient logSd = all.get(design.terms());
    double sd = StrictMath.exp(logSd.value());
    List<ShapeFit.Group> groups = new ArrayList<>();
    for (String name : design.groups()) {
      Coefficient mean = all.get(groups.size());
      groups.add(
          new ShapeFit.Group(
              name,
              design.stocksIn(name),
              mean,
              derived(mean, sd, StrictMath::exp),
              derived(mean, sd, log -> ProductionCurve.peakDepletion(StrictMath.exp(log))),
              design.centreCm(name).orElse(null)));
    }
    return new ShapeFit(
        design.configuration(),
        groups,
        design.configuration().byLength() ? all.get(groups.size()) : null,
        new Coefficient(sd, times(logSd.standardError(), sd)),
        -state.hyper().value(),
        all.size() + MarginalLikelihood.MEAN * entries.size(),
        state.hyper().converged(),
        likelihood.each(i -> stockShape(entries.get(i), state.stocks().get(i).position())));
  }

  private static List<Coefficient> coefficients(Objective likelihood, Box box, double[] hyper) {
    List<Integer> held = box.touched(hyper);
    int[] free = IntStream.range(0, hyper.length).filter(i -> !held.contains(i)).toArray();
    Optional<Cholesky> information =
        Cholesky.of(Cholesky.part(likelihood.expand(hyper).curvature(), free));
    List<Coefficient> all = new ArrayList<>();
    for (int i = 0; i < hyper.length; i++) {
      int at = Arrays.binarySearch(free, i);
      Optional<Double> error =
          information
              .filter(matrix -> at >= 0)
              .map(
                  matrix ->
                      Math.sqrt(matrix.solve(Objective.with(new double[free.length], at, 1))[at]));
      all.add(new Coefficient(hyper[i], error.orElse(null)));
    }
    return all;
  }

  private static ShapeFit.Derived derived(Coefficient mean, double sd, DoubleUnaryOperator of) {
    Objective function = x -> of.applyAsDouble(x[0]);
    Expansion near = function.expand(new double[] {mean.value()});
    double slope = near.gradient()[0];
    return new ShapeFit.Derived(near.value(), slope * sd, times(mean.standardError(), slope));
  }

  private static @Nullable Double times(@Nullable Double value, double factor) {
    return value == null ? null : value * factor;
  }

  private static ShapeFit.StockShape stockShape(Entry entry, double[] x) {
    double mode = entry.likelihood().mode(x);
    DoubleUnaryOperator conditional = entry.likelihood().conditional(x);
    double limit = conditional.applyAsDouble(mode) + LOG_DENSITY_DROP;
    DoubleSummaryStatistics inside =
        IntStream.rangeClosed(0, INTERVAL_POINTS)
            .mapToDouble(i -> ShapeGrid.LOG_SHAPES.at((double) i / INTERVAL_POINTS))
            .filter(logShape -> conditional.applyAsDouble(logShape) < limit)
            .summaryStatistics();
    inside.accept(mode);
    double capacityTonnes = StrictMath.exp(x[0]) * entry.series().unitTonnes();
    return new ShapeFit.StockShape(
        entry.id(),
        entry.member().group(),
        capacityTonnes,
        capacityTonnes * StrictMath.exp(x[1]),
        StrictMath.exp(x[2]),
        StrictMath.exp(mode),
        StrictMath.exp(inside.getMin()),
        StrictMath.exp(inside.getMax()),
        ShapeLikelihood.BOX.touched(Arrays.copyOf(x, MarginalLikelihood.MEAN)).stream()
            .map(ShapeLikelihood.NAMES::get)
            .toList());
  }
}
