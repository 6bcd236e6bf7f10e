package io.catchflow.schemas;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.catchflow.schemas.internal.Census;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.generic.GenericData;
import org.apache.avro.message.BinaryMessageDecoder;
import org.apache.avro.message.BinaryMessageEncoder;
import org.apache.avro.specific.SpecificRecord;
import org.apache.avro.util.RandomData;
import org.junit.jupiter.api.Test;

class FormatsTest {
  /** This protocol imports all the others. */
  static final List<Schema> TODAY = List.copyOf(Census.PROTOCOL.getTypes());

  /** The checksum of each released format's file. Add a format's when it is released. */
  private static final List<String> FROZEN = List.of("9189c5825e2b8b0f", "579e90d955f0a6c8");

  @Test
  void todaysSchemasAreOnRecord() throws IOException {
    Path draft = Files.writeString(Path.of("target/format-next.avsc"), draft());

    assertThat(TODAY)
        .filteredOn(
            type ->
                !Formats.BY_FINGERPRINT.containsKey(SchemaNormalization.parsingFingerprint64(type)))
        .extracting(Schema::getName)
        .as("changed types; add schemas/%s to the resources, as the next format-N.avsc", draft)
        .isEmpty();
  }

  /** A type on each line, with its defaults and logical types, and without its documentation. */
  private static String draft() throws IOException {
    JsonNode types = new ObjectMapper().readTree(Schema.createUnion(TODAY).toString());
    for (String key : List.of("doc", "avro.java.string")) {
      while (types.findParent(key) != null) {
        types.findParents(key).forEach(parent -> ((ObjectNode) parent).remove(key));
      }
    }
    StringJoiner lines = new StringJoiner(",\n", "[\n", "\n]\n");
    types.forEach(type -> lines.add(type.toString()));
    return lines.toString();
  }

  @Test
  void noDefinitionEscapesTheRecord() throws IOException {
    long declared = 0;
    try (Stream<Path> files = Files.list(Path.of("src/main/avro"))) {
      for (Path file : files.toList()) {
        declared +=
            Files.readAllLines(file).stream()
                .filter(line -> line.matches("\\s*(record|enum|fixed) \\w+ *[{(].*"))
                .count();
      }
    }

    assertThat(TODAY).hasSize((int) declared);
  }

  @Test
  void aReleasedFormatNeverChanges() throws IOException {
    for (int format = 1; format <= FROZEN.size(); format++) {
      assertThat(Long.toHexString(SchemaNormalization.fingerprint64(text(format).getBytes(UTF_8))))
          .as("format %s is frozen; put the change in the next", format)
          .isEqualTo(FROZEN.get(format - 1));
    }
  }

  private static String text(int format) throws IOException {
    String file = "src/main/resources/io/catchflow/schemas/format-" + format + ".avsc";
    return String.join("", Files.readAllLines(Path.of(file)));
  }

  @Test
  void todaysSchemasAreFullyCompatibleWithEveryReleasedOne() throws IOException {
    List<Schema> released = new ArrayList<>(firstFormat());
    Formats.RELEASED.stream().skip(1).forEach(released::addAll);

    assertThat(released).hasSizeGreaterThan(TODAY.size());
    assertThat(Evolution.breaks(released, TODAY)).isEmpty();
  }

  /** Its file is in canonical form, which drops the default that each of its enums had. */
  private static List<Schema> firstFormat() throws IOException {
    JsonNode types = new ObjectMapper().readTree(text(1));
    for (JsonNode type : types.findParents("symbols")) {
      Schema today = Census.PROTOCOL.getType(type.get("name").asText());
      ((ObjectNode) type).put("default", today.getEnumDefault());
    }
    return new Schema.Parser().parse(types.toString()).getTypes();
  }

  @Test
  void aTypesHistoryHasEachVersionOnceAndEndsWithTodays() {
    List<Schema> summaries = Wire.of(AreaSummary.class).history();

    assertThat(summaries)
        .extracting(SchemaNormalization::toParsingForm)
        .doesNotHaveDuplicates()
        .satisfies(forms -> assertThat(forms.get(0)).doesNotContain("recentTonnes"));
    assertThat(summaries).last().isEqualTo(AreaSummary.getClassSchema());
  }

  @Test
  void recordsOfEveryReleasedTypeOpenAndLoseNothing() throws IOException, ClassNotFoundException {
    GenericData plain = new GenericData();
    for (Schema released : Formats.BY_FINGERPRINT.values()) {
      if (released.getType() != Schema.Type.RECORD) {
        continue;
      }
      Schema old = new Schema.Parser().parse(SchemaNormalization.toParsingForm(released));
      Wire<?> wire = wire(released);
      BinaryMessageDecoder<Object> oldReader = new BinaryMessageDecoder<>(plain, old);
      oldReader.addSchema(
          new Schema.Parser().parse(SchemaNormalization.toParsingForm(wire.schema())));
      for (Object record : new RandomData(old, 3, 1, true)) {
        byte[] stored = new BinaryMessageEncoder<>(plain, old).encode(record).array();

        assertThat(oldReader.decode(rewritten(wire, stored))).as(old.getName()).isEqualTo(record);
      }
    }
  }

  /** These do not rest on the format files, which could lack a type that was stored. */
  @Test
  void recordsThatTheFirstReleaseStoredOpen() throws IOException, ClassNotFoundException {
    Path file = Path.of("src/test/resources/io/catchflow/schemas/format-1-records.txt");
    Map<String, SpecificRecord> opened = new HashMap<>();

    for (String line : Files.readAllLines(file)) {
      if (!line.startsWith("#")) {
        byte[] stored = Base64.getDecoder().decode(line);
        Schema written = Wire.of(Landing.class).open(stored, id -> null).schema();
        opened.put(written.getName(), wire(written).decode(stored));
      }
    }

    assertThat(opened).hasSize(26);
    assertThat(((Rejection) opened.get("Rejection")).getOriginal())
        .isEqualTo(UTF_8.encode("{\"stock\":\"x\"}"));
  }

  private static Wire<?> wire(Schema type) throws ClassNotFoundException {
    return Wire.of(Class.forName(type.getFullName()).asSubclass(SpecificRecord.class));
  }

  private static <T extends SpecificRecord> byte[] rewritten(Wire<T> wire, byte[] stored) {
    return wire.encode(wire.decode(stored));
  }

  @Test
  void aRecordOfAnEarlierSchemaGetsTheDefaultsOfWhatItLacks() throws IOException {
    Schema earlier =
        new Schema.Parser()
            .parse(
                """
                {"type": "record", "name": "io.catchflow.schemas.Landing", "fields": [
                  {"name": "year", "type": "int"}, {"name": "revisedAt", "type": "long"}]}\
                """);
    GenericData.Record record = new GenericData.Record(earlier);
    record.put("year", 2020);
    record.put("revisedAt", 1_000_000L);
    byte[] bytes =
        new BinaryMessageEncoder<GenericData.Record>(new GenericData(), earlier)
            .encode(record)
            .array();

    Landing landing =
        new Wire<>(
                Landing.class,
                () -> Map.of(SchemaNormalization.parsingFingerprint64(earlier), earlier))
            .decode(bytes);

    assertThat(landing.getYear()).isEqualTo(2020);
    assertThat(landing.getRevisedAt()).isEqualTo("1970-01-01T00:00:01Z");
    assertThat(landing.getUnit()).isEqualTo("t");
  }
}
