package io.catchflow.routes.topics;

import io.catchflow.schemas.Wire;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A topic and the type of its values. Keys are UTF-8 text.
 *
 * @param compacted whether only the latest record of each key is kept, rather than all
 */
public record Topic<T extends SpecificRecord>(String name, Wire<T> wire, boolean compacted) {
  private static final Logger LOG = LoggerFactory.getLogger(Topic.class);

  /**
   * Reads a value that only Catchflow should have written.
   *
   * <p>Bytes that are not Avro are somebody's slip, and are passed over. Avro of an unknown schema
   * may be a later version's record, so it throws: to stop loses nothing, and to skip would.
   */
  public @Nullable T decode(byte @Nullable [] value) {
    if (value != null && Wire.isAvro(value)) {
      return wire.decode(value);
    }
    LOG.warn("Passing over a record in {} that Catchflow did not write", name);
    return null;
  }

  public Serde<T> serde() {
    return Serdes.serdeFrom((topic, value) -> wire.encode(value), (topic, bytes) -> decode(bytes));
  }

  /** A record for the partition that its key chooses. */
  public Outgoing record(String key, T value) {
    return new Outgoing(name, null, key, wire.encode(value));
  }
}
