package io.catchflow.processors.series;

import io.catchflow.processors.kinds.Table;
import io.catchflow.schemas.internal.StockInput;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** What the fold would make of some tables, worked out without a broker. */
public final class Snapshot {
  private Snapshot() {}

  /**
   * Each stock's input, in the order of their ids.
   *
   * @param now when the tables count as published, one after the other
   */
  public static Map<String, StockInput> of(List<Table<?>> tables, Instant now) {
    FactsInForce facts = FactsInForce.of(tables, now);
    Map<String, StockInput> inputs = new TreeMap<>();
    facts.stocks().stream()
        .filter(facts::isPresent)
        .forEach(stock -> inputs.put(stock, facts.input(stock)));
    return inputs;
  }
}
