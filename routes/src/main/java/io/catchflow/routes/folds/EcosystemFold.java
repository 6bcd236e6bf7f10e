package io.catchflow.routes.folds;

import io.catchflow.processors.ecosystem.EcosystemStage;
import io.catchflow.processors.series.Fingerprints;
import io.catchflow.processors.series.Revisions;
import io.catchflow.schemas.EcosystemRecipe;
import io.catchflow.schemas.internal.AreaFact;
import io.catchflow.schemas.internal.Fact;
import io.catchflow.schemas.internal.Flush;
import io.catchflow.schemas.internal.SeriesMark;
import io.micrometer.core.instrument.Counter;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the facts of each key. When a burst of them is over, it makes the key's records anew and
 * publishes those that differ from the last time. A new recipe has every key looked at again.
 */
@SuppressWarnings("NullAway.Init") // Kafka Streams calls init before anything else.
final class EcosystemFold<T extends SpecificRecord>
    implements Processor<String, AreaFact, String, T> {
  // Each follows the fold's name in that of a store.
  static final String FACTS = "-facts";
  static final String MARKS = "-marks";
  static final String PENDING = "-pending";

  /** The key of the recipe. No area or year is empty. */
  private static final String SHARED = "";

  private static final String RECIPE = "recipe";

  /** What one such fold keeps, and what it makes of that. */
  interface Rule<T> {
    /** The name under which a value is kept; null if it is for another fold. */
    @Nullable String nameOf(Object value);

    /** Whether the value only takes back the one that is kept under its name. */
    boolean isRemoval(Object value);

    /** A key's records by name, from its values in the order of their names. */
    Map<String, T> records(String key, List<Object> values, EcosystemRecipe recipe);

    /** The record that takes back the one of this name. */
    T removal(String key, String name);

    /** The record as it is sent, with its Kafka key. */
    KeyValue<String, T> addressed(String key, String name, T record, long revision);
  }

  private final String name;
  private final Rule<T> rule;
  private final BurstTiming timing;
  private final Pace pace;
  private final Counter published;
  private ProcessorContext<String, T> context;
  private GroupedStore<AreaFact> facts;
  private GroupedStore<SeriesMark> marks;
  private PendingKeys pending;

  EcosystemFold(String name, Rule<T> rule, BurstTiming timing, Pace pace, Counter published) {
    this.name = name;
    this.rule = rule;
    this.timing = timing;
    this.pace = pace;
    this.published = published;
  }

  @Override
  public void init(ProcessorContext<String, T> taskContext) {
    context = taskContext;
    facts = new GroupedStore<>(context, name + FACTS);
    marks = new GroupedStore<>(context, name + MARKS);
    pending =
        new PendingKeys(context, name + PENDING, timing, pace, (key, changedAt) -> publish(key));
  }

  @Override
  public void process(Record<String, AreaFact> record) {
    Object value = record.value() == null ? null : record.value().getValue();
    Instant at = Instant.ofEpochMilli(record.timestamp());
    if (value instanceof Flush) {
      pending.flush();
    } else if (value instanceof EcosystemRecipe) {
      if (keep(SHARED, RECIPE, value)) {
        marks.groups().forEach(key -> pending.touch(key, at));
      }
    } else if (value != null && record.key() != null) {
      String member = rule.nameOf(value);
      if (member != null && keep(record.key(), member, value)) {
        pending.touch(record.key(), at);
      }
    }
  }

  /**
   * Returns whether anything changed. Cleaned facts may come in any order, and the rest in theirs.
   */
  private boolean keep(String key, String member, Object value) {
    AreaFact stored = facts.get(key, member);
    Object held = stored == null ? null : stored.getValue();
    if (rule.isRemoval(value)) {
      facts.delete(key, member);
      return held != null;
    }
    boolean outdated =
        value instanceof Fact next && held instanceof Fact last && !Revisions.replaces(next, last);
    if (outdated || value.equals(held)) {
      return false;
    }
    facts.put(key, member, new AreaFact(value));
    return true;
  }

  private void publish(String key) {
    List<Object> values = new ArrayList<>();
    facts.forEach(
        key,
        fact ->
            values.add(
                fact.getValue() instanceof Fact cleaned ? cleaned.getValue() : fact.getValue()));
    pending.spend(values.size());
    Map<String, T> records = new TreeMap<>(rule.records(key, values, recipe()));
    marks
        .members(key)
        .forEach(member -> records.computeIfAbsent(member, gone -> rule.removal(key, gone)));
    records.forEach((member, record) -> publishIfChanged(key, member, record));
  }

  private void publishIfChanged(String key, String member, T record) {
    SeriesMark last =
        Objects.requireNonNullElse(marks.get(key, member), new SeriesMark(0L, "", null));
    SeriesMark mark = new SeriesMark(last.getRevision() + 1, Fingerprints.of(record), null);
    if (!mark.getFingerprint().equals(last.getFingerprint())) {
      marks.put(key, member, mark);
      KeyValue<String, T> sent = rule.addressed(key, member, record, mark.getRevision());
      context.forward(new Record<>(sent.key, sent.value, context.currentSystemTimeMs()));
      published.increment();
    }
  }

  private EcosystemRecipe recipe() {
    AreaFact stored = facts.get(SHARED, RECIPE);
    return stored != null && stored.getValue() instanceof EcosystemRecipe recipe
        ? recipe
        : EcosystemStage.recipe().build();
  }
}
