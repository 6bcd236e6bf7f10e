package io.catchflow.routes.topics;

import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/**
 * An encoded record on its way to a topic.
 *
 * @param partition null to let the key choose
 * @param value null for a tombstone
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and too many to copy.
public record Outgoing(
    String topic, @Nullable Integer partition, @Nullable String key, byte @Nullable [] value) {
  /** The record for a producer. A null timestamp is the time of sending. */
  public ProducerRecord<String, byte[]> at(@Nullable Long timestampMillis) {
    return new ProducerRecord<>(topic, partition, timestampMillis, key, value);
  }
}
