package io.catchflow.routes.topics;

import io.catchflow.schemas.Rejection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;

/**
 * The rejections that a replay has resent or dismissed. They stay in {@code rejected}, as a record
 * of what happened, and a topic beside it marks them. The first replay creates that topic.
 */
public final class Settled {
  /** By key, the time up to which a rejection is settled. */
  private final Map<String, Long> until = new HashMap<>();

  private Settled() {}

  /** Keyed as {@code rejected} is. A value is the rejection without its bytes. */
  public static Topic<Rejection> topic(Topics topics) {
    return new Topic<>(topics.rejected().name() + "-settled", topics.rejected().wire(), true);
  }

  public static Settled read(Cluster cluster) {
    Settled settled = new Settled();
    Topic<Rejection> topic = topic(cluster.topics());
    if (cluster.topicNames().contains(topic.name())) {
      try (TopicReader reader = new TopicReader(cluster, List.of(topic))) {
        reader.readToEnd(
            mark -> {
              Rejection rejection = topic.decode(mark.value());
              if (rejection != null) {
                // A file can be published again with the same fault, but an offset is used once.
                boolean once = inputPartition(cluster.topics(), rejection.getSource()).isPresent();
                settled.until.put(mark.key(), once ? Long.MAX_VALUE : mark.timestamp());
              }
            });
      }
    }
    return settled;
  }

  /** The partition that a rejection's source names, unless it names a file. */
  public static Optional<TopicPartition> inputPartition(Topics topics, String source) {
    return topics.inputs().stream()
        .map(Topic::name)
        .filter(name -> source.startsWith(name + "/"))
        .filter(name -> source.substring(name.length() + 1).matches("\\d{1,9}"))
        .map(name -> new TopicPartition(name, Integer.parseInt(source.substring(name.length() + 1))))
        .findAny();
  }

  /** Whether this record of {@code rejected} has been dealt with. */
  public boolean covers(ConsumerRecord<String, byte[]> rejected) {
    return rejected.timestamp() <= until.getOrDefault(rejected.key(), Long.MIN_VALUE);
  }
}
