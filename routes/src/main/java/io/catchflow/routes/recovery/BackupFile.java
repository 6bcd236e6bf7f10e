package io.catchflow.routes.recovery;

import io.catchflow.processors.refusal.BadInput;
import io.catchflow.schemas.RejectionCause;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipException;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.InvalidAvroMagicException;
import org.apache.avro.Schema;
import org.apache.avro.SchemaBuilder;
import org.apache.avro.file.DataFileStream;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecord;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;

/**
 * A backup on disk: an Avro container of input records, in gzip. Gzip's checksum is what shows a
 * file that is damaged or cut short, which Avro alone would read as a shorter one.
 */
final class BackupFile {
  private static final String FORMAT_KEY = "catchflow.backup";
  private static final String FORMAT = "1";
  private static final int BUFFER_BYTES = 1 << 16;

  private static final Schema SCHEMA =
      SchemaBuilder.record("io.catchflow.backup.InputRecord")
          .fields()
          .requiredString("topic")
          .requiredInt("partition")
          .requiredLong("timestamp")
          .requiredLong("sequence")
          .optionalString("key")
          .optionalBytes("value")
          .endRecord();

  /**
   * One input record.
   *
   * @param topic without the prefix
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and too many to copy.
  record Entry(
      String topic,
      int partition,
      long timestampMillis,
      long sequence,
      @Nullable String key,
      byte @Nullable [] value) {}

  private BackupFile() {}

  /**
   * Writes what the source gives to its argument. An earlier file stays until this one is whole.
   */
  static void write(Path file, Consumer<Consumer<Entry>> source) throws IOException {
    Path draft = file.resolveSibling("." + file.getFileName() + "." + UUID.randomUUID());
    try {
      try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(draft), BUFFER_BYTES);
          DataFileWriter<GenericRecord> writer =
              new DataFileWriter<>(new GenericDatumWriter<>(SCHEMA))) {
        writer.setMeta(FORMAT_KEY, FORMAT).create(SCHEMA, out);
        source.accept(entry -> append(writer, entry));
      }
      Utils.flushFileIfExists(draft);
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static void append(DataFileWriter<GenericRecord> writer, Entry entry) {
    GenericRecord record = new GenericData.Record(SCHEMA);
    record.put("topic", entry.topic());
    record.put("partition", entry.partition());
    record.put("timestamp", entry.timestampMillis());
    record.put("sequence", entry.sequence());
    record.put("key", entry.key());
    record.put("value", entry.value() == null ? null : ByteBuffer.wrap(entry.value()));
    try {
      writer.append(record);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Passes on every record, once the whole file is known to be sound.
   *
   * @throws BadInput if it is not
   */
  static void read(Path file, Consumer<Entry> each) throws IOException, BadInput {
    try (InputStream whole = open(file)) {
      whole.transferTo(OutputStream.nullOutputStream());
    } catch (ZipException | EOFException e) {
      throw unreadable("it is damaged, cut short, or no backup");
    }
    try (InputStream in = open(file);
        DataFileStream<GenericRecord> records =
            new DataFileStream<>(in, new GenericDatumReader<>(SCHEMA))) {
      if (!FORMAT.equals(records.getMetaString(FORMAT_KEY))) {
        throw unreadable("it is no backup of format " + FORMAT + "; a later version may read it");
      }
      records.forEach(record -> each.accept(entry(record)));
    } catch (InvalidAvroMagicException | AvroRuntimeException | EOFException e) {
      throw unreadable("it is no backup");
    }
  }

  private static InputStream open(Path file) throws IOException {
    InputStream raw = Files.newInputStream(file);
    try {
      return new GZIPInputStream(raw, BUFFER_BYTES);
    } catch (IOException e) {
      raw.close();
      throw e;
    }
  }

  private static BadInput unreadable(String why) {
    return new BadInput(RejectionCause.UNDECODABLE, why);
  }

  private static Entry entry(GenericRecord record) {
    byte[] value = null;
    if (record.get("value") instanceof ByteBuffer bytes) {
      value = Utils.toArray(bytes);
    }
    return new Entry(
        record.get("topic").toString(),
        (Integer) record.get("partition"),
        (Long) record.get("timestamp"),
        (Long) record.get("sequence"),
        Objects.toString(record.get("key"), null),
        value);
  }
}
