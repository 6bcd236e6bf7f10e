package io.catchflow.processors.series;

import io.catchflow.processors.cleaning.Cleaner;
import io.catchflow.processors.cleaning.Facts;
import io.catchflow.processors.kinds.InputKind;
import io.catchflow.processors.kinds.InputKinds;
import io.catchflow.processors.kinds.Table;
import io.catchflow.schemas.Wire;
import io.catchflow.schemas.internal.Fact;
import io.catchflow.schemas.internal.StockInput;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/**
 * The latest revision of every fact, as the folds keep it, and the stocks' input that follows.
 * Facts are held encoded, which takes a fraction of the memory. Once all are added, any number of
 * threads may read.
 */
public final class FactsInForce {
  /** The group of shared facts. No stock has an empty id. */
  private static final String SHARED = "";

  private static final Wire<Fact> WIRE = Wire.of(Fact.class);

  private static final Map<String, InputKind<?>> KINDS =
      InputKinds.all().stream()
          .collect(Collectors.toMap(kind -> kind.wire().schema().getName(), kind -> kind));

  private final Map<String, Map<String, byte[]>> groups = new HashMap<>();

  /** One copy of each identity, since most stocks have the same years and reporters. */
  private final Map<String, String> identities = new HashMap<>();

  private volatile @Nullable Catalogue catalogue;

  /**
   * What the folds would make of some tables.
   *
   * @param now when the tables count as published, one after the other
   */
  public static FactsInForce of(List<Table<?>> tables, Instant now) {
    FactsInForce facts = new FactsInForce();
    long offset = 0;
    for (Table<?> table : tables) {
      facts.add(table, offset, now);
      offset += table.records().size();
    }
    return facts;
  }

  private <T extends SpecificRecord> void add(Table<T> table, long firstOffset, Instant now) {
    long offset = firstOffset;
    for (T record : table.records()) {
      Cleaner.Accepted accepted =
          Cleaner.accept(table.kind(), record, new Cleaner.Origin(table.source(), offset++, now));
      add(accepted.fact());
    }
  }

  /** The kind of input that a fact's record is of. */
  @SuppressWarnings("unchecked") // A kind is found by the name of its records' type.
  public static <T extends SpecificRecord> InputKind<T> kindOf(T record) {
    return (InputKind<T>) Objects.requireNonNull(KINDS.get(record.getSchema().getName()));
  }

  /** Keeps the fact of an input record, unless a later revision of it is held. */
  public void add(Fact fact) {
    SpecificRecord record = (SpecificRecord) Facts.value(fact);
    String stock = kindOf(record).stock(record);
    catalogue = null;
    groups
        .computeIfAbsent(Objects.requireNonNullElse(stock, SHARED), group -> new TreeMap<>())
        .merge(
            identities.computeIfAbsent(fact.getIdentity(), identity -> identity),
            WIRE.encode(fact),
            (held, next) -> Revisions.replaces(fact, WIRE.decode(held)) ? next : held);
  }

  /** The ids of the stocks that have a fact which is not withdrawn, in order. */
  public List<String> stocks() {
    return groups.entrySet().stream()
        .filter(group -> !group.getKey().equals(SHARED))
        .filter(group -> group.getValue().values().stream().anyMatch(FactsInForce::counts))
        .map(Map.Entry::getKey)
        .sorted()
        .toList();
  }

  private static boolean counts(byte[] fact) {
    return !InputKinds.isWithdrawn(Facts.value(WIRE.decode(fact)));
  }

  /** The facts that may concern any stock, in the order of their identities. */
  public List<Fact> shared() {
    return facts(SHARED);
  }

  /** A stock's facts, withdrawals included, in the order of their identities. */
  public List<Fact> facts(String stock) {
    return groups.getOrDefault(stock, Map.of()).values().stream().map(WIRE::decode).toList();
  }

  /** Whether the stock has a record that is not withdrawn, and so a status. */
  public boolean isPresent(String stock) {
    return !values(stock).stream().allMatch(InputKinds::isWithdrawn);
  }

  /** What is fitted for a stock. */
  public StockInput input(String stock) {
    return StockAssembler.assemble(stock, values(stock), catalogue());
  }

  /** Whether a list of species has this code or scientific name. */
  public boolean describes(String species) {
    return !catalogue().listed(species).isEmpty();
  }

  private Catalogue catalogue() {
    Catalogue known = catalogue;
    if (known == null) {
      known = new Catalogue(values(SHARED));
      catalogue = known;
    }
    return known;
  }

  private List<Object> values(String group) {
    return Revisions.values(facts(group));
  }
}
