package io.catchflow.app.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.catchflow.app.wire.Certificate;
import io.catchflow.processors.refusal.UsageException;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** HTTPS, and clients that do not read. */
@Timeout(120)
class ConnectionsIT {
  @TempDir static Path folder;
  private static Certificate own;

  @BeforeAll
  static void makeCertificate() throws Exception {
    own = Certificate.make(folder, "own", "store-password");
  }

  private static Access access(boolean tls, String timeout) throws Exception {
    return TestAccess.of(
        "http.write-timeout=" + timeout,
        "http.tls-certificate=" + (tls ? own.pem() : ""),
        "http.tls-key=" + (tls ? own.key() : ""));
  }

  private static Socket ask(ApiServer api, boolean tls, String path) throws Exception {
    Socket socket = tls ? own.forClient().getSocketFactory().createSocket() : new Socket();
    socket.setReceiveBufferSize(4096);
    socket.connect(new InetSocketAddress("127.0.0.1", api.port()));
    socket.getOutputStream().write(("GET " + path + " HTTP/1.1\r\n\r\n").getBytes(UTF_8));
    return socket;
  }

  @Test
  void httpsIsServedFromTheGivenCertificate() throws Exception {
    try (ApiServer api = new ApiServer(access(true, "30s"), 1, () -> "meters")) {
      HttpClient client = HttpClient.newBuilder().sslContext(own.forClient()).build();
      HttpRequest request = HttpRequest.newBuilder(URI.create(api.url() + "metrics")).build();

      assertThat(api.url()).startsWith("https://127.0.0.1:");
      assertThat(client.send(request, HttpResponse.BodyHandlers.ofString()).body())
          .isEqualTo("meters");
    }
  }

  @Test
  void aKeyThatIsMissingOrAnothersIsRefusedAtTheStart() throws Exception {
    String certificate = "http.tls-certificate=" + own.pem();
    Path another = Certificate.make(folder, "another", "store-password").key();

    assertThatThrownBy(() -> TestAccess.of(certificate))
        .isInstanceOf(UsageException.class)
        .hasMessage("HTTPS needs http.tls-key too");
    assertThatThrownBy(() -> TestAccess.of(certificate, "http.tls-key=" + own.pem()))
        .hasMessageContaining("must hold a key in PEM");
    assertThatThrownBy(() -> TestAccess.of(certificate, "http.tls-key=" + another))
        .hasMessageContaining("its own RSA or EC key");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aClientThatNeverReadsIsCutOff(boolean tls) throws Exception {
    String answer = "x".repeat(20_000_000);
    CompletableFuture<Thread> writer = new CompletableFuture<>();
    try (ApiServer api =
            new ApiServer(
                access(tls, "200ms"),
                1,
                () -> writer.complete(Thread.currentThread()) ? answer : "");
        Socket socket = ask(api, tls, "/metrics")) {
      Thread thread = writer.get();

      await()
          .atMost(Duration.ofMinutes(1))
          .until(() -> !Arrays.toString(thread.getStackTrace()).contains("ApiServer"));
      assertThat(socket.getInputStream().readAllBytes().length).isLessThan(answer.length());
    }
  }

  @Test
  void anEventStreamOutlivesTheTimeoutWhileItIsRead() throws Exception {
    try (ApiServer api = new ApiServer(access(false, "100ms"), 1, () -> "");
        Socket socket = ask(api, false, "/api/events")) {
      BufferedReader events =
          new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
      assertThat(events.lines().anyMatch(line -> line.contains("starting"))).isTrue();

      // The stream looks at the health only every half second.
      api.reportHealth(Optional::empty);

      assertThat(events.lines().anyMatch(line -> line.contains("\"ready\":true"))).isTrue();
    }
  }
}
