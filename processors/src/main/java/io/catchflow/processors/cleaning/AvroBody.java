package io.catchflow.processors.cleaning;

import io.catchflow.processors.refusal.BadInput;
import io.catchflow.schemas.RejectionCause;
import java.io.IOException;
import org.apache.avro.Schema;
import org.apache.avro.io.BinaryDecoder;

/**
 * The body of a producer's record. No length, count or index in it is believed before it is
 * checked, so neither the record nor its schema can cost more than a little time and memory.
 */
final class AvroBody {
  /** Items may take no bytes at all, so the record's size does not bound their number. */
  static final int MAX_VALUES = 10_000;

  /** A schema may be recursive. */
  static final int MAX_DEPTH = 32;

  /** Reads one entry of a map, or one item of an array. */
  interface Item {
    void read() throws IOException, BadInput;
  }

  private final BinaryDecoder in;
  private long values;

  AvroBody(BinaryDecoder in) {
    this.in = in;
  }

  /** The schema of the next value, which for a union is the branch that was written. */
  Schema next(Schema schema) throws IOException, BadInput {
    if (++values > MAX_VALUES) {
      throw bad("it holds more than " + MAX_VALUES + " values");
    }
    return schema.isUnion() ? schema.getTypes().get(index(schema.getTypes().size())) : schema;
  }

  String symbol(Schema schema) throws IOException, BadInput {
    return schema.getEnumSymbols().get(index(schema.getEnumSymbols().size()));
  }

  private int index(int choices) throws IOException, BadInput {
    int index = in.readInt();
    if (index < 0 || index >= choices) {
      throw bad("it is damaged: there is no branch or symbol " + index);
    }
    return index;
  }

  /** A string or bytes. */
  byte[] bytes() throws IOException, BadInput {
    return fixed(in.readLong());
  }

  byte[] fixed(long length) throws IOException, BadInput {
    if (length < 0 || length > in.remainingBytes()) {
      throw bad("it declares %s bytes where %s are left".formatted(length, in.remainingBytes()));
    }
    byte[] bytes = new byte[(int) length];
    in.readFixed(bytes);
    return bytes;
  }

  /** Goes through an array or a map. A block with a negative count also states its size. */
  void forEach(Item item) throws IOException, BadInput {
    for (long count = in.readLong(); count != 0; count = in.readLong()) {
      if (count < 0) {
        count = -count;
        in.readLong();
      }
      if (count < 0 || count > MAX_VALUES) {
        throw bad("it declares %s items, and may hold %s values".formatted(count, MAX_VALUES));
      }
      for (long i = 0; i < count; i++) {
        item.read();
      }
    }
  }

  /** Passes over a value whose schema came from {@link #next}. */
  void skip(Schema schema, int depth) throws IOException, BadInput {
    if (depth > MAX_DEPTH) {
      throw bad("it is nested more than " + MAX_DEPTH + " deep");
    }
    switch (schema.getType()) {
      case RECORD -> {
        for (Schema.Field field : schema.getFields()) {
          skip(next(field.schema()), depth + 1);
        }
      }
      case ARRAY -> forEach(() -> skip(next(schema.getElementType()), depth + 1));
      case MAP ->
          forEach(
              () -> {
                bytes();
                skip(next(schema.getValueType()), depth + 1);
              });
      case STRING, BYTES -> bytes();
      case FIXED -> fixed(schema.getFixedSize());
      case INT, LONG, ENUM -> in.readLong();
      case BOOLEAN -> in.readBoolean();
      case FLOAT -> in.readFloat();
      case DOUBLE -> in.readDouble();
      case NULL, UNION -> in.readNull();
    }
  }

  static BadInput bad(String problem) {
    return new BadInput(RejectionCause.UNDECODABLE, "unreadable Avro: " + problem);
  }
}
