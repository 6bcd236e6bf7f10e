package io.catchflow.app.broker;

import io.catchflow.routes.topics.ClusterException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.kafka.common.internals.Topic;
import org.apache.kafka.common.metadata.PartitionRecord;
import org.apache.kafka.common.protocol.ByteBufferAccessor;
import org.apache.kafka.common.record.internal.Record;
import org.apache.kafka.common.record.internal.RecordBatch;
import org.apache.kafka.metadata.MetadataRecordSerde;

/**
 * Holds a stopped broker's partitions against its metadata. Kafka would set aside each that the
 * metadata lacks, and start as if it had never had a record.
 */
final class StoredMetadata {
  private StoredMetadata() {}

  /**
   * Checks that the broker would open every partition that has records.
   *
   * @throws ClusterException if not
   */
  static void requireWhole(DataFolder folder) throws IOException {
    List<PartitionFolder> partitions = new ArrayList<>();
    Set<String> known = new HashSet<>();
    for (PartitionFolder stored : PartitionFolder.in(folder.kafka())) {
      if (stored.partition().equals(Topic.CLUSTER_METADATA_TOPIC_PARTITION)) {
        read(stored, known);
      } else if (!stored.files(".log").isEmpty()) {
        partitions.add(stored);
      }
    }
    List<String> lacking = new ArrayList<>();
    for (PartitionFolder stored : partitions) {
      String id = stored.topicId().orElse("") + "/" + stored.partition().partition();
      if (stored.stray() || !known.contains(id)) {
        lacking.add(stored.partition().toString());
      }
    }
    if (!lacking.isEmpty()) {
      throw new ClusterException(
          "Kafka's metadata lacks %s of the partitions that hold records, such as %s, so the broker was not started. %s"
              .formatted(lacking.size(), lacking.get(lacking.size() - 1), Salvage.advice(folder)),
          null);
    }
  }

  private static void read(PartitionFolder metadata, Set<String> known) throws IOException {
    for (Path snapshot : metadata.files(".checkpoint")) {
      PartitionFolder.read(snapshot, false, batch -> note(batch, known));
    }
    for (Path segment : metadata.files(".log")) {
      if (PartitionFolder.read(segment, false, batch -> note(batch, known)) > 0) {
        return;
      }
    }
  }

  private static void note(RecordBatch batch, Set<String> known) {
    if (batch.isControlBatch()) {
      return;
    }
    for (Record record : batch) {
      ByteBufferAccessor value = new ByteBufferAccessor(record.value());
      if (MetadataRecordSerde.INSTANCE.read(value, record.valueSize()).message()
          instanceof PartitionRecord partition) {
        known.add(partition.topicId() + "/" + partition.partitionId());
      }
    }
  }
}
