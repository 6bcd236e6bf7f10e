package io.catchflow.models.ensemble;

import io.catchflow.models.stock.FaoClass;
import java.util.Collections;
import java.util.List;
import java.util.NavigableSet;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a stock's true status, by year. Every figure is above zero.
 *
 * @param classes a series of landings may cover several stocks, and so have several in a year
 */
public record Truth(
    SortedMap<Integer, Double> bbmsy,
    SortedMap<Integer, Double> ffmsy,
    SortedMap<Integer, List<FaoClass>> classes,
    @Nullable Double msyTonnes) {
  public Truth {
    bbmsy = Collections.unmodifiableSortedMap(new TreeMap<>(bbmsy));
    ffmsy = Collections.unmodifiableSortedMap(new TreeMap<>(ffmsy));
    classes = Collections.unmodifiableSortedMap(new TreeMap<>(classes));
    if (!Stream.of(bbmsy.values().stream(), ffmsy.values().stream(), Stream.ofNullable(msyTonnes))
        .flatMap(figures -> figures)
        .allMatch(figure -> figure > 0 && Double.isFinite(figure))) {
      throw new IllegalArgumentException(
          "a true figure must be above zero, but B/Bmsy is %s, F/Fmsy %s and MSY %s"
              .formatted(bbmsy, ffmsy, msyTonnes));
    }
  }

  /** A true B/Bmsy alone. */
  public static Truth of(SortedMap<Integer, Double> bbmsy) {
    return new Truth(bbmsy, new TreeMap<>(), new TreeMap<>(), null);
  }

  /** The years with a B/Bmsy or a class. */
  public NavigableSet<Integer> years() {
    NavigableSet<Integer> years = new TreeSet<>(bbmsy.keySet());
    years.addAll(classes.keySet());
    return years;
  }

  /** What is known of this year and those before it. */
  public Truth upTo(int year) {
    return new Truth(
        bbmsy.headMap(year + 1), ffmsy.headMap(year + 1), classes.headMap(year + 1), msyTonnes);
  }
}
