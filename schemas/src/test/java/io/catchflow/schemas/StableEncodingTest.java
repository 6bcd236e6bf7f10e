package io.catchflow.schemas;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.message.BinaryMessageEncoder;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.Test;

/** Pins to format 1, since the fields that format 2 added stand for those that are yet to come. */
class StableEncodingTest {
  private final StableEncoding first = new StableEncoding(1);

  private static AreaYear.Builder year() {
    return AreaYear.newBuilder().setYear(2020).setStocks(3);
  }

  private static AreaSummary summary(AreaYear.Builder... years) {
    return AreaSummary.newBuilder()
        .setYears(Stream.of(years).map(AreaYear.Builder::build).toList())
        .build();
  }

  @Test
  void laterFieldsAtTheirDefaultsLeaveTheBytesThatAvroWroteBeforeThem() throws IOException {
    Schema old = Wire.of(AreaYear.class).history().get(0);
    GenericData.Record before = new GenericData.Record(old);
    before.put("year", 2020);
    before.put("stocks", 3);
    before.put("unassessed", 0);

    assertThat(old.getField("recentTonnes")).isNull();
    assertThat(ByteBuffer.wrap(first.encode(year().build())))
        .isEqualTo(new BinaryMessageEncoder<>(GenericData.get(), old).encode(before));
  }

  @Test
  void aLaterFieldCountsByItsValueItsNameAndItsPlace() {
    List<AreaSummary> different =
        List.of(
            summary(year(), year()),
            summary(year().setRecentTonnes(5.0), year()),
            summary(year().setRecentTonnes(6.0), year()),
            summary(year().setAssessedTonnes(5.0), year()),
            summary(year(), year().setRecentTonnes(5.0)));

    assertThat(different).extracting(s -> ByteBuffer.wrap(first.encode(s))).doesNotHaveDuplicates();
  }

  @Test
  void noDefaultOfAnyTypeAddsToTheBytes() {
    for (Schema type : FormatsTest.TODAY) {
      if (type.getType() == Schema.Type.RECORD) {
        SpecificData model = SpecificData.getForSchema(type);
        SpecificRecord plain = (SpecificRecord) model.newRecord(null, type);
        type.getFields()
            .forEach(
                field ->
                    plain.put(
                        field.pos(), model.deepCopy(field.schema(), model.getDefaultValue(field))));

        assertThat(new String(first.encode(plain), ISO_8859_1))
            .doesNotContain(type.getName() + ".");
      }
    }
  }
}
