package io.catchflow.models.ensemble;

import io.catchflow.models.joint.OddYears;
import io.catchflow.models.status.Caveat;
import io.catchflow.models.stock.CatchSeries;
import io.catchflow.models.stock.Prior;
import io.catchflow.models.stock.Stock;
import java.util.ArrayList;
import java.util.Collection;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a reader of the ensemble's estimate should know. */
final class Warnings {
  /** The assessed stocks behind the shipped model all have at least this many years of catch. */
  private static final int SOUND_YEARS = 20;

  private static final int MAX_EMPTY_PERCENT = 25;
  private static final int MAX_GAP_YEARS = 3;

  private static final int SOUND_SERIES_YEARS = 10;
  private static final int FRESH_YEARS = 2;

  /** A catch is odd if both of its neighbours are this many times as large, or as small. */
  private static final double ODD = 5;

  /** Odd years before the last so many have no bearing on the status. */
  private static final int RECENT_YEARS = 15;

  private Warnings() {}

  /** The flags of a stock that is unlike the training stocks in the given ways, if any. */
  static List<Caveat> of(Stock stock, StockEvidence evidence, Collection<String> differences) {
    int last = stock.catches().lastYear();
    return Stream.of(
            weakSeries(stock.catches()),
            oddYears(stock.catches()),
            unlikeTraining(differences),
            superseded(evidence.standing),
            caveat(
                "series_too_thin",
                "A series needs "
                    + StockEvidence.MIN_VALUES
                    + " values, so these are left out: %s.",
                evidence.thin,
                ", "),
            shortSeries(evidence.seriesYears),
            staleSeries(evidence.seriesYears, last),
            lateLandings(evidence.lastYear(), last),
            unusedPriors(stock, evidence))
        .flatMap(Optional::stream)
        .toList();
  }

  private static Optional<Caveat> weakSeries(CatchSeries catches) {
    List<String> faults = new ArrayList<>();
    int fished = catches.yearsAboveZero();
    if (fished < SOUND_YEARS) {
      faults.add("years with a catch above zero are only " + fished);
    }
    if (100 * (catches.length() - fished) > MAX_EMPTY_PERCENT * catches.length()) {
      faults.add(
          "%s of %s years are zero or have no figure"
              .formatted(catches.length() - fished, catches.length()));
    }
    if (catches.longestGap() > MAX_GAP_YEARS) {
      faults.add("%s years in a row have no figure".formatted(catches.longestGap()));
    }
    if (catches.tonnes(catches.length() - 1) == 0) {
      faults.add(
          "the last catch is zero, which may be a closure or an end to reporting and not a"
              + " collapse");
    }
    return caveat("weak_series", "The series is weak evidence: %s.", faults, "; ");
  }

  /** How the stock is unlike those that the regression learned from. */
  static Set<String> differences(Stock stock, StockYear now, CatchModel model) {
    Set<String> differences = new LinkedHashSet<>();
    for (Input input : Input.ALL) {
      // Every present-day stock is later than the training years.
      if (input.topic != InputGroup.PERIOD
          && model
              .regression()
              .scalings()
              .get(input.position())
              .isStrange(now.inputs()[input.position()])) {
        differences.add(input.words);
      }
    }
    if (stock.area() != null && !model.regression().knows(now, InputGroup.AREA)) {
      differences.add("area");
    }
    List<Factor.Level> taxa =
        now.levels().stream()
            .filter(
                level ->
                    level.factor().topic == InputGroup.TAXON && level.factor() != Factor.HABITAT)
            .toList();
    if (!taxa.isEmpty() && taxa.stream().noneMatch(model.regression().effects()::containsKey)) {
      differences.add("kind of species");
    }
    return differences;
  }

  private static Optional<Caveat> unlikeTraining(Collection<String> differences) {
    return caveat(
        "unlike_training",
        "The stock is unlike those that the model learned from (%s), so its intervals may cover"
            + " less often than they claim.",
        differences,
        ", ");
  }

  private static Optional<Caveat> oddYears(CatchSeries catches) {
    double[] tonnes = Numbers.each(catches.length(), catches::tonnes);
    double[] tempered = OddYears.tempered(tonnes, ODD);
    return caveat(
        "odd_catch",
        "The catch of %s is far from those of the years on either side. It counts as a removal, but"
            + " not as a sign of the stock's state.",
        IntStream.range(Math.max(0, tonnes.length - RECENT_YEARS), tonnes.length)
            .filter(t -> tempered[t] != tonnes[t])
            .mapToObj(t -> String.valueOf(catches.firstYear() + t))
            .toList(),
        ", ");
  }

  static Optional<Caveat> superseded(StandingStatuses standing) {
    return caveat(
        "assessment_superseded",
        "Assessments disagree, and the newer one's B/Bmsy stands: %s.",
        standing.conflicts.descendingMap().values().stream().limit(1).toList(),
        "");
  }

  private static Optional<Caveat> shortSeries(IntSummaryStatistics years) {
    return when(
        years.getCount() > 0 && years.getMax() - years.getMin() + 1 < SOUND_SERIES_YEARS,
        "short_index",
        "The series span under %s years, which shows a trend but little of the level."
            .formatted(SOUND_SERIES_YEARS));
  }

  private static Optional<Caveat> staleSeries(IntSummaryStatistics years, int lastCatch) {
    return when(
        years.getCount() > 0 && lastCatch - years.getMax() > FRESH_YEARS,
        "stale_index",
        "The series end in %s, so the years since rest on the catch.".formatted(years.getMax()));
  }

  private static Optional<Caveat> lateLandings(int lastYear, int lastCatch) {
    return when(
        lastYear > lastCatch,
        "landings_behind",
        ("The status is that of %s, but the landings end in %s. Unless it is stated, F/Fmsy since"
                + " then is a guess. Send the later landings.")
            .formatted(lastYear, lastCatch));
  }

  private static Optional<Caveat> unusedPriors(Stock stock, StockEvidence evidence) {
    return caveat(
        "prior_not_used",
        "The ensemble has no use for these priors of the profile: %s.",
        stock.priors().ranges().keySet().stream()
            .sorted()
            .map(Prior::key)
            .filter(key -> evidence.priors.stream().noneMatch(used -> used.name().equals(key)))
            .toList(),
        ", ");
  }

  private static Optional<Caveat> when(boolean holds, String code, String message) {
    return holds ? Optional.of(new Caveat(code, message)) : Optional.empty();
  }

  private static Optional<Caveat> caveat(
      String code, String message, Collection<String> items, String separator) {
    return items.isEmpty()
        ? Optional.empty()
        : Optional.of(new Caveat(code, message.formatted(String.join(separator, items))));
  }
}
