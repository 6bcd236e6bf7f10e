package io.catchflow.readers.layouts;

import io.catchflow.processors.cells.MassUnit;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.readers.headings.Quantity;
import io.catchflow.readers.headings.Words;
import io.catchflow.readers.mapping.Choices;
import io.catchflow.schemas.RejectionCause;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Chooses among columns that each claim to be the whole of one catch. */
final class RivalColumns {
  /**
   * Statistics are in live weight. Then comes the most telling word, then a total, then the word
   * alone.
   */
  private static final Comparator<HeadedColumn> CLAIM =
      Comparator.comparing(
              (HeadedColumn m) ->
                  !m.label().unit().isEmpty() && !MassUnit.isWeight(m.label().unit()))
          .thenComparing(
              m ->
                  m.quantity() != Quantity.TONNES
                      && !Header.key(m.label().name()).matches("(live|round)weight"))
          .thenComparing(HeadedColumn::quantity)
          .thenComparing(m -> !m.label().total())
          .thenComparing(m -> Words.of(m.label().name()).size() > 1);

  private RivalColumns() {}

  /**
   * The best, then the same in other units. Two with an equal claim and different figures are
   * refused.
   */
  static List<HeadedColumn> best(
      List<HeadedColumn> rivals, Arithmetic arithmetic, List<String> remarks) throws BadInput {
    Set<String> seen = new HashSet<>();
    for (HeadedColumn measure : rivals) {
      if (!seen.add(Header.key(measure.heading()))) {
        throw Header.twice(measure.heading());
      }
    }
    List<HeadedColumn> ranked =
        rivals.stream()
            .sorted(
                CLAIM.thenComparing(
                    m -> !m.label().unit().isEmpty() && !MassUnit.isTonnes(m.label().unit())))
            .toList();
    List<HeadedColumn> best = new ArrayList<>(ranked.stream().limit(1).toList());
    for (HeadedColumn other : ranked.stream().skip(1).toList()) {
      HeadedColumn first = ranked.get(0);
      if (MassUnit.isKnown(other.label().unit())
          && (other.label().name().equalsIgnoreCase(first.label().name()) || isOnlyAUnit(other))) {
        best.add(other);
      } else if (arithmetic.isSum(first, List.of(other)).misses() > 0) {
        disagree(first, other, remarks);
      }
    }
    return best;
  }

  private static boolean isOnlyAUnit(HeadedColumn measure) {
    return measure.label().unit().equals(measure.heading());
  }

  private static void disagree(HeadedColumn first, HeadedColumn other, List<String> remarks)
      throws BadInput {
    if (CLAIM.compare(first, other) == 0) {
      throw new BadInput(
          RejectionCause.CONFLICT,
          "%s and %s differ, and either could be the catch; leave one out, as in %s"
              .formatted(first.quoted(), other.quoted(), Choices.ignoring(first.heading())));
    }
    remarks.add(
        "%s is read, and not %s, which differs; %s would choose that"
            .formatted(first.quoted(), other.quoted(), Choices.ignoring(first.heading())));
  }
}
