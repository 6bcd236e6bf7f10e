package io.catchflow.models.likelihood;

import io.catchflow.models.catchonly.SeriesRequirements;
import io.catchflow.models.production.ProductionCurve;
import io.catchflow.models.production.ProductionFit;
import io.catchflow.models.status.Caveat;
import io.catchflow.models.status.Outcome.NoEstimate;
import io.catchflow.models.status.Outcome.Reason;
import io.catchflow.models.stock.CatchSeries;
import io.catchflow.models.stock.Index;
import io.catchflow.models.stock.Stock;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;
import java.util.function.Function;

/**
 * A stock's one biomass series, joined to its catch, in units of its largest value.
 *
 * <p>Of several series, it is the one that ends last, and then the longest. Of several values in a
 * calendar year, the first is used.
 */
final class BiomassSeries {
  static final int MIN_STEPS = 8;

  static final NoEstimate MISSING =
      new NoEstimate(
          Reason.NO_SERIES,
          ("This method needs a series of kind biomass with %s pairs of values in consecutive"
                  + " years, within the years of catch. Add an assessment's biomass.")
              .formatted(MIN_STEPS));

  /**
   * The passage from one year's value to the next year's.
   *
   * @param span in years; 1 unless the two are timed differently
   * @param removed the catch between them, taken as even through each year
   */
  record Step(
      Index.Point start, Index.Point end, double from, double to, double span, double removed) {
    /** The observed surplus production. */
    double production(double catchFactor) {
      return to - from + catchFactor * removed;
    }
  }

  private final Stock stock;
  private final Index index;
  private final double unitTonnes;
  private final List<Step> steps = new ArrayList<>();

  private BiomassSeries(Stock stock, Index all) {
    this.stock = stock;
    Map<Integer, Index.Point> byYear = new TreeMap<>();
    all.points().forEach(point -> byYear.putIfAbsent(point.year(), point));
    List<Index.Point> points = List.copyOf(byYear.values());
    index = new Index(all.name(), all.kind(), points);
    unitTonnes = points.stream().mapToDouble(Index.Point::value).max().orElseThrow();
    for (int i = 1; i < points.size(); i++) {
      Index.Point start = points.get(i - 1);
      Index.Point end = points.get(i);
      if (end.year() == start.year() + 1) {
        double removed = removed(start.time(), end.time());
        steps.add(
            new Step(start, end, scaled(start), scaled(end), end.time() - start.time(), removed));
      }
    }
  }

  /** Empty if no biomass series has enough steps. */
  static Optional<BiomassSeries> of(Stock stock) {
    return Usable.series(stock, Index.Kind.BIOMASS).stream()
        .map(index -> new BiomassSeries(stock, index))
        .filter(series -> series.steps.size() >= MIN_STEPS)
        .max(
            Comparator.comparingInt(BiomassSeries::lastYear)
                .thenComparingInt(series -> series.steps.size())
                .thenComparing(series -> series.index.name()));
  }

  /** Fits the stock's series, or gives the reason why there is nothing to fit. */
  static ProductionFit fit(Stock stock, Function<BiomassSeries, ProductionFit> method) {
    return of(stock)
        .map(
            series ->
                SeriesRequirements.unmet(stock.catches())
                    .map(ProductionFit::none)
                    .orElseGet(() -> method.apply(series)))
        .orElseGet(() -> ProductionFit.none(MISSING));
  }

  Index index() {
    return index;
  }

  List<Step> steps() {
    return steps;
  }

  double unitTonnes() {
    return unitTonnes;
  }

  int lastYear() {
    return index.points().get(index.points().size() - 1).year();
  }

  double scaled(Index.Point point) {
    return Usable.scaled(point.value(), unitTonnes);
  }

  double meanProduction() {
    return steps.stream().mapToDouble(step -> step.production(1)).average().orElseThrow();
  }

  /** The catch between two times, in this series' unit. */
  double removed(double from, double to) {
    double tonnes = 0;
    for (int year = (int) from; year < to; year++) {
      double share = Math.min(to, year + 1) - Math.max(from, year);
      tonnes += share * stock.catches().tonnes(year - stock.catches().firstYear());
    }
    return Usable.scaled(tonnes, unitTonnes);
  }

  /** The stock whose biomass is this series. */
  FittedStock stock(
      ProductionCurve curve, double processSd, double catchFactor, DoubleSupplier normal) {
    double[] times = new double[index.points().size()];
    double[] values = new double[times.length];
    Arrays.setAll(times, i -> index.points().get(i).time());
    Arrays.setAll(values, i -> scaled(index.points().get(i)));
    return stock(curve, processSd, times, values, catchFactor, normal);
  }

  /** The stock with the given biomass, in this series' unit, at the given calendar times. */
  FittedStock stock(
      ProductionCurve curve,
      double processSd,
      double[] times,
      double[] values,
      double catchFactor,
      DoubleSupplier normal) {
    CatchSeries catches = stock.catches();
    double[] since = new double[times.length];
    double[] tonnes = new double[times.length];
    Arrays.setAll(since, i -> times[i] - catches.firstYear());
    Arrays.setAll(tonnes, i -> values[i] * unitTonnes);
    return new FittedStock(curve, processSd, catches.length())
        .through(since, tonnes, t -> catchFactor * catches.tonnes(t), normal);
  }

  /** A report with what there is to say of the series itself. */
  FitReport report(FittedStock point, List<FittedStock> draws, boolean usesCvs) {
    int missing = lastYear() - index.points().get(0).year() + 1 - index.points().size();
    Caveat gaps =
        new Caveat(
            "biomass_gaps",
            "Years without a value inside the biomass series: %s. Their status is interpolated."
                .formatted(missing));
    return new FitReport(stock, point, draws)
        .caveat(Usable.leftOut(stock, List.of(index), "one biomass series, at one value a year"))
        .caveat(new StatedCvs(List.of(index)).caveat(usesCvs))
        .caveat(missing > 0 ? Optional.of(gaps) : Optional.empty());
  }
}
