package io.catchflow.processors.series;

import io.catchflow.models.stock.CatchSeries;
import io.catchflow.processors.cells.LandingFlag;
import io.catchflow.schemas.AnnualCatch;
import io.catchflow.schemas.CatchState;
import io.catchflow.schemas.Flag;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Flags on a catch series. None of them changes the landings that are published. */
final class CatchFlags {
  /** A thousandfold slip of unit, less what the catch itself may change from year to year. */
  static final double JUMP_FACTOR = 300;

  private static final int STOPPED_YEARS = 3;

  private CatchFlags() {}

  static List<Flag> of(CatchHistory history, List<AnnualCatch> annual) {
    List<Flag> flags = new ArrayList<>(ofYears(history, annual));
    if (!history.lostYears().isEmpty()) {
      flags.add(
          0,
          new Flag(
              "rows_rejected",
              "Rows of this stock were rejected when its files were read, so the status rests on"
                  + " only a part of them. Mend them, and send the files again.",
              List.copyOf(history.lostYears().tailSet(1))));
    }
    return flags;
  }

  private static List<Flag> ofYears(CatchHistory history, List<AnnualCatch> annual) {
    CatchSeries series = CatchHistory.series(annual);
    return Stream.of(
            new Flag(
                "provisional_year",
                "The newest year is not fitted: reporters with over 20% of the previous three"
                    + " years' catch have no figure for it.",
                years(annual, AnnualCatch::getProvisional)),
            new Flag(
                "incomplete_year",
                "Reporters with over 20% of the previous three years' catch have no figure for"
                    + " these years, which are fitted as they stand.",
                history.incompleteEarlierYears()),
            new Flag(
                "missing_catch",
                "Some or all of these years' catch is reported as missing.",
                years(annual, in(CatchState.MISSING, CatchState.PARTLY_MISSING))),
            new Flag(
                "confidential_catch",
                "Some or all of these years' catch is confidential.",
                years(annual, in(CatchState.CONFIDENTIAL, CatchState.PARTLY_CONFIDENTIAL))),
            new Flag(
                "estimated_catch",
                "Some or all of these years' catch is the publisher's estimate, and not a report.",
                history.yearsWhere(year -> year.has(LandingFlag.ESTIMATED))),
            new Flag(
                "preliminary_catch",
                "Some or all of these years' catch is marked as preliminary. It is fitted as it"
                    + " stands.",
                history.yearsWhere(year -> year.has(LandingFlag.PRELIMINARY))),
            new Flag(
                "negligible_catch",
                "A reporter's catch in these years is above zero, but too small for its publisher"
                    + " to state.",
                history.yearsWhere(year -> year.has(LandingFlag.NEGLIGIBLE))),
            new Flag(
                "placeholder_catch",
                "These years have a token catch of a tonne or less, beside catches 300 times as"
                    + " large. They are fitted as no catch. If the catch is unknown, send it as"
                    + " missing.",
                Placeholders.in(CatchHistory.fitted(annual))),
            new Flag(
                "gaps_filled",
                "These years have no figure. A fit takes the straight line between their"
                    + " neighbours.",
                series.filledYears()),
            new Flag(
                "total_mismatch",
                "A reporter's stated total differs by over 1% from its landings plus discards.",
                history.yearsWhere(ReportedYear::totalMismatch)),
            new Flag(
                "similar_reporters",
                "Reporters whose names differ only in letter case are added up in these years. If"
                    + " they are one, withdraw the repeat.",
                history.yearsWhere(ReportedYear::hasSimilarReporters)),
            new Flag(
                "thousandfold_jump",
                "The catch jumps or falls 300-fold or more into these years. Check for kilograms"
                    + " given as tonnes.",
                jumps(series)),
            new Flag(
                "catch_stopped",
                "The catch drops to zero and stays there, which is often a change in reporting, not"
                    + " a collapse.",
                closingZeros(series)))
        .filter(flag -> !flag.getYears().isEmpty())
        .toList();
  }

  private static Predicate<AnnualCatch> in(CatchState whole, CatchState part) {
    return year -> year.getState() == whole || year.getState() == part;
  }

  private static List<Integer> years(List<AnnualCatch> annual, Predicate<AnnualCatch> test) {
    return annual.stream().filter(test).map(AnnualCatch::getYear).toList();
  }

  /** Compares each reported catch above zero with the one before it, across zeros and gaps. */
  private static List<Integer> jumps(CatchSeries series) {
    List<Integer> years = new ArrayList<>();
    double before = 0;
    for (int t = 0; t < series.length(); t++) {
      double tonnes = series.tonnes(t);
      if (tonnes > 0 && !series.isFilled(t)) {
        if (before > 0 && Math.max(tonnes / before, before / tonnes) >= JUMP_FACTOR) {
          years.add(series.firstYear() + t);
        }
        before = tonnes;
      }
    }
    return years;
  }

  private static List<Integer> closingZeros(CatchSeries series) {
    int from = series.length();
    while (from > 0 && series.tonnes(from - 1) == 0) {
      from--;
    }
    return series.length() - from < STOPPED_YEARS
        ? List.of()
        : IntStream.rangeClosed(series.firstYear() + from, series.lastYear()).boxed().toList();
  }
}
