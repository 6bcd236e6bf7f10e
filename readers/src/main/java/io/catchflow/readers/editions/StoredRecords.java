package io.catchflow.readers.editions;

import io.catchflow.processors.geometry.Geometries;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.schemas.AreaGeometry;
import io.catchflow.schemas.RejectionCause;
import io.catchflow.schemas.Wire;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.apache.avro.Schema;
import org.apache.avro.file.CodecFactory;
import org.apache.avro.file.DataFileStream;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.avro.specific.SpecificRecord;

/**
 * Tiles or boundaries as an export keeps them: an Avro container of the records themselves, since
 * no table holds them exactly. It states their number, as Avro alone would read a file that was cut
 * short as a shorter one.
 *
 * @param type the records' name in their schema
 */
public record StoredRecords(Path file, String type, long count) {
  private static final String COUNT_KEY = "catchflow.records";
  private static final byte[] MAGIC = {'O', 'b', 'j', 1};

  /** The same records then give the same bytes. */
  private static final byte[] SYNC = "catchflow.export".getBytes(StandardCharsets.US_ASCII);

  /** Such a file, or nothing if it is any other. */
  public static Optional<StoredRecords> at(Path file) throws IOException {
    try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
      in.mark(MAGIC.length);
      if (!Arrays.equals(MAGIC, in.readNBytes(MAGIC.length))) {
        return Optional.empty();
      }
      in.reset();
      try (DataFileStream<Object> records = new DataFileStream<>(in, new GenericDatumReader<>())) {
        String type = records.getSchema().getName();
        return Optional.of(new StoredRecords(file, type, records.getMetaLong(COUNT_KEY)));
      } catch (IOException | RuntimeException e) {
        return Optional.empty();
      }
    }
  }

  /** Writes so many records, which the source gives to its argument. Returns how many it gave. */
  public static <T extends SpecificRecord> long write(
      Path file, Wire<T> wire, long count, Consumer<Consumer<T>> source) throws IOException {
    AtomicLong written = new AtomicLong();
    Schema schema = wire.schema();
    try (OutputStream out = Files.newOutputStream(file);
        DataFileWriter<T> writer =
            new DataFileWriter<>(
                new SpecificDatumWriter<>(schema, SpecificData.getForSchema(schema)))) {
      writer.setCodec(CodecFactory.deflateCodec(1)).setMeta(COUNT_KEY, count);
      writer.create(schema, out, SYNC);
      source.accept(
          record -> {
            try {
              writer.append(record);
              written.incrementAndGet();
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          });
    }
    return written.get();
  }

  public boolean holds(Wire<?> wire) {
    return type.equals(wire.schema().getName());
  }

  /**
   * Passes on one record at a time.
   *
   * @throws BadInput if the file is damaged, after passing on what came before
   */
  public <T extends SpecificRecord> void forEach(Wire<T> wire, Consumer<T> each)
      throws IOException, BadInput {
    Schema schema = wire.schema();
    try (InputStream in = new BufferedInputStream(Files.newInputStream(file));
        DataFileStream<T> records =
            new DataFileStream<>(
                in, new SpecificDatumReader<>(null, schema, SpecificData.getForSchema(schema)))) {
      for (long read = 0; read < count; read++) {
        each.accept(next(records, read));
      }
    }
  }

  /** The boundaries that it holds, checked as those from a topic are. */
  public List<AreaGeometry> geometries() throws IOException, BadInput {
    List<byte[]> records = new ArrayList<>();
    forEach(Geometries.WIRE, area -> records.add(Geometries.WIRE.encode(area)));
    List<AreaGeometry> areas = new ArrayList<>();
    for (byte[] record : records) {
      areas.add(Geometries.read(record));
    }
    return areas;
  }

  private <T> T next(DataFileStream<T> records, long read) throws BadInput {
    try {
      return records.next();
    } catch (RuntimeException e) {
      throw new BadInput(
          RejectionCause.UNDECODABLE,
          "it is damaged or cut short after %s of its %s records".formatted(read, count));
    }
  }
}
