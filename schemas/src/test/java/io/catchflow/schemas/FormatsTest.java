package io.catchflow.schemas;

import static org.assertj.core.api.Assertions.assertThat;

import io.catchflow.schemas.internal.Internal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.generic.GenericData;
import org.apache.avro.message.BinaryMessageEncoder;
import org.junit.jupiter.api.Test;

class FormatsTest {
  @Test
  void todaysSchemasAreOnRecord() throws IOException {
    List<Schema> types = List.copyOf(Internal.PROTOCOL.getTypes());
    Path draft =
        Files.writeString(
            Path.of("target/format-next.avsc"),
            SchemaNormalization.toParsingForm(Schema.createUnion(types)) + "\n");

    assertThat(types)
        .filteredOn(
            type ->
                !Formats.BY_FINGERPRINT.containsKey(SchemaNormalization.parsingFingerprint64(type)))
        .extracting(Schema::getName)
        .as("changed types; add schemas/%s to the resources, as the next format-N.avsc", draft)
        .isEmpty();
  }

  @Test
  void todaysSchemasCanReadEveryOneOnRecord() {
    assertThat(Formats.BY_FINGERPRINT.values())
        .isNotEmpty()
        .allSatisfy(
            written -> {
              Schema today = Internal.PROTOCOL.getType(written.getFullName());
              assertThat(
                      SchemaCompatibility.checkReaderWriterCompatibility(today, written)
                          .getResult()
                          .getIncompatibilities())
                  .isEmpty();
            });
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
