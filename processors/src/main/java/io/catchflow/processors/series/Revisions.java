package io.catchflow.processors.series;

import io.catchflow.processors.cells.Cells;
import io.catchflow.processors.cells.Row;
import io.catchflow.processors.cleaning.Facts;
import io.catchflow.processors.kinds.Incidental;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.schemas.RejectionCause;
import io.catchflow.schemas.StockAssessment;
import io.catchflow.schemas.internal.Arrival;
import io.catchflow.schemas.internal.Fact;
import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.avro.generic.IndexedRecord;

/** Which of two revisions of a fact stands, and whether the other's sender must hear of it. */
public final class Revisions {

  /**
   * A total order. Where two records of one date state different things the choice is arbitrary,
   * but keeps the order of arrival from deciding. A date in the future ranks below all others,
   * since an earlier release stored such records and they would block every correction.
   */
  private static final Comparator<Fact> ORDER =
      Comparator.comparing((Fact fact) -> !isPostdated(fact))
          .thenComparing(Fact::getRevisedAt)
          .thenComparing(fact -> fact.getSequence() > 0 ? fact.getReceivedAt() : Instant.MIN)
          .thenComparingLong(Fact::getSequence)
          .thenComparingLong(Revisions::placeInFile)
          .thenComparing(Fact::getIdentity)
          .thenComparing(Revisions::compareStatements)
          .thenComparing(Fact::getReceivedAt)
          .thenComparing((one, other) -> compare(one, other, Set.of()));

  /** These say something about a figure, and may change while it stays as it is. */
  private static final Set<String> ANNOTATIONS = Set.of("revisedAt", "flags");

  private Revisions() {}

  public static boolean replaces(Fact arriving, Fact held) {
    return ORDER.compare(arriving, held) > 0;
  }

  /** A file's rows share one sequence, yet of its undated assessments the lower is the later. */
  private static long placeInFile(Fact fact) {
    Arrival arrival = fact.getArrival();
    return isRanked(fact) && fact.getSequence() > 0 && arrival != null ? arrival.getOffset() : 0;
  }

  /** The records of standing facts. Assessments come last, in the order of their issue. */
  public static List<Object> values(Collection<Fact> facts) {
    return Stream.concat(
            facts.stream().filter(fact -> !isRanked(fact)),
            facts.stream().filter(Revisions::isRanked).sorted(ORDER))
        .map(Facts::value)
        .toList();
  }

  /** Whether the fact's rank decides something even when it is sent again unchanged. */
  public static boolean isRanked(Fact fact) {
    return fact.getReporting() instanceof StockAssessment;
  }

  private static boolean isPostdated(Fact fact) {
    return fact.getRevisedAt().isAfter(fact.getReceivedAt().plus(Row.CLOCK_TOLERANCE))
        && Row.isInFuture(fact.getRevisedAt());
  }

  /** Whether Kafka shows that one came after the other, by their times or within a partition. */
  public static boolean wasSentAfter(Fact one, Fact other) {
    if (!one.getReceivedAt().equals(other.getReceivedAt())) {
      return one.getReceivedAt().isAfter(other.getReceivedAt());
    }
    Arrival first = other.getArrival();
    Arrival second = one.getArrival();
    return first != null
        && second != null
        && first.getPartition() == second.getPartition()
        && second.getRank() > first.getRank();
  }

  /** Whether the two give the same figure, whatever their dates. */
  public static boolean agree(Fact one, Fact other) {
    return compareStatements(one, other) == 0;
  }

  /**
   * Why the loser does not count, unless it was simply revised: it came after the record that
   * stands, or nothing says which of the two is the later.
   */
  public static Optional<BadInput> objection(Fact loser, Fact winner) {
    boolean tie = isTie(loser, winner);
    if ((!tie && !wasSentAfter(loser, winner))
        || agree(loser, winner)
        || Incidental.is(Facts.value(loser))) {
      return Optional.empty();
    }
    String stands = "the record with " + difference(winner, loser) + " stands";
    String lost = difference(loser, winner) + " is not applied: ";
    if (isPostdated(loser)) {
      return Optional.of(
          new BadInput(
              RejectionCause.SUPERSEDED,
              "%sits date, %s, is in the future, so %s. Send it again with the right date"
                  .formatted(lost, loser.getRevisedAt(), stands)));
    }
    if (tie) {
      String how =
          loser.getSequence() == 0
              ? "they have the same revisedAt. Send the right one with a later revisedAt"
              : "they were sent in one millisecond to different partitions. Send the right one"
                  + " again, and give one fact's records the same key";
      return Optional.of(
          new BadInput(
              RejectionCause.CONFLICT,
              lost + stands + " for now, though nothing says which is the later, as " + how));
    }
    boolean undated = winner.getRevisedAt().equals(winner.getReceivedAt());
    return Optional.of(
        new BadInput(
            RejectionCause.SUPERSEDED,
            "%sit is dated %s, and %s, %s %s. If it is a correction, send it with a later revisedAt or with none"
                .formatted(
                    lost,
                    loser.getRevisedAt(),
                    stands,
                    undated ? "which has no revisedAt and was sent at" : "which is dated",
                    winner.getRevisedAt())));
  }

  private static boolean isTie(Fact one, Fact other) {
    if (!one.getRevisedAt().equals(other.getRevisedAt())) {
      return false;
    }
    if (one.getSequence() == 0 || other.getSequence() == 0) {
      return one.getSequence() == other.getSequence();
    }
    Arrival first = one.getArrival();
    Arrival second = other.getArrival();
    return one.getReceivedAt().equals(other.getReceivedAt())
        && first != null
        && second != null
        && first.getPartition() != second.getPartition();
  }

  /** The first few cells in which a record differs from its rival. */
  private static String difference(Fact fact, Fact rival) {
    Map<String, String> others = cells(rival, ANNOTATIONS);
    String text =
        cells(fact, ANNOTATIONS).entrySet().stream()
            .filter(cell -> !cell.getValue().equals(others.get(cell.getKey())))
            .limit(3)
            .map(cell -> cell.getKey() + " " + BadInput.quote(cell.getValue()))
            .collect(Collectors.joining(", "));
    return text.isEmpty() ? "fewer values" : text;
  }

  private static int compareStatements(Fact one, Fact other) {
    return compare(one, other, ANNOTATIONS);
  }

  private static int compare(Fact one, Fact other, Set<String> ignored) {
    return Facts.value(one).equals(Facts.value(other))
        ? 0
        : cells(one, ignored).toString().compareTo(cells(other, ignored).toString());
  }

  private static Map<String, String> cells(Fact fact, Set<String> ignored) {
    Map<String, String> cells = new TreeMap<>();
    if (Facts.value(fact) instanceof IndexedRecord record) {
      cells.putAll(Cells.of(record));
    }
    cells.keySet().removeAll(ignored);
    return cells;
  }
}
