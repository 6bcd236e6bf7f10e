package io.catchflow.models.ensemble;

import io.catchflow.models.joint.BiomassWindow;
import io.catchflow.models.joint.ScaledSeries;
import io.catchflow.models.joint.StateObservation;
import io.catchflow.models.joint.StateObservation.Quantity;
import io.catchflow.models.status.Basis.Evidence;
import io.catchflow.models.status.ClassLimits;
import io.catchflow.models.status.PriorUsed;
import io.catchflow.models.stock.CatchSeries;
import io.catchflow.models.stock.Effort;
import io.catchflow.models.stock.FaoClass;
import io.catchflow.models.stock.Index;
import io.catchflow.models.stock.Prior;
import io.catchflow.models.stock.Range;
import io.catchflow.models.stock.StatedRatio;
import io.catchflow.models.stock.StatedStatus;
import io.catchflow.models.stock.Stock;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** All that is known of a stock with landings, as the state-space model observes it. */
final class StockEvidence {
  static final int MIN_VALUES = 3;

  /** Evidence further than this many years from the landings is not fitted. */
  static final int REACH_YEARS = 60;

  /** A series whose last value is older than this many years no longer names the evidence. */
  private static final int SERIES_LIFE_YEARS = 20;

  private static final int ASSESSMENT_LIFE_YEARS = 40;

  /** For this many years after an assessment, the catch is only a removal. */
  private static final int CARRIED_YEARS = 12;

  /** The error of a stated figure without bounds, against its own assessment. */
  private static final double EXACT_SD = 0.03;

  /** Its error against a later assessment, which has revised the whole history. */
  private static final double REVISED_SD = 0.2;

  /** Bmsy / K at the usual shape, 1.478, which turns a window on B/K into one on B/Bmsy. */
  private static final double BMSY_OVER_K = 0.44;

  /** Fmsy / r on Schaefer's curve, for which profiles state r. */
  private static final double FMSY_OVER_R = 0.5;

  /** Each costs a fit, and older ones add nothing to the later. */
  private static final int MOST_CLASSES = 6;

  final StandingStatuses standing;
  final List<ScaledSeries> series = new ArrayList<>();
  final List<StateObservation> observations = new ArrayList<>();
  final List<BiomassWindow> windows = new ArrayList<>();
  final List<PriorUsed> priors = new ArrayList<>();

  /** The names of the series that have too few values within reach. */
  final List<String> thin = new ArrayList<>();

  /** The years that the series, and the stated ratios and classes, cover. */
  final IntSummaryStatistics seriesYears = new IntSummaryStatistics();

  final IntSummaryStatistics statedYears = new IntSummaryStatistics();

  private final CatchSeries catches;
  private Evidence best = Evidence.CATCH_ONLY;

  StockEvidence(Stock stock, ClassLimits limits) {
    catches = stock.catches();
    standing = new StandingStatuses(stock);
    readRatios(standing.biomass, StatedStatus::bbmsy, Quantity.BBMSY);
    readRatios(standing.pressure, StatedStatus::ffmsy, Quantity.FFMSY);
    standing.latest(StatedStatus::msyTonnes).ifPresent(t -> observe(Quantity.MSY, t, EXACT_SD));
    standing.latest(StatedStatus::bmsyTonnes).ifPresent(t -> observe(Quantity.BMSY, t, REVISED_SD));
    for (int year : inReach(standing.biomass).descendingKeySet()) {
      standing
          .classAlone(year)
          .filter(stated -> windows.size() < MOST_CLASSES)
          .ifPresent(stated -> windows.add(0, window(year, stated, limits)));
    }
    if (statedYears.getMax() > catches.lastYear() - ASSESSMENT_LIFE_YEARS) {
      best = Evidence.PAST_ASSESSMENT;
    }
    for (Index index : stock.indices()) {
      read(
          index.name(),
          index.points(),
          index.kind() == Index.Kind.BIOMASS ? Evidence.BIOMASS : Evidence.INDEX,
          points -> ScaledSeries.of(new Index(index.name(), index.kind(), points)));
    }
    for (Effort effort : stock.efforts()) {
      read(
          effort.name(),
          // Effort before the first catch was not spent on this stock.
          effort.points().stream().filter(p -> p.year() >= catches.firstYear()).toList(),
          Evidence.INDEX,
          points -> ScaledSeries.of(new Effort(effort.name(), points, effort.creep())));
    }
    for (Prior prior : Prior.values()) {
      stock.priors().get(prior).ifPresent(range -> read(prior, range, stock.priors().midYear()));
    }
  }

  private NavigableMap<Integer, StatedStatus> inReach(NavigableMap<Integer, StatedStatus> byYear) {
    return byYear.subMap(
        catches.firstYear() - REACH_YEARS, true, catches.lastYear() + REACH_YEARS, true);
  }

  private void readRatios(
      NavigableMap<Integer, StatedStatus> byYear,
      Function<StatedStatus, @Nullable StatedRatio> ratioOf,
      Quantity quantity) {
    int newest = Integer.MIN_VALUE;
    for (StatedStatus stated : inReach(byYear).descendingMap().values()) {
      statedYears.accept(stated.year());
      newest = Math.max(newest, stated.issue());
      StatedRatio ratio = ratioOf.apply(stated);
      if (ratio != null && ratio.value() > 0) {
        double least = stated.issue() < newest ? REVISED_SD : EXACT_SD;
        double sd = Math.max(least, StatedSpread.of(ratio, 0).sd());
        observations.add(
            new StateObservation(quantity, stated.year(), StrictMath.log(ratio.value()), sd));
      }
    }
  }

  private void observe(Quantity quantity, double value, double sd) {
    observations.add(new StateObservation(quantity, catches.lastYear(), StrictMath.log(value), sd));
  }

  static BiomassWindow window(int year, FaoClass stated, ClassLimits limits) {
    double low = StrictMath.log(limits.overfishedBelow());
    double high = StrictMath.log(limits.underfishedAbove());
    return switch (stated) {
      case OVERFISHED -> new BiomassWindow(year, Double.NEGATIVE_INFINITY, low);
      case MAXIMALLY_SUSTAINABLY_FISHED -> new BiomassWindow(year, low, high);
      case UNDERFISHED -> new BiomassWindow(year, high, Double.POSITIVE_INFINITY);
    };
  }

  private void read(
      String name,
      List<Index.Point> all,
      Evidence kind,
      Function<List<Index.Point>, ScaledSeries> reading) {
    List<Index.Point> points =
        all.stream()
            .filter(p -> p.time() >= catches.firstYear() - REACH_YEARS)
            .filter(p -> p.time() <= catches.lastYear() + REACH_YEARS)
            .toList();
    if (points.size() < MIN_VALUES) {
      thin.add(name);
      return;
    }
    ScaledSeries read = reading.apply(points);
    series.add(read);
    seriesYears.accept(read.firstYear());
    seriesYears.accept(read.lastYear());
    if (read.lastYear() >= catches.lastYear() - SERIES_LIFE_YEARS && kind.compareTo(best) > 0) {
      best = kind;
    }
  }

  private void read(Prior prior, Range range, @Nullable Integer midYear) {
    int year =
        switch (prior) {
          case START -> catches.firstYear();
          case MID -> Objects.requireNonNull(midYear);
          default -> catches.lastYear();
        };
    double low = StrictMath.log(range.min());
    double high = StrictMath.log(range.max());
    if (prior == Prior.R || prior == Prior.K) {
      double middle = StrictMath.exp((low + high) / 2);
      observe(
          prior == Prior.R ? Quantity.FMSY : Quantity.BMSY,
          middle * (prior == Prior.R ? FMSY_OVER_R : BMSY_OVER_K),
          Math.max(EXACT_SD, (high - low) / 4));
      priors.add(new PriorUsed(prior.key(), "lognormal", range, "the profile"));
    } else if (List.of(Prior.START, Prior.MID, Prior.FINAL).contains(prior)
        && year >= catches.firstYear()
        && year <= catches.lastYear()) {
      double shift = StrictMath.log(BMSY_OVER_K);
      // A stock can lie above K, so a window that reaches K has no upper end.
      windows.add(
          new BiomassWindow(
              year, low - shift, range.max() < 1 ? high - shift : Double.POSITIVE_INFINITY));
      priors.add(new PriorUsed(prior.key(), "window", range, "the profile"));
    }
  }

  /** The best kind of evidence that still speaks of the present. */
  Evidence best() {
    return best;
  }

  /** Whether anything but the catch speaks of B/Bmsy or F/Fmsy. */
  boolean showsStatus() {
    return !series.isEmpty() || statedYears.getCount() > 0 || !windows.isEmpty();
  }

  /** The first year with a series' value or a stated status; the largest int if there is none. */
  int firstSeen() {
    return Math.min(seriesYears.getMin(), statedYears.getMin());
  }

  int firstYear() {
    return Math.min(catches.firstYear(), firstSeen());
  }

  int lastYear() {
    return IntStream.of(catches.lastYear(), seriesYears.getMax(), statedYears.getMax())
        .max()
        .orElseThrow();
  }

  /** Whether the biomass was stated so lately that the status is mainly carried from there. */
  boolean isCarried() {
    Integer stated = standing.biomass.floorKey(lastYear());
    return stated != null && stated >= catches.lastYear() - CARRIED_YEARS;
  }

  /**
   * The last year in which the catch counts as evidence. After a recent assessment, and whatever
   * series go on from it, a cut in the catch is taken as a cut in fishing.
   */
  int lastTelling() {
    int seen = Math.max(seriesYears.getMax(), statedYears.getMax());
    return isCarried()
        ? Math.max(catches.firstYear(), Math.min(seen, catches.lastYear()))
        : catches.lastYear();
  }
}
