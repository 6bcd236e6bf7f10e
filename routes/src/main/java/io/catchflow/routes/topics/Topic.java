package io.catchflow.routes.topics;

import io.catchflow.processors.refusal.BadInput;
import io.catchflow.schemas.Envelope;
import io.catchflow.schemas.Wire;
import java.util.OptionalInt;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A topic and the type of its values. Keys are UTF-8 text.
 *
 * @param wire for hashes and stores, which never depend on the topic's framing
 * @param compacted whether only the latest record of each key is kept, rather than all
 * @param subject the name of its schema in the registry; null for a topic of Catchflow's own, which
 *     is always in single-object encoding
 */
public record Topic<T extends SpecificRecord>(
    String name, Wire<T> wire, boolean compacted, Registry registry, @Nullable String subject) {
  private static final Logger LOG = LoggerFactory.getLogger(Topic.class);

  /** A topic of Catchflow's own. */
  public Topic(String name, Wire<T> wire, boolean compacted) {
    this(name, wire, compacted, Registry.NONE, null);
  }

  /**
   * Reads a value that only Catchflow should have written, in either framing.
   *
   * <p>A tombstone gives null. Bytes that are not Avro are somebody's slip, and are passed over.
   * Avro of an unknown schema may be a later version's record, so it throws: to stop loses nothing,
   * and to skip would.
   */
  public @Nullable T decode(byte @Nullable [] value) {
    if (value != null && (subject == null ? Wire.isAvro(value) : Envelope.isFramed(value))) {
      return read(value);
    }
    if (value != null) {
      LOG.warn("Passing over a record in {} that Catchflow did not write", name);
    }
    return null;
  }

  /**
   * Reads a value that is known to be Avro.
   *
   * @throws ClusterException if it cannot be read
   */
  public T read(byte[] value) {
    try {
      return wire.decode(value, registry::schema);
    } catch (AvroRuntimeException e) {
      // Without a cause, since those who report a failure quote the innermost one.
      throw new ClusterException(
          name + " holds a record that cannot be read: " + BadInput.printable("" + e.getMessage()),
          null);
    }
  }

  /** A value that has passed cleaning, in a form that needs no registry. */
  public byte[] selfContained(byte[] value) {
    return Envelope.isConfluent(value) ? wire.encode(read(value)) : value;
  }

  public Serde<T> serde() {
    return Serdes.serdeFrom(
        (topic, value) -> value == null ? null : encode(value), (topic, bytes) -> decode(bytes));
  }

  /** A record for the partition that its key chooses. */
  public Outgoing record(String key, T value) {
    return new Outgoing(name, null, key, encode(value));
  }

  /** A record without a key, for the task that speaks for all about what they share. */
  public Outgoing toFirstPartition(T value) {
    return new Outgoing(name, 0, null, encode(value));
  }

  /** The record that has compaction delete a key. */
  public Outgoing tombstone(String key) {
    return new Outgoing(name, null, key, null);
  }

  /** Registers the schema, if there is a registry and it has not been done. */
  OptionalInt schemaId() {
    return subject == null ? OptionalInt.empty() : registry.id(subject, wire.schema());
  }

  private byte[] encode(T value) {
    OptionalInt id = schemaId();
    return id.isPresent() ? wire.encode(value, id.getAsInt()) : wire.encode(value);
  }
}
