package io.catchflow.checks.faults;

import io.catchflow.checks.processes.Wait;
import io.catchflow.routes.topics.Cluster;
import io.catchflow.routes.topics.TopicReader;
import io.catchflow.routes.topics.Topics;
import io.catchflow.schemas.StatusChange;
import io.catchflow.schemas.StatusHistory;
import io.catchflow.schemas.StockStatus;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.avro.generic.GenericRecord;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** Reads the output topics as an outside client would, and keeps all that it meets. */
final class Subscriber implements AutoCloseable {
  private final Cluster cluster;
  private final Topics topics;
  private final TopicReader committed;

  /** The harder test of order, and the default of Kafka's own client: aborted records count. */
  private final Consumer<String, byte[]> uncommitted;

  private final List<Checks.Seen> log = new ArrayList<>();
  private final List<StockStatus> statuses = new ArrayList<>();
  private final List<Checks.Change> changes = new ArrayList<>();
  private final List<Checks.Seen> histories = new ArrayList<>();
  private final Map<String, String> hashes = new TreeMap<>();

  Subscriber(Cluster cluster) {
    this.cluster = cluster;
    topics = cluster.topics();
    committed =
        new TopicReader(
            cluster, List.of(topics.stockStatus(), topics.statusChanges(), topics.statusHistory()));
    uncommitted = cluster.newConsumer(Map.of("isolation.level", "read_uncommitted"));
    uncommitted.assign(
        cluster.partitions(
            List.of(
                topics.stockStatus(),
                topics.productionFits(),
                topics.ecosystemStatus(),
                topics.indicators())));
  }

  /** The hash of the input behind each stock's last status, as far as it has read. */
  Map<String, String> inputHashes() {
    committed.poll(this::keep);
    return Map.copyOf(hashes);
  }

  int changes() {
    return changes.size();
  }

  /** Reads to the end, and returns what is wrong with all that it has met. */
  List<String> faults() {
    committed.readToEnd(this::keep);
    Map<TopicPartition, Long> ends = cluster.ends(uncommitted.assignment());
    Wait.until(
        "the subscriber has caught up",
        () -> {
          uncommitted.poll(Duration.ofMillis(100)).forEach(this::note);
          return ends.entrySet().stream()
              .allMatch(end -> uncommitted.position(end.getKey()) >= end.getValue());
        });
    List<String> faults = new ArrayList<>(Checks.revisionsNeverFall(log));
    faults.addAll(Checks.everyChangeOnce(statuses, changes));
    faults.addAll(Checks.everyRevisionOnce(statuses, histories));
    return faults;
  }

  private void keep(ConsumerRecord<String, byte[]> record) {
    Object value = decode(record);
    if (value instanceof StockStatus status) {
      statuses.add(status);
      hashes.put(status.getStock(), status.getProvenance().getInputHash());
      if (status.getRemoved()) {
        hashes.remove(status.getStock());
      }
    } else if (value instanceof StatusHistory history) {
      long newest = history.getRevisions().get(0).getRevision();
      histories.add(new Checks.Seen(record.topic(), history.getStock(), newest));
    } else if (value instanceof StatusChange it) {
      changes.add(
          new Checks.Change(it.getStock(), it.getRevision(), it.getPrevious(), it.getStatus()));
    }
  }

  private void note(ConsumerRecord<String, byte[]> record) {
    if (decode(record) instanceof GenericRecord value) {
      log.add(new Checks.Seen(record.topic(), record.key(), (Long) value.get("revision")));
    }
  }

  private @Nullable Object decode(ConsumerRecord<String, byte[]> record) {
    return topics.named(record.topic()).orElseThrow().decode(record.value());
  }

  @Override
  public void close() {
    committed.close();
    uncommitted.close(CloseOptions.timeout(Duration.ZERO));
  }
}
