package io.catchflow.models.likelihood;

import io.catchflow.models.catchonly.StockPriors;
import io.catchflow.models.production.ProductionFit;
import io.catchflow.models.sampling.PortableMath;
import io.catchflow.models.status.Basis;
import io.catchflow.models.status.Basis.Evidence;
import io.catchflow.models.status.Caveat;
import io.catchflow.models.status.ClassLimits;
import io.catchflow.models.status.Outcome.Estimate;
import io.catchflow.models.status.PriorUsed;
import io.catchflow.models.status.Summary;
import io.catchflow.models.status.YearStatus;
import io.catchflow.models.stock.Range;
import io.catchflow.models.stock.Stock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Puts a point estimate and its uncertainty into the form that every method gives. */
final class FitReport {
  /** An interval that ends within this factor of a limit of the search was cut short by it. */
  private static final double NEAR_LIMIT = 1.25;

  /** Keeps a quantile finite when a standard error on the log scale is enormous. */
  private static final double MAX_LOG = 300;

  /** Gives the spread of a function of the stock. */
  interface Intervals {
    Spread of(ToDoubleFunction<FittedStock> quantity);
  }

  private final Stock stock;
  private final FittedStock point;
  private final List<FittedStock> draws;
  private final Intervals sampled;
  private final List<Caveat> caveats = new ArrayList<>();
  private final List<PriorUsed> priors = new ArrayList<>();
  private final List<ProductionFit.Update> updates = new ArrayList<>();
  private final Map<String, Double> diagnostics = new HashMap<>();
  private final Map<String, Range> limits = new TreeMap<>();
  private Intervals intervals;
  private int lastYearOfIntervals = Integer.MAX_VALUE;
  private double catchFactor = 1;

  FitReport(Stock stock, FittedStock point, List<FittedStock> draws) {
    this.stock = stock;
    this.point = point;
    this.draws = draws;
    sampled = quantity -> Spread.of(draws.stream().mapToDouble(quantity).toArray());
    intervals = sampled;
  }

  /** Takes intervals from elsewhere than the draws, up to a calendar year. */
  FitReport intervals(Intervals source, int lastYear) {
    intervals = source;
    lastYearOfIntervals = lastYear;
    return this;
  }

  /** Sets the biomass that a tonne of catch removes. */
  FitReport catchFactor(double factor) {
    catchFactor = factor;
    return this;
  }

  FitReport caveat(Optional<Caveat> caveat) {
    caveat.ifPresent(caveats::add);
    return this;
  }

  FitReport diagnostic(String name, double value) {
    diagnostics.put(name, value);
    return this;
  }

  FitReport prior(PriorUsed prior, ProductionFit.Update update) {
    priors.add(prior);
    updates.add(update);
    return this;
  }

  /** Notes the limits of the search for a parameter, in units of {@code unit}. */
  FitReport limit(String parameter, Range range, double unit) {
    limits.put(parameter, new Range(range.min() * unit, range.max() * unit));
    return this;
  }

  /**
   * The fit.
   *
   * @param lastObserved the calendar year of the last value that was used
   */
  ProductionFit build(Evidence evidence, int lastObserved, ClassLimits classes) {
    Map<String, Summary> parameters = new HashMap<>();
    point
        .parameters()
        .forEach(
            (name, value) -> {
              Spread spread =
                  intervals.of(
                      fitted ->
                          PortableMath.log(Objects.requireNonNull(fitted.parameters().get(name))));
              parameters.put(name, summary(spread, value));
            });
    List<YearStatus> years =
        IntStream.range(point.first(), stock.catches().length())
            .mapToObj(t -> year(t, classes))
            .toList();
    List<Caveat> all = new ArrayList<>(caveats);
    Stream.of(
            carried(lastObserved),
            emptied(),
            lowShape(),
            cutShort(parameters),
            StockPriors.unusedOverrides(stock, priors))
        .flatMap(Optional::stream)
        .forEach(all::add);
    return new ProductionFit(
            new Estimate(
                years, parameters, priors, diagnostics, all, new Basis(evidence, "", List.of())),
            draws.stream().map(FittedStock::draw).toList(),
            List.copyOf(updates))
        .ifPlausible(stock.catches());
  }

  private YearStatus year(int t, ClassLimits classes) {
    int year = stock.catches().firstYear() + t;
    Intervals source = year <= lastYearOfIntervals ? intervals : sampled;
    ToDoubleFunction<FittedStock> status = s -> s.biomassTonnes(t) / s.curve().bmsyTonnes();
    ToDoubleFunction<FittedStock> pressure = s -> 1 / (s.biomassTonnes(t) * s.curve().fmsy());
    Spread statuses = source.of(s -> PortableMath.log(status.applyAsDouble(s)));
    Spread pressures = source.of(s -> PortableMath.log(pressure.applyAsDouble(s)));
    double removed = catchFactor * stock.catches().tonnes(t);
    return new YearStatus(
        year,
        summary(statuses, status.applyAsDouble(point)),
        summary(pressures, pressure.applyAsDouble(point)).times(removed),
        classes.probabilities(limit -> statuses.below(PortableMath.log(limit))),
        removed > 0 ? 1 - pressures.below(-PortableMath.log(removed)) : 0);
  }

  private static Summary summary(Spread logs, double value) {
    // A quantity that is fixed keeps its exact value, which exp(ln x) would not.
    double log = PortableMath.log(value);
    return logs.around(
        value, x -> value * StrictMath.exp(Math.max(-MAX_LOG, Math.min(MAX_LOG, x - log))));
  }

  private Optional<Caveat> carried(int lastObserved) {
    int lastYear = stock.catches().lastYear();
    return when(
        lastObserved < lastYear,
        "carried_forward",
        "The series ends in %s. The biomass is carried forward to %s with the catch alone."
            .formatted(lastObserved, lastYear));
  }

  private Optional<Caveat> emptied() {
    return when(
        point.wasEmptied(),
        "later_catches_hard_to_supply",
        "After the series ends, the fitted stock cannot supply the catch. Distrust the last"
            + " years.");
  }

  private Optional<Caveat> lowShape() {
    return when(
        point.curve().shape() < 1,
        "fmsy_shape_below_one",
        "The shape n is under 1, where production per unit of biomass has no bound as the stock"
            + " falls. Treat Fmsy and F/Fmsy with caution.");
  }

  private Optional<Caveat> cutShort(Map<String, Summary> parameters) {
    List<String> names = new ArrayList<>();
    limits.forEach(
        (name, range) -> {
          Summary found = Objects.requireNonNull(parameters.get(name));
          if (found.q025() < range.min() * NEAR_LIMIT || found.q975() > range.max() / NEAR_LIMIT) {
            names.add(name);
          }
        });
    return when(
        !names.isEmpty(),
        "interval_on_bound",
        "The 95%% interval reaches a limit of the search, so the data do not close it: %s."
            .formatted(String.join(", ", names)));
  }

  private static Optional<Caveat> when(boolean holds, String code, String message) {
    return holds ? Optional.of(new Caveat(code, message)) : Optional.empty();
  }
}
