package io.catchflow.routes.recovery;

import io.catchflow.processors.kinds.InputKinds;
import io.catchflow.processors.progress.Progress;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.routes.pipeline.Sender;
import io.catchflow.routes.topics.Cluster;
import io.catchflow.routes.topics.ClusterException;
import io.catchflow.routes.topics.Sequence;
import io.catchflow.routes.topics.Topic;
import io.catchflow.routes.topics.TopicReader;
import io.catchflow.routes.topics.Topics;
import io.catchflow.schemas.RejectionCause;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/**
 * Copies the input topics and the log of loads to a file and back. Every fact and every result
 * follows from them.
 *
 * <p>Records are kept as they came, with the timestamp and the sequence that rank an undated one.
 * So a restore, into empty topics or among newer records, makes the same revisions stand.
 */
public final class Backup {
  /**
   * What a backup holds.
   *
   * @param records those of input, without the log of loads
   * @param shortened the partitions whose first records Kafka had already deleted
   */
  public record Written(long records, List<TopicPartition> shortened) {}

  private Backup() {}

  /** Writes at least every record that Kafka had acknowledged at the call. */
  public static Written write(Cluster cluster, Path file, Progress progress) throws IOException {
    List<Topic<?>> inputs = existing(cluster);
    List<TopicPartition> partitions = cluster.partitions(inputs);
    Map<TopicPartition, Long> ends = cluster.ends(partitions);
    long total = ends.values().stream().mapToLong(Long::longValue).sum();
    AtomicLong count = new AtomicLong();
    long records;
    try (TopicReader reader = new TopicReader(cluster, inputs)) {
      records =
          write(
              cluster.topics(),
              file,
              out ->
                  reader.readUpTo(
                      ends,
                      record -> {
                        out.accept(record);
                        progress.update(
                            "Backing up", Math.min(count.incrementAndGet(), total), total);
                      }));
    }
    Map<TopicPartition, Long> starts = cluster.starts(partitions);
    return new Written(
        records, partitions.stream().filter(p -> starts.getOrDefault(p, 0L) > 0).toList());
  }

  /** Writes the input records that the source gives to its argument, and returns how many. */
  public static long write(
      Topics topics, Path file, Consumer<Consumer<ConsumerRecord<String, byte[]>>> source)
      throws IOException {
    int prefix = prefix(topics).length();
    AtomicLong count = new AtomicLong();
    BackupFile.write(
        file,
        out ->
            source.accept(
                record -> {
                  out.accept(entry(record, record.topic().substring(prefix)));
                  count.addAndGet(record.topic().equals(topics.loads().name()) ? 0 : 1);
                }));
    return count.get();
  }

  /** An earlier release's topics lack some. One that is only hidden by an ACL is still an error. */
  private static List<Topic<?>> existing(Cluster cluster) {
    List<Topic<?>> topics = new ArrayList<>();
    for (Topic<?> topic : cluster.topics().backedUp()) {
      try {
        cluster.partitions(List.of(topic));
        topics.add(topic);
      } catch (ClusterException e) {
        if (topic.equals(cluster.topics().input(InputKinds.LANDINGS))
            || !ClusterException.causedBy(e, UnknownTopicOrPartitionException.class)) {
          throw e;
        }
      }
    }
    return topics;
  }

  private static BackupFile.Entry entry(ConsumerRecord<String, byte[]> record, String topic) {
    return new BackupFile.Entry(
        topic,
        record.partition(),
        Math.max(0, record.timestamp()),
        Sequence.of(record),
        record.key(),
        record.value());
  }

  private static String prefix(Topics topics) {
    String facts = topics.facts().name();
    return facts.substring(0, facts.length() - "facts".length());
  }

  /**
   * Reads a backup through, and returns how many records it holds.
   *
   * @throws BadInput if it could not be restored whole
   */
  public static long verify(Path file) throws IOException, BadInput {
    Map<String, Long> counts = new TreeMap<>();
    BackupFile.read(file, entry -> counts.merge(entry.topic(), 1L, Long::sum));
    List<String> known = new Topics("").backedUp().stream().map(Topic::name).toList();
    for (String topic : counts.keySet()) {
      if (!known.contains(topic)) {
        throw new BadInput(
            RejectionCause.UNKNOWN_LAYOUT,
            "it holds " + BadInput.quote(topic) + ", which only a later version takes");
      }
    }
    counts.remove(new Topics("").loads().name());
    return counts.values().stream().mapToLong(Long::longValue).sum();
  }

  /**
   * Sends a backup to the input topics, and returns once Kafka has acknowledged all of it.
   *
   * @param total as {@link #verify} gave it
   */
  public static void restore(Cluster cluster, Path file, long total, Progress progress)
      throws IOException, BadInput {
    String prefix = prefix(cluster.topics());
    Map<String, Integer> widths = new HashMap<>();
    cluster
        .partitions(cluster.topics().backedUp())
        .forEach(partition -> widths.merge(partition.topic(), 1, Integer::sum));
    AtomicLong count = new AtomicLong();
    try (Sender sender = Sender.ofOriginals(cluster)) {
      BackupFile.read(
          file,
          entry -> {
            String topic = prefix + entry.topic();
            int partition = Math.floorMod(entry.partition(), widths.getOrDefault(topic, 1));
            ProducerRecord<String, byte[]> record =
                new ProducerRecord<>(
                    topic, partition, entry.timestampMillis(), entry.key(), entry.value());
            sender.send(Sequence.stated(record, entry.sequence()));
            progress.update("Restoring", Math.min(count.incrementAndGet(), total), total);
          });
      sender.confirm();
    }
  }
}
