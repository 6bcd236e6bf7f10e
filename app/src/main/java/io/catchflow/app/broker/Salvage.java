package io.catchflow.app.broker;

import io.catchflow.processors.refusal.UsageException;
import io.catchflow.routes.topics.Topic;
import io.catchflow.routes.topics.Topics;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.record.internal.ControlRecordType;
import org.apache.kafka.common.record.internal.Record;
import org.apache.kafka.common.record.internal.RecordBatch;
import org.apache.kafka.common.utils.Utils;

/** Reads the input out of a data folder's files, whatever has become of its broker. */
public final class Salvage {
  private final List<PartitionFolder> partitions;
  private final List<String> losses = new ArrayList<>();

  /**
   * Finds the input topics' partitions, with those that Kafka has set aside.
   *
   * @throws UsageException if there are none
   */
  public Salvage(Path data, Topics topics) throws IOException {
    List<String> inputs = topics.backedUp().stream().map(Topic::name).toList();
    partitions =
        PartitionFolder.in(DataFolder.kafka(data)).stream()
            .filter(stored -> inputs.contains(stored.partition().topic()))
            .toList();
    if (partitions.isEmpty()) {
      throw new UsageException(
          "--data: %s holds no topic such as %s; is topics.prefix as serve had it?"
              .formatted(data, inputs.get(0)));
    }
  }

  /** What to tell a user whose folder can no longer be served. */
  static String advice(DataFolder folder) {
    return "The input is still there: 'catchflow recover --data %s --out facts.avro.gz' makes a backup of it"
        .formatted(folder.root());
  }

  /** Passes on every committed record that can be read. */
  public void read(Consumer<ConsumerRecord<String, byte[]>> each) {
    try {
      for (PartitionFolder stored : partitions) {
        Set<Long> uncommitted = survey(stored);
        for (Path segment : stored.files(".log")) {
          PartitionFolder.read(
              segment,
              true,
              batch -> {
                if (!batch.isControlBatch() && !uncommitted.contains(batch.baseOffset())) {
                  batch.forEach(record -> each.accept(consumed(stored, batch, record)));
                }
              });
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** What {@link #read} had to leave out, in a sentence each. */
  public List<String> losses() {
    return List.copyOf(losses);
  }

  /** Notes the losses, and returns the offsets of the batches that no transaction committed. */
  private Set<Long> survey(PartitionFolder stored) throws IOException {
    Map<Long, List<Long>> openByProducer = new HashMap<>();
    Set<Long> uncommitted = new HashSet<>();
    for (Path segment : stored.files(".log")) {
      int unread =
          PartitionFolder.read(segment, true, batch -> follow(batch, openByProducer, uncommitted));
      if (unread > 0) {
        losses.add("%s: %s bytes are damaged or cut short".formatted(segment, unread));
      }
    }
    if (!openByProducer.isEmpty()) {
      losses.add(stored.path() + ": a producer's last transaction has no end, and is left out");
      openByProducer.values().forEach(uncommitted::addAll);
    }
    return uncommitted;
  }

  private static void follow(RecordBatch batch, Map<Long, List<Long>> open, Set<Long> aborted) {
    if (batch.isControlBatch()) {
      List<Long> ended = open.remove(batch.producerId());
      if (ended != null
          && ControlRecordType.parse(batch.iterator().next().key()) == ControlRecordType.ABORT) {
        aborted.addAll(ended);
      }
    } else if (batch.isTransactional()) {
      open.computeIfAbsent(batch.producerId(), id -> new ArrayList<>()).add(batch.baseOffset());
    }
  }

  private static ConsumerRecord<String, byte[]> consumed(
      PartitionFolder stored, RecordBatch batch, Record record) {
    return new ConsumerRecord<>(
        stored.partition().topic(),
        stored.partition().partition(),
        record.offset(),
        record.timestamp(),
        batch.timestampType(),
        record.keySize(),
        record.valueSize(),
        record.hasKey() ? Utils.utf8(record.key()) : null,
        Utils.toNullableArray(record.value()),
        new RecordHeaders(record.headers()),
        Optional.empty());
  }
}
