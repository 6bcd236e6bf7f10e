package io.catchflow.routes.topics;

import io.catchflow.schemas.Rejection;
import io.catchflow.schemas.internal.Arrival;
import io.catchflow.schemas.internal.AwaitedRejection;
import io.catchflow.schemas.internal.Fact;
import io.catchflow.schemas.internal.Flush;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * The rejections that were mended, resent or dismissed. They stay in {@code rejected}, as a record
 * of what happened, and a topic beside it marks them.
 */
public final class Settled {
  private final Topics topics;

  /** By key, the time up to which a rejection is settled. */
  private final Map<String, Long> until = new ConcurrentHashMap<>();

  public Settled(Topics topics) {
    this.topics = topics;
  }

  public static Settled read(Cluster cluster) {
    Settled settled = new Settled(cluster.topics());
    try (TopicReader reader =
        new TopicReader(cluster, List.of(cluster.topics().rejectedSettled()))) {
      reader.readCommitted(settled::add);
    }
    return settled;
  }

  /** Takes in a record of {@link Topics#rejectedSettled}. */
  public void add(ConsumerRecord<String, byte[]> mark) {
    Rejection rejection = topics.rejectedSettled().decode(mark.value());
    if (rejection != null && mark.key() != null) {
      // A file can be published again with the same fault, but an offset is used once.
      boolean once = inputPartition(topics, rejection.getSource()).isPresent();
      until.merge(mark.key(), once ? Long.MAX_VALUE : mark.timestamp(), Math::max);
    }
  }

  /**
   * Word to the stock fold, which then settles a rejection when a later record of its fact comes.
   * There is none if the fact is not known.
   *
   * @param sent the record for {@code rejected}
   */
  public static Optional<Outgoing> noticeOf(
      Topics topics, Outgoing sent, Rejection rejection, Instant at, @Nullable Arrival arrival) {
    if (rejection.getFact().isEmpty()) {
      return Optional.empty();
    }
    Fact notice = notice(Objects.requireNonNull(sent.key()), rejection, at, arrival);
    String stock = rejection.getStock();
    return Optional.of(
        stock == null
            ? topics.facts().toFirstPartition(notice)
            : topics.facts().record(stock, notice));
  }

  /** Such word, as the fold keeps it. */
  public static Fact notice(
      String key, Rejection rejection, Instant at, @Nullable Arrival arrival) {
    return Fact.newBuilder()
        .setIdentity(rejection.getFact())
        .setValue(new Flush())
        .setReceivedAt(at)
        .setArrival(arrival)
        .setAwaited(new AwaitedRejection(key, withoutBytes(rejection)))
        .build();
  }

  static Rejection withoutBytes(Rejection rejection) {
    return Rejection.newBuilder(rejection).clearOriginal().clearHeader().build();
  }

  /** The partition that a rejection's source names, unless it names a file. */
  public static Optional<TopicPartition> inputPartition(Topics topics, String source) {
    return topics.inputs().stream()
        .map(Topic::name)
        .filter(name -> source.startsWith(name + "/"))
        .filter(name -> source.substring(name.length() + 1).matches("\\d{1,9}"))
        .map(
            name -> new TopicPartition(name, Integer.parseInt(source.substring(name.length() + 1))))
        .findAny();
  }

  /** Whether the record of {@code rejected} with this key and timestamp has been dealt with. */
  public boolean covers(@Nullable String key, long timestampMillis) {
    return key != null && timestampMillis <= until.getOrDefault(key, Long.MIN_VALUE);
  }
}
