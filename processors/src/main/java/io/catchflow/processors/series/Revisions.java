package io.catchflow.processors.series;

import io.catchflow.processors.cells.Cells;
import io.catchflow.processors.cleaning.Facts;
import io.catchflow.schemas.StockAssessment;
import io.catchflow.schemas.internal.Fact;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.avro.generic.IndexedRecord;

/** Which of two revisions of a fact stands. */
public final class Revisions {
  /** A total order. Its last step is arbitrary, but keeps the order of arrival from deciding. */
  private static final Comparator<Fact> ORDER =
      Comparator.comparing(Fact::getRevisedAt)
          .thenComparingLong(Fact::getSequence)
          .thenComparing(Fact::getIdentity)
          .thenComparing(Revisions::content);

  private Revisions() {}

  public static boolean replaces(Fact arriving, Fact held) {
    return ORDER.compare(arriving, held) > 0;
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

  private static String content(Fact fact) {
    return Facts.value(fact) instanceof IndexedRecord record
        ? new TreeMap<>(Cells.of(record)).toString()
        : "";
  }
}
