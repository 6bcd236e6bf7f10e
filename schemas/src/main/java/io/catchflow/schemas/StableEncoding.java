package io.catchflow.schemas;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;
import org.jetbrains.annotations.ApiStatus;

/**
 * A record's bytes for hashing, which stay the same when its schema gains a field.
 *
 * <p>They are the record's single-object encoding in format 2, in which the first hashes were
 * stored. A later field adds to them only when it is not at its default. Nothing decodes them.
 */
@ApiStatus.Internal
public final class StableEncoding {
  private static final StableEncoding FORMAT_2 = new StableEncoding(2);

  private final Map<String, Schema> types = new HashMap<>();
  private final Map<Class<?>, Function<SpecificRecord, byte[]>> encoders =
      new ConcurrentHashMap<>();

  StableEncoding(int format) {
    Formats.RELEASED.get(format - 1).forEach(type -> types.put(type.getFullName(), type));
  }

  public static byte[] of(SpecificRecord record) {
    return FORMAT_2.encode(record);
  }

  byte[] encode(SpecificRecord record) {
    return encoders
        .computeIfAbsent(record.getClass(), type -> encoder(record.getSchema()))
        .apply(record);
  }

  private Function<SpecificRecord, byte[]> encoder(Schema today) {
    Schema pinned = types.get(today.getFullName());
    byte[] header = pinned == null ? new byte[0] : Wire.header(pinned);
    RecordWriter writer = RecordWriter.pinnedTo(types, today);
    return record -> writer.write(header, record);
  }
}
