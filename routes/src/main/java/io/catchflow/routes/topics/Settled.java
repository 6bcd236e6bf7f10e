package io.catchflow.routes.topics;

import io.catchflow.schemas.Rejection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * The rejections that a replay has resent or dismissed. They stay in {@code rejected}, as a record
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
      reader.readToEnd(settled::add);
    }
    return settled;
  }

  /** Takes in a record of {@link Topics#rejectedSettled}. */
  public void add(ConsumerRecord<String, byte[]> mark) {
    Rejection rejection = topics.rejectedSettled().decode(mark.value());
    if (rejection != null) {
      // A file can be published again with the same fault, but an offset is used once.
      boolean once = inputPartition(topics, rejection.getSource()).isPresent();
      until.put(mark.key(), once ? Long.MAX_VALUE : mark.timestamp());
    }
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
