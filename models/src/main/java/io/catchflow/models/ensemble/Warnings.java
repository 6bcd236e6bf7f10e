package io.catchflow.models.ensemble;

import io.catchflow.models.status.Basis;
import io.catchflow.models.status.Caveat;
import io.catchflow.models.status.ClassLimits;
import io.catchflow.models.status.Outcome.Estimate;
import io.catchflow.models.stock.Assessment;
import io.catchflow.models.stock.CatchSeries;
import io.catchflow.models.stock.Prior;
import io.catchflow.models.stock.Stock;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** What a reader of the ensemble's estimate should know. */
final class Warnings {
  /** The assessed stocks behind the shipped model all have at least this many years of catch. */
  private static final int SOUND_YEARS = 20;

  private static final int MAX_EMPTY_PERCENT = 25;
  private static final int MAX_GAP_YEARS = 3;

  /** Medians in different classes disagree if one is also this many times the other. */
  private static final double DISAGREEMENT = 1.5;

  private Warnings() {}

  /** The flags of a stock that is unlike the training stocks in the given ways, if any. */
  static List<Caveat> of(
      Stock stock, Collection<String> differences, List<Basis.Member> members, ClassLimits limits) {
    return Stream.of(
            weakSeries(stock.catches()),
            unlikeTraining(differences),
            disagreement(members, limits),
            lateAssessment(stock),
            priors(stock))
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
          && model.scalings().get(input.position()).isStrange(now.inputs()[input.position()])) {
        differences.add(input.words);
      }
    }
    if (stock.area() != null && !model.knows(now, InputGroup.AREA)) {
      differences.add("area");
    }
    List<Factor.Level> taxa =
        now.levels().stream()
            .filter(
                level ->
                    level.factor().topic == InputGroup.TAXON && level.factor() != Factor.HABITAT)
            .toList();
    if (!taxa.isEmpty() && taxa.stream().noneMatch(model.effects()::containsKey)) {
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

  private static Optional<Caveat> disagreement(List<Basis.Member> members, ClassLimits limits) {
    List<String> views = new ArrayList<>();
    double low = Double.POSITIVE_INFINITY;
    double high = 0;
    for (Basis.Member member : members) {
      if (member.outcome() instanceof Estimate estimate) {
        double median = estimate.last().bbmsy().q50();
        views.add(member.method() + " " + Explanation.figure(median));
        low = Math.min(low, median);
        high = Math.max(high, median);
      }
    }
    boolean sameClass =
        high < limits.overfishedBelow()
            || low > limits.underfishedAbove()
            || (low >= limits.overfishedBelow() && high <= limits.underfishedAbove());
    return sameClass || high < DISAGREEMENT * low
        ? Optional.empty()
        : caveat(
            "members_disagree",
            "The methods disagree on the class. Their median B/Bmsy: %s.",
            views,
            ", ");
  }

  private static Optional<Caveat> lateAssessment(Stock stock) {
    int last = stock.catches().lastYear();
    List<String> later =
        stock.assessments().stream()
            .map(Assessment::year)
            .filter(year -> year > last)
            .distinct()
            .sorted()
            .map(String::valueOf)
            .toList();
    return caveat(
        "assessment_after_landings",
        "The status is that of "
            + last
            + ", the last year of landings, but there are later assessments (%s). Send the later"
            + " landings.",
        later,
        ", ");
  }

  private static Optional<Caveat> priors(Stock stock) {
    return caveat(
        "prior_reaches_members_only",
        "The profile's priors (%s) reach this estimate only through its members, which weigh"
            + " little. To state what is known of the status, send it as a series of kind bbmsy.",
        stock.priors().ranges().keySet().stream().sorted().map(Prior::key).toList(),
        ", ");
  }

  private static Optional<Caveat> caveat(
      String code, String message, Collection<String> items, String separator) {
    return items.isEmpty()
        ? Optional.empty()
        : Optional.of(new Caveat(code, message.formatted(String.join(separator, items))));
  }
}
