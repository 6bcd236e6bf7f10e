package io.catchflow.app.fuzz;

import io.catchflow.processors.cleaning.Cleaner;
import io.catchflow.processors.cleaning.Facts;
import io.catchflow.processors.kinds.InputKind;
import io.catchflow.processors.kinds.InputKinds;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.processors.tiles.TileRecords;
import io.catchflow.processors.tiles.Tiles;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificRecord;

/** Seeds in Avro. They are made from those in JSON, so that they keep up with the schemas. */
final class AvroSeeds {
  /** A producer's own schema, with every type that the reader must convert or pass over. */
  private static final Schema PRODUCERS =
      new Schema.Parser()
          .parse(
              """
              {"type": "record", "name": "Logbook", "fields": [
                {"name": "Stock", "type": "string"},
                {"name": "year", "type": "long"},
                {"name": "tonnes", "type": {"type": "bytes", "logicalType": "decimal", "precision": 9, "scale": 2}},
                {"name": "type", "type": {"type": "enum", "name": "Part", "symbols": ["landed", "discarded"]}},
                {"name": "revisedAt", "type": {"type": "long", "logicalType": "timestamp-millis"}},
                {"name": "trip", "type": {"type": "record", "name": "Trip", "fields": [
                  {"name": "hauls", "type": {"type": "array", "items": {"type": "map", "values": "float"}}},
                  {"name": "port", "type": {"type": "fixed", "name": "Port", "size": 2}},
                  {"name": "observed", "type": "boolean"},
                  {"name": "before", "type": ["null", "Trip"]}]}}]}
              """);

  private static final String LOGBOOK =
      """
      {"Stock": "cod", "year": 2020, "tonnes": "09", "type": "landed", "revisedAt": 1700000000000,
       "trip": {"hauls": [{"hours": 2.5}, {}], "port": "DK", "observed": true,
         "before": {"Trip": {"hauls": [], "port": "NO", "observed": false, "before": null}}}}
      """;

  private static final byte[] CONFLUENT_HEADER = {0, 0, 0, 0, 1};

  private AvroSeeds() {}

  static Schema registry(int id) {
    if (id != 1) {
      throw new AvroRuntimeException("the registry has no schema " + id);
    }
    return PRODUCERS;
  }

  /** The kind that the file's name starts with. */
  static InputKind<?> kind(Path file) {
    return InputKinds.all().stream()
        .filter(kind -> file.getFileName().toString().startsWith(kind.name()))
        .findFirst()
        .orElseThrow();
  }

  static List<Path> rows() throws IOException {
    List<Path> seeds = new ArrayList<>(List.of(Target.made("landings-confluent", logbook())));
    for (Path json : Target.files("records")) {
      seeds.add(
          Target.made(json.getFileName() + ".avro", row(kind(json), Files.readAllBytes(json))));
    }
    return seeds;
  }

  static List<Path> tiles() throws IOException, BadInput {
    List<Path> seeds = new ArrayList<>();
    for (Path json : Target.files("tiles")) {
      byte[] avro = Tiles.WIRE.encode(TileRecords.read(Files.readAllBytes(json)));
      seeds.add(Target.made(json.getFileName() + ".avro", avro));
    }
    return seeds;
  }

  @SuppressWarnings("unchecked") // A fact holds a record of its kind.
  private static <T extends SpecificRecord> byte[] row(InputKind<T> kind, byte[] json) {
    Cleaner.Result result =
        new Cleaner().clean(kind, json, new Cleaner.Origin("seed", 0, Instant.EPOCH));
    return kind.wire().encode((T) Facts.value(((Cleaner.Accepted) result).fact()));
  }

  private static byte[] logbook() throws IOException {
    Object record =
        new GenericDatumReader<>(PRODUCERS)
            .read(null, DecoderFactory.get().jsonDecoder(PRODUCERS, LOGBOOK));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    bytes.write(CONFLUENT_HEADER);
    new GenericDatumWriter<>(PRODUCERS)
        .write(record, EncoderFactory.get().directBinaryEncoder(bytes, null));
    return bytes.toByteArray();
  }
}
