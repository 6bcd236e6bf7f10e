package io.catchflow.routes.pipeline;

import io.catchflow.processors.kinds.Table;
import io.catchflow.processors.progress.Progress;
import io.catchflow.readers.files.InputFiles;
import io.catchflow.routes.topics.Cluster;
import io.catchflow.routes.topics.Sequence;
import io.catchflow.routes.topics.Topic;
import io.catchflow.routes.topics.Topics;
import io.catchflow.schemas.Rejection;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/** Sends what files hold to the input topics, and their bad lines to {@code rejected}. */
public final class Publisher {
  private static final String STEP = "Publishing";

  private final Topics topics;
  private final Sender sender;
  private final Progress progress;
  private final long total;
  private final @Nullable Long asOfMillis;
  private long sent;
  private long lastTimestamp;

  private Publisher(
      Topics topics, Sender sender, Progress progress, long total, @Nullable Long asOfMillis) {
    this.topics = topics;
    this.sender = sender;
    this.progress = progress;
    this.total = total;
    this.asOfMillis = asOfMillis;
  }

  /** Returns once Kafka has acknowledged everything. */
  public static void publish(Cluster cluster, InputFiles files, Progress progress) {
    publish(cluster, files, null, progress);
  }

  /** Sends files as a correction of what they held when they were published at this time. */
  public static void publishAsOf(
      Cluster cluster, InputFiles files, long timestampMillis, Progress progress) {
    publish(cluster, files, timestampMillis, progress);
  }

  private static void publish(
      Cluster cluster, InputFiles files, @Nullable Long asOfMillis, Progress progress) {
    try (Sender sender = new Sender(cluster)) {
      Publisher publisher =
          new Publisher(cluster.topics(), sender, progress, files.recordCount(), asOfMillis);
      // A rejected line takes its file's time, which a replay will need.
      Map<String, Long> times = new HashMap<>();
      files.tables().forEach(table -> times.put(table.source(), publisher.send(table)));
      for (Rejection line : files.rejections()) {
        sender.send(
            cluster.topics().rejection(line), times.getOrDefault(line.getSource(), asOfMillis));
      }
      sender.confirm();
    }
  }

  /** A file's undated rows count as issued now, and a later file's just after an earlier one's. */
  private <T extends SpecificRecord> long send(Table<T> table) {
    long now = System.currentTimeMillis();
    lastTimestamp = asOfMillis != null ? asOfMillis : Math.max(lastTimestamp + 1, now);
    Topic<T> topic = topics.input(table.kind());
    for (T record : table.records()) {
      String key =
          Objects.requireNonNullElseGet(
              table.kind().stock(record), () -> table.kind().identity(record));
      ProducerRecord<String, byte[]> row = topic.record(key, record).at(lastTimestamp);
      // The clock is above any offset, so a corrected row outranks the one of the same time.
      sender.send(asOfMillis == null ? row : Sequence.stated(row, now));
      progress.update(STEP, ++sent, total);
    }
    return lastTimestamp;
  }
}
