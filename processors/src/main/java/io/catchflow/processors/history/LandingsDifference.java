package io.catchflow.processors.history;

import io.catchflow.processors.cells.Cells;
import io.catchflow.processors.series.CatchHistory;
import io.catchflow.schemas.AnnualCatch;
import io.catchflow.schemas.CatchState;
import io.catchflow.schemas.ChangeCause;
import io.catchflow.schemas.InputChange;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** How a stock's yearly catch has changed: by a new year, a revision, or a figure that is gone. */
final class LandingsDifference {
  private final Map<Integer, AnnualCatch> before;
  private final List<InputChange> changes = new ArrayList<>();

  /** By cause and year, what that cause alone makes of the year. */
  private final Map<ChangeCause, Map<Integer, AnnualCatch>> alone =
      new EnumMap<>(ChangeCause.class);

  LandingsDifference(
      List<AnnualCatch> earlier, List<AnnualCatch> later, Map<Integer, Double> missingTonnes) {
    before = byYear(earlier);
    Map<Integer, AnnualCatch> after = byYear(later);
    SortedMap<Integer, Double> fitted = CatchHistory.fitted(earlier);
    int lastFitted = fitted.isEmpty() ? Integer.MIN_VALUE : fitted.lastKey();
    Set<Integer> years = new TreeSet<>(before.keySet());
    years.addAll(after.keySet());
    for (int year : years) {
      AnnualCatch from = before.getOrDefault(year, blank(year));
      AnnualCatch to = after.getOrDefault(year, blank(year));
      // A figure for a year that was still provisional is news of that year, not a correction.
      boolean isNew = year > lastFitted && to.getTonnes() != null;
      ChangeCause cause = isNew ? ChangeCause.NEW_YEAR : ChangeCause.REVISED_LANDINGS;
      Double missing = missingTonnes.get(year);
      if (missing == null || from.getTonnes() == null) {
        note(cause, from, to, to);
      } else {
        noteMissing(cause, from, to, missing);
      }
    }
  }

  /** One reporter's figure may be gone from a year in which another's was revised. */
  private void noteMissing(ChangeCause other, AnnualCatch from, AnnualCatch to, double missing) {
    double earlier = Objects.requireNonNull(from.getTonnes());
    double left = rounded(Math.max(0, earlier - missing));
    Double now = to.getTonnes();
    if (now == null || InputDifference.same(left, now)) {
      note(ChangeCause.MISSING_INPUT, from, to, to);
      return;
    }
    AnnualCatch rest = AnnualCatch.newBuilder(from).setTonnes(left).build();
    note(ChangeCause.MISSING_INPUT, from, rest, rest);
    note(other, rest, to, AnnualCatch.newBuilder(to).setTonnes(now + earlier - left).build());
  }

  private void note(ChangeCause cause, AnnualCatch from, AnnualCatch to, AnnualCatch byItself) {
    int count = changes.size();
    add(cause, to, "tonnes", from.getTonnes(), to.getTonnes());
    add(cause, to, "discarded_tonnes", from.getDiscardedTonnes(), to.getDiscardedTonnes());
    if (to.getTonnes() != null && from.getProvisional() != to.getProvisional()) {
      boolean unreported = to.getProvisional() && count == changes.size();
      cause = unreported ? ChangeCause.MISSING_INPUT : cause;
      String previous = from.getTonnes() == null ? null : Cells.text(from.getProvisional());
      changes.add(change(cause, to, "provisional", previous, Cells.text(to.getProvisional())));
    }
    if (changes.size() > count) {
      alone.computeIfAbsent(cause, key -> new HashMap<>()).put(to.getYear(), byItself);
    }
  }

  private void add(
      ChangeCause cause,
      AnnualCatch year,
      String column,
      @Nullable Double from,
      @Nullable Double to) {
    if (!InputDifference.same(from, to)) {
      changes.add(change(cause, year, column, text(from), text(to)));
    }
  }

  private static InputChange change(
      ChangeCause cause,
      AnnualCatch year,
      String column,
      @Nullable String from,
      @Nullable String to) {
    return new InputChange(cause, "landings", "", (double) year.getYear(), column, from, to);
  }

  List<InputChange> changes() {
    return changes;
  }

  /** The earlier years, with this cause's changes alone. */
  List<AnnualCatch> withOnly(ChangeCause cause) {
    Map<Integer, AnnualCatch> years = new TreeMap<>(before);
    years.putAll(alone.getOrDefault(cause, Map.of()));
    return List.copyOf(years.values());
  }

  static Map<Integer, AnnualCatch> byYear(List<AnnualCatch> landings) {
    return landings.stream().collect(Collectors.toMap(AnnualCatch::getYear, year -> year));
  }

  private static AnnualCatch blank(int year) {
    return new AnnualCatch(year, null, null, CatchState.MISSING, false, null);
  }

  /** To the twelve digits that a year's sum has. */
  private static double rounded(double tonnes) {
    return new BigDecimal(tonnes, new MathContext(12)).doubleValue();
  }

  private static @Nullable String text(@Nullable Double tonnes) {
    return tonnes == null ? null : Cells.text(tonnes);
  }
}
