package io.catchflow.schemas;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.avro.specific.SpecificRecord;

/**
 * Avro's single-object encoding of one record type: the bytes C3 01, the schema's 64-bit
 * fingerprint, then the record. Safe for any number of threads.
 *
 * <pre>StockStatus status = Wire.of(StockStatus.class).decode(record.value());</pre>
 */
public final class Wire<T extends SpecificRecord> {
  private static final int HEADER_BYTES = 10;

  private final Schema schema;
  private final byte[] header;
  private final SpecificDatumWriter<T> writer;
  private final SpecificData model;
  private final Supplier<Map<Long, Schema>> onRecord;
  private final Map<Long, SpecificDatumReader<T>> readers = new ConcurrentHashMap<>();

  /** The schemas on record are asked for only if a record of another than today's turns up. */
  Wire(Class<T> type, Supplier<Map<Long, Schema>> onRecord) {
    this.onRecord = onRecord;
    model = SpecificData.getForClass(type);
    schema = model.getSchema(type);
    header =
        ByteBuffer.allocate(HEADER_BYTES)
            .order(ByteOrder.LITTLE_ENDIAN)
            .put((byte) 0xC3)
            .put((byte) 0x01)
            .putLong(SchemaNormalization.parsingFingerprint64(schema))
            .array();
    writer = new SpecificDatumWriter<>(schema, model);
    readers.put(fingerprint(header), new SpecificDatumReader<>(schema, schema, model));
  }

  /** The encoding of a generated record class. Keep it: making one parses the schema. */
  public static <T extends SpecificRecord> Wire<T> of(Class<T> type) {
    return new Wire<>(type, () -> Formats.BY_FINGERPRINT);
  }

  /** Whether the bytes start as a single Avro object does, which no JSON text can. */
  public static boolean isAvro(byte[] bytes) {
    return bytes.length >= 2 && bytes[0] == (byte) 0xC3 && bytes[1] == 0x01;
  }

  public Schema schema() {
    return schema;
  }

  public byte[] encode(T record) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream(128);
    bytes.writeBytes(header);
    try {
      BinaryEncoder encoder = EncoderFactory.get().binaryEncoder(bytes, null);
      writer.write(record, encoder);
      encoder.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /**
   * Reads exactly one record, written with today's schema or that of an earlier release.
   *
   * @throws AvroRuntimeException if the bytes are anything else
   */
  public T decode(byte[] bytes) {
    if (bytes.length < HEADER_BYTES || !isAvro(bytes)) {
      throw new AvroRuntimeException("the bytes have no Avro header");
    }
    SpecificDatumReader<T> reader =
        readers.computeIfAbsent(fingerprint(bytes), this::earlierReader);
    BinaryDecoder decoder =
        DecoderFactory.get().binaryDecoder(bytes, HEADER_BYTES, bytes.length - HEADER_BYTES, null);
    try {
      T record = reader.read(null, decoder);
      if (!decoder.isEnd()) {
        throw new IOException("bytes follow the record");
      }
      return record;
    } catch (IOException | RuntimeException e) {
      throw new AvroRuntimeException("the " + schema.getName() + " record is damaged", e);
    }
  }

  private static long fingerprint(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getLong(2);
  }

  private SpecificDatumReader<T> earlierReader(long fingerprint) {
    Schema written = onRecord.get().get(fingerprint);
    if (written == null || !written.getFullName().equals(schema.getFullName())) {
      throw new AvroRuntimeException(
          "the header is that of no " + schema.getName() + " schema that this version knows");
    }
    return new SpecificDatumReader<>(written, schema, model);
  }
}
