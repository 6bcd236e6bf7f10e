package io.catchflow.checks.processes;

import io.catchflow.app.cli.Catchflow;
import io.catchflow.routes.topics.ClientProperties;
import io.catchflow.routes.topics.Cluster;
import io.catchflow.routes.topics.Topics;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code catchflow serve}, with a data folder and ports that it keeps over restarts. */
public final class Service implements AutoCloseable {
  private static final HttpClient HTTP = HttpClient.newHttpClient();
  private static final Duration HTTP_TIMEOUT = Duration.ofSeconds(30);

  private final Jvm jvm;
  private final Path data;
  private final int httpPort = Jvm.freePort();
  private final String servers;

  /**
   * Prepares it.
   *
   * @param cluster null for the embedded broker
   */
  public Service(
      Path folder, Path data, @Nullable String cluster, List<String> options, List<String> flags)
      throws IOException {
    this.data = data;
    Files.createDirectories(folder);
    List<String> arguments =
        new ArrayList<>(List.of("serve", "--data=" + data, "--http-port=" + httpPort));
    arguments.addAll(flags);
    if (cluster == null) {
      int port = Jvm.freePort();
      servers = "127.0.0.1:" + port;
      arguments.add("--kafka-port=" + port);
    } else {
      servers = cluster;
      arguments.add("--kafka=" + cluster);
    }
    jvm = new Jvm(folder, options, Catchflow.class.getName(), arguments);
  }

  public Jvm jvm() {
    return jvm;
  }

  public Path data() {
    return data;
  }

  public Cluster connect() {
    return Cluster.connect(new ClientProperties(servers, Map.of()), new Topics("catchflow."));
  }

  public void startAndAwait() throws IOException {
    jvm.start();
    awaitLog("Ready:");
  }

  public void awaitLog(String text) {
    Wait.until(
        "serve says " + text,
        () -> {
          jvm.requireAlive();
          return jvm.log().contains(text);
        });
  }

  public HttpResponse<String> get(String path) {
    URI uri = URI.create("http://127.0.0.1:" + httpPort + path);
    HttpRequest request = HttpRequest.newBuilder(uri).timeout(HTTP_TIMEOUT).build();
    return HTTP.sendAsync(request, HttpResponse.BodyHandlers.ofString()).join();
  }

  /** For each start of a line in {@code /metrics}, the sum of those lines, from one scrape. */
  public double[] meters(String... starts) {
    List<String> lines = get("/metrics").body().lines().toList();
    return Stream.of(starts)
        .mapToDouble(
            start ->
                lines.stream()
                    .filter(line -> line.startsWith(start))
                    .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
                    .sum())
        .toArray();
  }

  @Override
  public void close() {
    jvm.close();
  }
}
