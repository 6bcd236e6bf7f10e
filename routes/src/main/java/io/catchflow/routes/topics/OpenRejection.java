package io.catchflow.routes.topics;

import io.catchflow.schemas.Rejection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.kafka.clients.producer.ProducerRecord;

/**
 * A rejection that is not settled.
 *
 * @param key its key in {@code rejected}
 * @param rejection without its bytes, which a replay takes from the source
 * @param timestampMillis that of its last repeat. For a file's line, it is the file's own.
 */
public record OpenRejection(String key, Rejection rejection, long timestampMillis) {
  /** All of them, by source and line. */
  public static List<OpenRejection> read(Cluster cluster) {
    return read(cluster, source -> true);
  }

  /** Those of some sources. It does not wait for a transaction that a dead instance left open. */
  public static List<OpenRejection> read(Cluster cluster, Predicate<String> sources) {
    Topic<Rejection> topic = cluster.topics().rejected();
    Settled settled = Settled.read(cluster);
    Map<String, OpenRejection> open = new HashMap<>();
    try (TopicReader reader = new TopicReader(cluster, List.of(topic))) {
      reader.readCommitted(
          record -> {
            Rejection it = topic.decode(record.value());
            if (it != null
                && record.key() != null
                && sources.test(it.getSource())
                && !settled.covers(record.key(), record.timestamp())) {
              open.merge(
                  record.key(),
                  new OpenRejection(record.key(), Settled.withoutBytes(it), record.timestamp()),
                  (a, b) -> a.timestampMillis() > b.timestampMillis() ? a : b);
            }
          });
    }
    return open.values().stream()
        .sorted(Comparator.comparing(OpenRejection::source).thenComparingLong(OpenRejection::line))
        .toList();
  }

  /** The record that settles it. */
  public ProducerRecord<String, byte[]> mark(Topics topics) {
    return topics.rejectedSettled().record(key, rejection).at(timestampMillis);
  }

  public String source() {
    return rejection.getSource();
  }

  public long line() {
    return rejection.getLine();
  }
}
