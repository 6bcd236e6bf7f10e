package io.catchflow.routes.pipeline;

import io.catchflow.processors.files.InputFiles;
import io.catchflow.processors.files.Table;
import io.catchflow.routes.topics.Cluster;
import io.catchflow.routes.topics.Topic;
import io.catchflow.routes.topics.Topics;
import java.util.Objects;
import org.apache.avro.specific.SpecificRecord;

/** Sends what files hold to the input topics, and their bad lines to {@code rejected}. */
public final class Publisher {
  private static final String STEP = "Publishing";

  private final Topics topics;
  private final Sender sender;
  private final Progress progress;
  private final long total;
  private long sent;
  private long lastTimestamp;

  private Publisher(Topics topics, Sender sender, Progress progress, long total) {
    this.topics = topics;
    this.sender = sender;
    this.progress = progress;
    this.total = total;
  }

  /** Returns once Kafka has acknowledged everything. */
  public static void publish(Cluster cluster, InputFiles files, Progress progress) {
    try (Sender sender = new Sender(cluster)) {
      Publisher publisher = new Publisher(cluster.topics(), sender, progress, files.recordCount());
      files.rejections().forEach(line -> sender.send(cluster.topics().rejection(line), null));
      files.tables().forEach(publisher::send);
      sender.confirm();
    }
  }

  /** A file's undated rows count as issued now, and a later file's just after an earlier one's. */
  private <T extends SpecificRecord> void send(Table<T> table) {
    lastTimestamp = Math.max(lastTimestamp + 1, System.currentTimeMillis());
    Topic<T> topic = topics.input(table.kind());
    for (T record : table.records()) {
      String key =
          Objects.requireNonNullElseGet(
              table.kind().stock(record), () -> table.kind().identity(record));
      sender.send(topic.record(key, record), lastTimestamp);
      progress.update(STEP, ++sent, total);
    }
  }
}
