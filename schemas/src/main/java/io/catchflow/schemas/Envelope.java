package io.catchflow.schemas;

import java.nio.ByteBuffer;
import org.apache.avro.Schema;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;
import org.jetbrains.annotations.ApiStatus;

/** An Avro value whose header has been read: the schema that it was written with, and its body. */
@ApiStatus.Internal
public final class Envelope {
  /** A zero, then the schema's id in a registry as four bytes, the highest first. */
  static final int CONFLUENT_HEADER_BYTES = 5;

  private final Schema schema;
  private final byte[] bytes;
  private final int headerBytes;

  Envelope(Schema schema, byte[] bytes, int headerBytes) {
    this.schema = schema;
    this.bytes = bytes;
    this.headerBytes = headerBytes;
  }

  /** Whether the bytes start as Avro does in either framing, which no JSON text in UTF-8 can. */
  public static boolean isFramed(byte[] bytes) {
    return Wire.isAvro(bytes) || isConfluent(bytes);
  }

  /** Whether the bytes start as Confluent's framing does. Registries count their ids from one. */
  public static boolean isConfluent(byte[] bytes) {
    return bytes.length >= CONFLUENT_HEADER_BYTES && bytes[0] == 0 && schemaId(bytes) > 0;
  }

  static int schemaId(byte[] bytes) {
    return ByteBuffer.wrap(bytes).getInt(1);
  }

  /** The writer's schema. */
  public Schema schema() {
    return schema;
  }

  /** A new decoder, at the first byte after the header. */
  public BinaryDecoder body() {
    return DecoderFactory.get().binaryDecoder(bytes, headerBytes, bytes.length - headerBytes, null);
  }
}
