package io.catchflow.processors.series;

import io.catchflow.processors.cleaning.Cleaner;
import io.catchflow.processors.kinds.Table;
import io.catchflow.schemas.internal.Fact;
import io.catchflow.schemas.internal.StockInput;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.avro.specific.SpecificRecord;

/** What the fold would make of some tables, worked out without a broker. */
public final class Snapshot {
  /** The group of shared facts. No stock has an empty id. */
  private static final String SHARED = "";

  private final Map<String, Map<String, Fact>> facts = new TreeMap<>();
  private final Instant now;
  private long offset;

  private Snapshot(Instant now) {
    this.now = now;
  }

  /**
   * Each stock's input, in the order of their ids.
   *
   * @param now when the tables count as published, one after the other
   */
  public static Map<String, StockInput> of(List<Table<?>> tables, Instant now) {
    Snapshot snapshot = new Snapshot(now);
    tables.forEach(snapshot::add);
    Catalogue catalogue = new Catalogue(snapshot.values(SHARED));
    Map<String, StockInput> inputs = new TreeMap<>();
    for (String stock : snapshot.facts.keySet()) {
      if (!stock.equals(SHARED)) {
        inputs.put(stock, StockAssembler.assemble(stock, snapshot.values(stock), catalogue));
      }
    }
    return inputs;
  }

  private <T extends SpecificRecord> void add(Table<T> table) {
    for (T record : table.records()) {
      Cleaner.Accepted accepted =
          Cleaner.accept(table.kind(), record, new Cleaner.Origin(table.source(), offset++, now));
      Fact fact = accepted.fact();
      facts
          .computeIfAbsent(
              Objects.requireNonNullElse(accepted.stock(), SHARED), stock -> new TreeMap<>())
          .merge(
              fact.getIdentity(),
              fact,
              (held, next) -> Revisions.replaces(next, held) ? next : held);
    }
  }

  private List<Object> values(String group) {
    return Revisions.values(facts.getOrDefault(group, Map.of()).values());
  }
}
