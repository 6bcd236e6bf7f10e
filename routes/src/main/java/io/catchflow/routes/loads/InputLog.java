package io.catchflow.routes.loads;

import io.catchflow.processors.cells.Row;
import io.catchflow.processors.cleaning.Cleaner;
import io.catchflow.processors.cleaning.Facts;
import io.catchflow.processors.kinds.InputKind;
import io.catchflow.processors.kinds.InputKinds;
import io.catchflow.processors.series.Revisions;
import io.catchflow.routes.delivery.Batch;
import io.catchflow.routes.topics.Cluster;
import io.catchflow.routes.topics.Outgoing;
import io.catchflow.routes.topics.Topic;
import io.catchflow.routes.topics.TopicReader;
import io.catchflow.routes.topics.Topics;
import io.catchflow.schemas.RecordStatus;
import io.catchflow.schemas.Wire;
import io.catchflow.schemas.internal.Fact;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/**
 * The facts in the input topics, for a command that must know which stand. It needs no instance.
 */
public final class InputLog {

  /** A record that passes cleaning. */
  public record Stated(@Nullable String stock, Fact fact) {

    public SpecificRecord record() {
      return (SpecificRecord) Facts.value(fact);
    }

    /** The same for all revisions of one fact. */
    public String subject() {
      return InputLog.subject(stock, fact.getIdentity());
    }

    public long rank() {
      return Objects.requireNonNull(fact.getArrival()).getRank();
    }
  }

  private final Cluster cluster;

  public InputLog(Cluster cluster) {
    this.cluster = cluster;
  }

  public static String subject(@Nullable String stock, String identity) {
    return Objects.requireNonNullElse(stock, "") + '\0' + identity;
  }

  public static String subject(SpecificRecord record) {
    InputKind<SpecificRecord> kind = InputKinds.of(record);
    return subject(kind.stock(record), kind.identity(record));
  }

  /** Passes on every record of these kinds that Kafka had acknowledged at the call. */
  void forEach(Collection<InputKind<?>> kinds, Consumer<Stated> each) {
    Topics topics = cluster.topics();
    Cleaner cleaner = new Cleaner(topics.inputValues());
    Map<String, InputKind<?>> byTopic = new HashMap<>();
    kinds.forEach(kind -> byTopic.put(topics.input(kind).name(), kind));
    List<Topic<?>> sources = kinds.stream().<Topic<?>>map(topics::input).toList();
    try (TopicReader reader = new TopicReader(cluster, sources)) {
      reader.readToEnd(
          record -> {
            InputKind<?> kind = Objects.requireNonNull(byTopic.get(record.topic()));
            Batch.Item item = Batch.Item.of(record);
            for (var result : cleaner.clean(kind, item.key(), item.value(), item.origin())) {
              if (result instanceof Cleaner.Accepted it) {
                each.accept(new Stated(it.stock(), item.ranked(it.fact())));
              }
            }
          });
    }
  }

  /**
   * The revision that stands of each fact, withdrawn or not, by its subject.
   *
   * @param wanted must say the same of all revisions of a fact
   */
  public Map<String, Stated> standing(Collection<InputKind<?>> kinds, Predicate<Stated> wanted) {
    Map<String, Stated> standing = new TreeMap<>();
    forEach(
        kinds,
        it -> {
          if (wanted.test(it)) {
            standing.merge(
                it.subject(),
                it,
                (held, next) -> Revisions.replaces(next.fact(), held.fact()) ? next : held);
          }
        });
    return standing;
  }

  /** An input record's Kafka key, by which one fact's records share a partition. */
  static <T extends SpecificRecord> String key(InputKind<T> kind, T record) {
    return Objects.requireNonNullElseGet(kind.stock(record), () -> kind.identity(record));
  }

  /** A record for its input topic. */
  public static Outgoing addressed(Topics topics, SpecificRecord record) {
    InputKind<SpecificRecord> kind = InputKinds.of(record);
    return topics.input(kind).record(key(kind, record), record);
  }

  /** A copy with one field changed. */
  public static SpecificRecord with(SpecificRecord record, String field, @Nullable Object value) {
    Wire<SpecificRecord> wire = InputKinds.of(record).wire();
    SpecificRecord copy = wire.decode(wire.encode(record));
    copy.put(copy.getSchema().getField(field).pos(), value);
    return copy;
  }

  /** The record as it must be sent to stand in place of the rival, which may be dated ahead. */
  public ProducerRecord<String, byte[]> replacing(Stated rival, SpecificRecord record) {
    Instant now = Instant.now().truncatedTo(ChronoUnit.MILLIS);
    Instant held = rival.fact().getRevisedAt();
    Instant date = held.isBefore(now) || Row.isInFuture(held) ? null : held.plusMillis(1);
    return addressed(cluster.topics(), with(record, "revisedAt", date)).at(now.toEpochMilli());
  }

  /** The record that takes a fact back. */
  public ProducerRecord<String, byte[]> withdrawal(Stated fact) {
    return replacing(fact, with(fact.record(), "status", RecordStatus.WITHDRAWN));
  }
}
