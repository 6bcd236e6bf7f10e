package io.catchflow.app.http;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class ApiServerTest {
  private static int status(ApiServer api, String path) throws IOException, InterruptedException {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + api.port() + path)).build();
    return HttpClient.newHttpClient()
        .send(request, HttpResponse.BodyHandlers.discarding())
        .statusCode();
  }

  @Test
  void healthIsGoodOnlyWhenReadyAndWithoutTrouble() throws IOException, InterruptedException {
    try (ApiServer api = new ApiServer(new InetSocketAddress("127.0.0.1", 0), () -> "")) {
      assertThat(status(api, "/health")).isEqualTo(503);
      assertThat(status(api, "/api/stocks")).isEqualTo(503);

      api.reportHealth(Optional::empty);
      assertThat(status(api, "/health")).isEqualTo(200);

      api.reportHealth(() -> Optional.of("Kafka does not answer"));
      assertThat(status(api, "/health")).isEqualTo(503);
    }
  }
}
