package io.catchflow.processors.series;

import io.catchflow.processors.cells.Cells;
import io.catchflow.schemas.internal.Fact;
import java.util.Comparator;
import java.util.TreeMap;
import org.apache.avro.generic.IndexedRecord;

/** Which of two revisions of a fact stands. */
public final class Revisions {
  /** A total order. Its last step is arbitrary, but keeps the order of arrival from deciding. */
  private static final Comparator<Fact> ORDER =
      Comparator.comparing(Fact::getRevisedAt)
          .thenComparingLong(Fact::getSequence)
          .thenComparing(Revisions::content);

  private Revisions() {}

  public static boolean replaces(Fact arriving, Fact held) {
    return ORDER.compare(arriving, held) > 0;
  }

  private static String content(Fact fact) {
    return fact.getValue() instanceof IndexedRecord record
        ? new TreeMap<>(Cells.of(record)).toString()
        : "";
  }
}
