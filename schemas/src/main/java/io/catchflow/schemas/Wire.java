package io.catchflow.schemas;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificRecord;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;

/**
 * One record type on the wire. Safe for any number of threads.
 *
 * <p>Avro's single-object encoding is the bytes C3 01, the schema's 64-bit fingerprint, then the
 * record. Confluent's framing is a zero, the schema's 32-bit id in a registry, then the record.
 *
 * <pre>StockStatus status = Wire.of(StockStatus.class).decode(record.value());</pre>
 */
public final class Wire<T extends SpecificRecord> {
  private static final int HEADER_BYTES = 10;

  private final Schema schema;
  private final byte[] header;
  private final RecordWriter writer;
  private final RecordReader reader;
  private final Class<T> type;
  private final SpecificData model;
  private final Supplier<Map<Long, Schema>> onRecord;
  private final Map<Schema, SpecificDatumReader<T>> resolvers = new ConcurrentHashMap<>();

  /** The schemas on record are asked for only if a record of another than today's turns up. */
  Wire(Class<T> type, Supplier<Map<Long, Schema>> onRecord) {
    this.onRecord = onRecord;
    model = SpecificData.getForClass(type);
    schema = model.getSchema(type);
    header = header(schema);
    writer = new RecordWriter(schema);
    reader = new RecordReader(schema, model);
    this.type = type;
  }

  static byte[] header(Schema schema) {
    return ByteBuffer.allocate(HEADER_BYTES)
        .order(ByteOrder.LITTLE_ENDIAN)
        .put((byte) 0xC3)
        .put((byte) 0x01)
        .putLong(SchemaNormalization.parsingFingerprint64(schema))
        .array();
  }

  /** The encoding of a generated record class. Keep it: making one parses the schema. */
  public static <T extends SpecificRecord> Wire<T> of(Class<T> type) {
    return new Wire<>(type, () -> Formats.BY_FINGERPRINT);
  }

  /** Whether the bytes start as a single Avro object does, which no JSON text can. */
  @ApiStatus.Internal
  public static boolean isAvro(byte[] bytes) {
    return bytes.length >= 2 && bytes[0] == (byte) 0xC3 && bytes[1] == 0x01;
  }

  public Schema schema() {
    return schema;
  }

  /** Each schema with which a release has written this type, from the first to {@link #schema}. */
  public List<Schema> history() {
    Map<Long, Schema> versions = new LinkedHashMap<>();
    Stream.concat(Formats.RELEASED.stream().flatMap(List::stream), Stream.of(schema))
        .filter(type -> type.getFullName().equals(schema.getFullName()))
        .forEach(type -> versions.put(SchemaNormalization.parsingFingerprint64(type), type));
    return List.copyOf(versions.values());
  }

  /** The record in single-object encoding. */
  public byte[] encode(T record) {
    return writer.write(header, record);
  }

  /**
   * The record in Confluent's framing.
   *
   * @param schemaId that of {@link #schema} in the registry
   */
  public byte[] encode(T record, int schemaId) {
    return writer.write(
        ByteBuffer.allocate(Envelope.CONFLUENT_HEADER_BYTES).putInt(1, schemaId).array(), record);
  }

  /**
   * Reads exactly one record in single-object encoding, written with today's schema or that of an
   * earlier release.
   *
   * @throws AvroRuntimeException if the bytes are anything else
   */
  public T decode(byte[] bytes) {
    return decode(
        bytes,
        id -> {
          throw new AvroRuntimeException(
              "the record is in Confluent framing, and needs a registry");
        });
  }

  /**
   * Reads exactly one record in either framing. With a registry, that includes the records of later
   * releases: their new fields are skipped, and their new enum symbols become the enum's default.
   *
   * @param registry gives the schema with an id, and should remember it
   * @throws AvroRuntimeException if the bytes are anything else
   */
  public T decode(byte[] bytes, IntFunction<Schema> registry) {
    return decode(open(bytes, registry));
  }

  /**
   * Reads an opened record, by Avro's rules for resolving schemas.
   *
   * @throws AvroRuntimeException if it is of another type, incompatible or damaged
   */
  @ApiStatus.Internal
  public T decode(Envelope envelope) {
    SpecificDatumReader<T> resolver =
        isOwn(envelope) ? null : resolvers.computeIfAbsent(envelope.schema(), this::resolver);
    BinaryDecoder decoder = envelope.body();
    try {
      T record =
          resolver == null
              ? type.cast(Objects.requireNonNull(reader.read(decoder)))
              : resolver.read(null, decoder);
      if (!decoder.isEnd()) {
        throw new IOException("bytes follow the record");
      }
      return record;
    } catch (IOException | RuntimeException e) {
      throw new AvroRuntimeException("the " + schema.getName() + " record is damaged", e);
    }
  }

  /** The record, if it is whole and was written with this very schema. */
  @ApiStatus.Internal
  public @Nullable T decodeIfOwn(Envelope envelope) {
    try {
      return isOwn(envelope) ? decode(envelope) : null;
    } catch (AvroRuntimeException damaged) {
      return null;
    }
  }

  @SuppressWarnings("ReferenceEquality") // To compare two schemas costs more than to decode.
  private boolean isOwn(Envelope envelope) {
    return envelope.schema() == schema;
  }

  /**
   * Finds the writer's schema, which may be of any type, and reads no further.
   *
   * @throws AvroRuntimeException if the bytes have no header, or one that no release has written
   */
  @ApiStatus.Internal
  public Envelope open(byte[] bytes, IntFunction<Schema> registry) {
    if (Envelope.isConfluent(bytes)) {
      return new Envelope(
          registry.apply(Envelope.schemaId(bytes)), bytes, Envelope.CONFLUENT_HEADER_BYTES);
    }
    if (bytes.length < HEADER_BYTES || !isAvro(bytes)) {
      throw new AvroRuntimeException("the bytes have no Avro header");
    }
    long fingerprint = fingerprint(bytes);
    Schema written = fingerprint == fingerprint(header) ? schema : onRecord.get().get(fingerprint);
    if (written == null) {
      throw new AvroRuntimeException(
          ("this version knows no %s schema with the fingerprint %016x: upgrade if a later"
                  + " Catchflow wrote the record; any other schema needs a registry")
              .formatted(schema.getName(), fingerprint));
    }
    return new Envelope(written, bytes, HEADER_BYTES);
  }

  private static long fingerprint(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getLong(2);
  }

  private SpecificDatumReader<T> resolver(Schema written) {
    if (!written.getName().equals(schema.getName())) {
      throw new AvroRuntimeException(
          "the record has the %s schema, not the %s schema"
              .formatted(written.getName(), schema.getName()));
    }
    List<String> problems = Resolution.problems(schema, written);
    if (!problems.isEmpty()) {
      throw new AvroRuntimeException(
          "the writer's %s schema is not compatible: %s"
              .formatted(schema.getName(), problems.get(0)));
    }
    return new SpecificDatumReader<>(written, schema, model);
  }
}
