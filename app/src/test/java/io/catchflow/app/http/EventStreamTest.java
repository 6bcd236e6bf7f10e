package io.catchflow.app.http;

import static org.assertj.core.api.Assertions.assertThat;

import io.catchflow.schemas.AreaSummary;
import java.io.IOException;
import java.io.StringWriter;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class EventStreamTest {
  @Test
  @Timeout(60)
  void aClientThatDoesNotReadIsCutOffAndTextCannotForgeAnEvent() throws IOException {
    EventStream events = new EventStream(1, () -> Map.of("ready", true));
    Response response = events.open();
    AreaSummary area = AreaSummary.newBuilder().setArea("27\n\nevent: stock").build();
    events.announce(area);
    StringWriter sent =
        new StringWriter() {
          @Override
          public void flush() {
            for (int i = 0; toString().contains("area") && i <= 50_000; i++) {
              events.announce(area);
            }
          }
        };

    response.body().writeTo(sent);

    assertThat(Thread.interrupted()).isTrue();
    assertThat(sent.toString())
        .startsWith(
            """
            retry: 2000

            event: health
            data: {"ready":true}

            event: area
            data: {"area":"27\\n\\nevent: stock"}

            """);
  }
}
