package io.catchflow.app.export;

import static org.assertj.core.api.Assertions.assertThat;

import io.catchflow.studies.output.CsvOut;
import java.nio.ByteBuffer;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextOutputTest {
  @ParameterizedTest
  @CsvSource({
    "0,0",
    "1.23456789,1.23457",
    "-0.000123456789,-0.000123457",
    "98765432.1,98765400",
    "9.9999999,10"
  })
  void estimatesHaveSixDigitsAndNoExponent(double value, String text) {
    assertThat(CsvOut.rounded(value)).isEqualTo(text);
  }

  @Test
  void jsonKeepsAnyBytesAndCannotDriveATerminal() {
    Object values = List.of("é\n\u009b", ByteBuffer.wrap(new byte[] {(byte) 0xff}), 1.5);

    assertThat(RecordJson.of(values)).isEqualTo("[\"é\\n\\u009b\",{\"base64\":\"/w==\"},1.5]");
  }
}
