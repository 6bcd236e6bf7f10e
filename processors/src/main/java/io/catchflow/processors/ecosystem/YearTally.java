package io.catchflow.processors.ecosystem;

import io.catchflow.models.ecosystem.CatchSums;
import io.catchflow.models.taxa.Rank;
import io.catchflow.models.taxa.TrophicPlace;
import io.catchflow.schemas.AnnualCatch;
import io.catchflow.schemas.CatchState;
import io.catchflow.schemas.internal.AreaYearInput;
import io.catchflow.schemas.internal.StockCatches;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** The catch of an area's stocks in one year. */
final class YearTally {
  /**
   * Bounds a record's size. A taxon that is cut off has under 0.5% of the area's landings, so a
   * roll-up's dominance is never further off than that.
   */
  private static final int MAX_TAXA = 200;

  /** The largest first, and equal ones by name. */
  static final Comparator<Map.Entry<String, Double>> LARGEST_FIRST =
      Map.Entry.<String, Double>comparingByValue()
          .reversed()
          .thenComparing(Map.Entry.comparingByKey());

  private final CatchSums sums = new CatchSums();
  private final Map<String, Double> taxa = new HashMap<>();
  private final Map<String, Double> catchByStock = new LinkedHashMap<>();
  private final Set<String> provisionalStocks = new HashSet<>();
  private int stocks;
  private boolean incomplete;

  /** A stock with any discard on record is taken at its word, and so is a stated total catch. */
  void add(StockCatches stock, TrophicPlace placement, Rank rank, AnnualCatch year) {
    stocks++;
    incomplete |= year.getState() != CatchState.REPORTED;
    Double tonnes = year.getTonnes();
    if (tonnes == null) {
      return;
    }
    double discarded = Objects.requireNonNullElse(year.getDiscardedTonnes(), 0.0);
    double landed = landed(year);
    double undivided = Objects.requireNonNullElse(year.getUndividedTonnes(), 0.0);
    sums.add(
        placement,
        rank,
        landed,
        discarded,
        year.getDiscardedTonnes() == null ? Math.max(0, landed - undivided) : 0);
    if (landed > 0) {
      taxa.merge(stock.getTaxon(), landed, Double::sum);
    }
    catchByStock.put(stock.getStock(), tonnes);
    if (year.getProvisional()) {
      provisionalStocks.add(stock.getStock());
    }
  }

  /** Zero without a figure. */
  static double landed(AnnualCatch year) {
    return Math.max(
        0,
        Objects.requireNonNullElse(year.getTonnes(), 0.0)
            - Objects.requireNonNullElse(year.getDiscardedTonnes(), 0.0));
  }

  boolean hasFigure() {
    return !catchByStock.isEmpty();
  }

  /**
   * Whether stocks with over a fifth of the years before's catch are provisional. In the area's
   * newest year one such stock is enough, and the fifth is of the stocks without a figure.
   */
  boolean isProvisional(Collection<YearTally> before, boolean newest) {
    if (newest && !provisionalStocks.isEmpty()) {
      return true;
    }
    if (!newest && provisionalStocks.isEmpty()) {
      return false;
    }
    double all = 0;
    double awaited = 0;
    for (YearTally year : before) {
      for (Map.Entry<String, Double> stock : year.catchByStock.entrySet()) {
        all += stock.getValue();
        if (newest
            ? !catchByStock.containsKey(stock.getKey())
            : provisionalStocks.contains(stock.getKey())) {
          awaited += stock.getValue();
        }
      }
    }
    return 5 * awaited > all;
  }

  AreaYearInput.Builder toBuilder() {
    return AreaYearInput.newBuilder()
        .setStocks(stocks)
        .setStocksWithFigure(catchByStock.size())
        .setIncomplete(incomplete)
        .setSums(sums.byName())
        .setTaxa(largestTaxa());
  }

  /** Only the taxa that tie for the last place need be put in order. */
  private Map<String, Double> largestTaxa() {
    if (taxa.size() <= MAX_TAXA) {
      return new TreeMap<>(taxa);
    }
    double[] ascending = taxa.values().stream().mapToDouble(Double::doubleValue).sorted().toArray();
    double least = ascending[ascending.length - MAX_TAXA];
    Map<String, Double> largest = new TreeMap<>();
    Set<String> tied = new TreeSet<>();
    taxa.forEach(
        (taxon, tonnes) -> {
          if (tonnes > least) {
            largest.put(taxon, tonnes);
          } else if (tonnes == least) {
            tied.add(taxon);
          }
        });
    tied.stream().limit(MAX_TAXA - largest.size()).forEach(taxon -> largest.put(taxon, least));
    return largest;
  }
}
