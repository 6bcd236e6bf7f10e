package io.catchflow.routes.topics;

import java.nio.ByteBuffer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;

/**
 * The rank of an undated input record among those of the same millisecond. It is the record's
 * offset plus one, unless it was sent again by a restore or a replay, which state it in a header.
 */
public final class Sequence {
  public static final String HEADER = "catchflow.sequence";

  private Sequence() {}

  public static long of(ConsumerRecord<?, ?> record) {
    Header header = record.headers().lastHeader(HEADER);
    return of(header == null ? null : header.value(), record.offset());
  }

  public static long of(byte @Nullable [] header, long offset) {
    long stated =
        header != null && header.length == Long.BYTES ? ByteBuffer.wrap(header).getLong() : 0;
    return stated > 0 ? stated : offset + 1;
  }

  /** The record, with its rank stated. */
  public static <K, V> ProducerRecord<K, V> stated(ProducerRecord<K, V> record, long sequence) {
    record.headers().add(HEADER, ByteBuffer.allocate(Long.BYTES).putLong(sequence).array());
    return record;
  }
}
