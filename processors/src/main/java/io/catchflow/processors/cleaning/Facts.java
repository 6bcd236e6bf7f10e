package io.catchflow.processors.cleaning;

import io.catchflow.schemas.ListEntry;
import io.catchflow.schemas.StockAssessment;
import io.catchflow.schemas.internal.Fact;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.apache.avro.specific.SpecificRecord;

/** Makes and opens facts. A union may not grow, so a fact has its record in one of two fields. */
public final class Facts {
  private Facts() {}

  /** A fact of one cleaned record. */
  public static Fact of(
      String identity,
      SpecificRecord record,
      Instant revisedAt,
      long sequence,
      Instant receivedAt) {
    boolean reported = record instanceof StockAssessment || record instanceof ListEntry;
    return new Fact(
        identity,
        reported ? null : record,
        revisedAt,
        sequence,
        receivedAt,
        List.of(),
        reported ? record : null,
        null,
        null);
  }

  /** Several facts of one stock, as they travel or are stored in one record. */
  public static Fact together(List<Fact> parts) {
    return new Fact("", null, Instant.EPOCH, 0L, Instant.EPOCH, parts, null, null, null);
  }

  /** The fact's record, of whichever kind. */
  public static Object value(Fact fact) {
    return Objects.requireNonNull(fact.getValue() != null ? fact.getValue() : fact.getReporting());
  }

  /** The fact as it would be with another record of the same date. */
  public static Fact withValue(Fact fact, SpecificRecord record) {
    return of(
        fact.getIdentity(), record, fact.getRevisedAt(), fact.getSequence(), fact.getReceivedAt());
  }
}
