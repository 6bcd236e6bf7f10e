package io.catchflow.schemas;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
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
  private final SpecificDatumReader<T> reader;

  private Wire(Class<T> type) {
    SpecificData model = SpecificData.getForClass(type);
    schema = model.getSchema(type);
    header =
        ByteBuffer.allocate(HEADER_BYTES)
            .order(ByteOrder.LITTLE_ENDIAN)
            .put((byte) 0xC3)
            .put((byte) 0x01)
            .putLong(SchemaNormalization.parsingFingerprint64(schema))
            .array();
    writer = new SpecificDatumWriter<>(schema, model);
    reader = new SpecificDatumReader<>(schema, schema, model);
  }

  /** The encoding of a generated record class. Keep it: making one parses the schema. */
  public static <T extends SpecificRecord> Wire<T> of(Class<T> type) {
    return new Wire<>(type);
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
   * Reads exactly one record.
   *
   * @throws AvroRuntimeException if the bytes are anything else
   */
  public T decode(byte[] bytes) {
    if (bytes.length < HEADER_BYTES || !Arrays.equals(header, Arrays.copyOf(bytes, HEADER_BYTES))) {
      throw new AvroRuntimeException(
          "the header is not that of this version's " + schema.getName() + " schema");
    }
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
}
