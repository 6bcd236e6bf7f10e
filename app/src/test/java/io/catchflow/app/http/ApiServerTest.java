package io.catchflow.app.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.catchflow.processors.refusal.UsageException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class ApiServerTest {
  private static final String TOKEN = "a-token-for-this-test";

  private static ApiServer server(String... settings) throws IOException {
    return new ApiServer(TestAccess.of(settings), 1, () -> "");
  }

  /** Sends a request by hand, since Java's client will not name another host. */
  private static Socket ask(ApiServer api, String path, String header) throws IOException {
    Socket socket = new Socket("127.0.0.1", api.port());
    String request = "GET " + path + " HTTP/1.1\r\n" + header + "\r\n\r\n";
    socket.getOutputStream().write(request.getBytes(UTF_8));
    return socket;
  }

  private static int statusOn(Socket socket) throws IOException {
    String line =
        new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8)).readLine();
    return Integer.parseInt(line.split(" ")[1]);
  }

  private static int status(ApiServer api, String path, String header) throws IOException {
    try (Socket socket = ask(api, path, header)) {
      return statusOn(socket);
    }
  }

  private static int status(ApiServer api, String path) throws IOException {
    return status(api, path, "Host: localhost:1234");
  }

  @Test
  void healthIsGoodOnlyWhenReadyAndWithoutTrouble() throws IOException {
    try (ApiServer api = server()) {
      assertThat(status(api, "/health")).isEqualTo(503);
      assertThat(status(api, "/api/stocks")).isEqualTo(503);

      api.reportHealth(Optional::empty);
      assertThat(status(api, "/health")).isEqualTo(200);

      api.reportHealth(() -> Optional.of("Kafka does not answer"));
      assertThat(status(api, "/health")).isEqualTo(503);
    }
  }

  @Test
  void theDashboardIsServedFromTheStartUnderAContentSecurityPolicy() throws Exception {
    try (ApiServer api = server()) {
      URI uri = URI.create("http://127.0.0.1:" + api.port() + "/?from=mail");
      HttpResponse<String> page =
          HttpClient.newHttpClient()
              .send(HttpRequest.newBuilder(uri).build(), HttpResponse.BodyHandlers.ofString());

      assertThat(page.body()).contains("assets/dashboard.js").doesNotContain("//");
      assertThat(page.headers().firstValue("Content-Security-Policy").orElseThrow())
          .startsWith("default-src 'none'; script-src 'self';");
      assertThat(status(api, "/assets/charts.js")).isEqualTo(200);
      assertThat(status(api, "/assets/types.d.ts")).isEqualTo(404);
    }
  }

  @Test
  void aTokenIsNeededForAllButHealth(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("token"), "\ufeff" + TOKEN + "\r\n");
    String basic = Base64.getEncoder().encodeToString(("anyone:" + TOKEN).getBytes(UTF_8));
    try (ApiServer api = server("http.token-file=" + file)) {
      api.reportHealth(Optional::empty);

      assertThat(status(api, "/health")).isEqualTo(200);
      for (String path : new String[] {"/", "/metrics", "/api/events", "/api/stocks", "/nothing"}) {
        assertThat(status(api, path)).as(path).isEqualTo(401);
      }
      assertThat(status(api, "/metrics", "Authorization: Bearer " + TOKEN)).isEqualTo(200);
      assertThat(status(api, "/metrics", "Authorization: Basic " + basic)).isEqualTo(200);
      assertThat(status(api, "/metrics", "Authorization: Bearer " + TOKEN + "x")).isEqualTo(401);
      assertThat(status(api, "/metrics", "Authorization: Basic !")).isEqualTo(401);
    }
  }

  @Test
  void anAddressOffLoopbackNeedsATokenOrTheOptOut() {
    assertThatThrownBy(() -> TestAccess.of("http.host=0.0.0.0"))
        .isInstanceOf(UsageException.class)
        .hasMessageContainingAll("http.token-file", "http.open=1");
    assertThat(TestAccess.of("http.host=0.0.0.0", "http.open=1").url(80))
        .isEqualTo("http://0.0.0.0:80/");
    assertThat(TestAccess.of("http.host=0.0.0.0", "http.token=" + TOKEN).url(80))
        .isEqualTo("http://0.0.0.0:80/");
    assertThatThrownBy(() -> TestAccess.of("http.open=1", "http.token=" + TOKEN))
        .hasMessageContaining("one is set");
  }

  @Test
  void aWeakTokenIsRefusedWithoutBeingQuoted(@TempDir Path folder) throws IOException {
    assertThatThrownBy(() -> TestAccess.of("http.token=hunter2"))
        .hasMessageContaining("16 to")
        .hasMessageNotContaining("hunter2");
    Path empty = Files.writeString(folder.resolve("token"), "\n");
    assertThatThrownBy(() -> TestAccess.of("http.token-file=" + empty))
        .hasMessageContaining("16 to");
  }

  @Test
  void withoutATokenAnotherSitesNameIsRefused() throws IOException {
    try (ApiServer api = server();
        ApiServer open = server("http.open=1")) {
      assertThat(status(api, "/metrics", "Host: localhost.example")).isEqualTo(403);
      assertThat(status(api, "/metrics", "Host: [::1]:8080")).isEqualTo(200);
      assertThat(status(open, "/metrics", "Host: localhost.example")).isEqualTo(200);
    }
  }

  @Test
  void aStreamPastTheLimitIsRefusedUntilAnotherHasGone() throws IOException {
    try (ApiServer api = server()) {
      // A health that keeps changing keeps the server writing, so it soon finds a client gone.
      api.reportHealth(() -> Optional.of(Long.toString(System.nanoTime())));
      try (Socket first = ask(api, "/api/events", "Host: localhost")) {
        assertThat(statusOn(first)).isEqualTo(200);
        assertThat(status(api, "/api/events")).isEqualTo(503);
      }
      await().atMost(Duration.ofSeconds(60)).until(() -> status(api, "/api/events") == 200);
    }
  }
}
