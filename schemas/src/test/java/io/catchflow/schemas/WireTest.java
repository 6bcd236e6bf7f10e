package io.catchflow.schemas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Arrays;
import java.util.HexFormat;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.message.BinaryMessageDecoder;
import org.junit.jupiter.api.Test;

class WireTest {
  private static final Wire<Landing> WIRE = Wire.of(Landing.class);
  private static final Landing LANDING =
      Landing.newBuilder()
          .setStock("Torsk Ø")
          .setYear(2020)
          .setTonnes(12.5)
          .setRevisedAt(Instant.parse("2021-03-04T05:06:07.000008Z"))
          .build();

  @Test
  void anyAvroReaderOpensWhatWeWrite() throws IOException {
    GenericRecord read =
        new BinaryMessageDecoder<GenericRecord>(new GenericData(), Landing.getClassSchema())
            .decode(WIRE.encode(LANDING));

    assertThat(read.get("stock")).isEqualTo("Torsk Ø");
    assertThat(read.get("tonnes")).isEqualTo(12.5);
  }

  @Test
  void weOpenWhatAvroWrites() throws IOException {
    assertThat(WIRE.decode(LANDING.toByteBuffer().array())).isEqualTo(LANDING);
  }

  @Test
  void refusesAnotherSchemaACutRecordAndTrailingBytes() {
    byte[] good = WIRE.encode(LANDING);
    byte[] area = Wire.of(Area.class).encode(Area.newBuilder().build());

    assertThatThrownBy(() -> WIRE.decode(area)).hasMessageContaining("Landing schema");
    assertThatThrownBy(() -> WIRE.decode(Arrays.copyOf(good, good.length - 3)))
        .hasMessageContaining("damaged");
    assertThatThrownBy(() -> WIRE.decode(Arrays.copyOf(good, good.length + 1)))
        .hasMessageContaining("damaged");
  }

  @Test
  void refusesAStringThatClaimsToBeLongerThanTheRecord() {
    byte[] twoGigabytes = {2, (byte) 0x80, (byte) 0x80, (byte) 0x80, (byte) 0xf0, 0x0e};
    byte[] bytes =
        ByteBuffer.allocate(16).put(WIRE.encode(LANDING), 0, 10).put(twoGigabytes).array();

    assertThatThrownBy(() -> WIRE.decode(bytes)).isInstanceOf(AvroRuntimeException.class);
  }

  @Test
  void confluentsFramingIsAZeroAndTheIdBeforeTheSameBody() {
    byte[] single = WIRE.encode(LANDING);
    byte[] framed = WIRE.encode(LANDING, 258);

    assertThat(framed).startsWith(0, 0, 0, 1, 2).hasSize(single.length - 5);
    assertThat(framed).endsWith(Arrays.copyOfRange(single, 10, single.length));
    assertThat(WIRE.decode(framed, id -> id == 258 ? WIRE.schema() : null)).isEqualTo(LANDING);
    assertThatThrownBy(() -> WIRE.decode(framed)).hasMessageContaining("needs a registry");
  }

  @Test
  void aLaterReleasesRecordIsReadThroughARegistryAndRefusedClearlyWithout() {
    Schema later =
        new Schema.Parser()
            .parse(
                """
                {"type": "record", "name": "io.catchflow.schemas.Landing", "fields": [
                  {"name": "gear", "type": "string"}, {"name": "year", "type": "int"},
                  {"name": "type", "type":
                    {"type": "enum", "name": "CatchType", "symbols": ["LANDED", "RELEASED"]}}]}\
                """);
    // "x", 2020 and the second symbol.
    String body = "0278" + "c81f" + "02";

    Landing read = WIRE.decode(HexFormat.of().parseHex("0000000007" + body), id -> later);

    assertThat(read.getYear()).isEqualTo(2020);
    assertThat(read.getType()).isEqualTo(CatchType.UNKNOWN);
    assertThatThrownBy(() -> WIRE.decode(HexFormat.of().parseHex("c301efcdab8967452301" + body)))
        .hasMessageContainingAll("fingerprint 0123456789abcdef", "upgrade");
  }

  @Test
  void millisecondsDoNotPassForMicroseconds() {
    Schema millis = new Schema.Parser().parse(WIRE.schema().toString().replace("micros", "millis"));

    assertThatThrownBy(() -> WIRE.decode(WIRE.encode(LANDING, 1), id -> millis))
        .hasMessageContaining("revisedAt: timestamp-millis cannot be read as timestamp-micros");
  }

  @Test
  void everyTypeAndFieldIsDocumentedAndHasADefault() {
    assertThat(FormatsTest.TODAY)
        .hasSizeGreaterThan(20)
        .allSatisfy(
            type -> {
              assertThat(type.getDoc()).as(type.getName()).isNotBlank();
              if (type.getType() == Schema.Type.ENUM) {
                assertThat(type.getEnumDefault()).as(type.getName()).isNotNull();
              } else {
                assertThat(type.getFields())
                    .allMatch(field -> field.doc() != null && field.hasDefaultValue());
              }
            });
  }
}
