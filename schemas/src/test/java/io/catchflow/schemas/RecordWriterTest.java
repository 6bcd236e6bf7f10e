package io.catchflow.schemas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Arrays;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.generic.GenericData;
import org.apache.avro.message.BinaryMessageEncoder;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificRecord;
import org.apache.avro.util.RandomData;
import org.junit.jupiter.api.Test;

class RecordWriterTest {
  @Test
  void everyTypeIsWrittenAsAvroWritesIt() throws IOException, ClassNotFoundException {
    for (Schema type : FormatsTest.TODAY) {
      if (type.getType() == Schema.Type.RECORD) {
        compare(Class.forName(type.getFullName()).asSubclass(SpecificRecord.class));
      }
    }
  }

  private static <T extends SpecificRecord> void compare(Class<T> type) throws IOException {
    Wire<T> wire = Wire.of(type);
    Schema plain = new Schema.Parser().parse(SchemaNormalization.toParsingForm(wire.schema()));
    BinaryMessageEncoder<T> avro =
        new BinaryMessageEncoder<>(SpecificData.getForClass(type), wire.schema());
    for (Object random : new RandomData(plain, 20, 1, true)) {
      T record =
          wire.decode(new BinaryMessageEncoder<>(new GenericData(), plain).encode(random).array());
      assertThat(wire.encode(record)).as(type.getName()).isEqualTo(avro.encode(record).array());
    }
  }

  @Test
  void textBeyondAsciiAndTimesBefore1970AreWrittenAsAvroWritesThem() throws IOException {
    Landing landing =
        Landing.newBuilder()
            .setStock("鱈 🐟 Ø".repeat(100))
            .setRevisedAt(Instant.parse("1969-12-31T23:59:59.999999Z"))
            .build();

    assertThat(Wire.of(Landing.class).encode(landing)).isEqualTo(landing.toByteBuffer().array());
  }

  @Test
  void bytesAreWrittenFromTheirPositionWhichStaysWhereItIs() {
    ByteBuffer original = ByteBuffer.wrap(new byte[] {1, 2, 3}).position(1);
    Rejection rejection = Rejection.newBuilder().setOriginal(original).build();
    Wire<Rejection> wire = Wire.of(Rejection.class);

    ByteBuffer read = wire.decode(wire.encode(rejection)).getOriginal();

    assertThat(Arrays.copyOf(read.array(), read.limit())).containsExactly(2, 3);
    assertThat(original.position()).isEqualTo(1);
  }

  @Test
  void aNullWhereNoneMayStandIsNamed() {
    assertThatThrownBy(() -> Wire.of(Landing.class).encode(new Landing()))
        .isInstanceOf(AvroRuntimeException.class)
        .hasMessageContaining("Landing.unit");
  }
}
