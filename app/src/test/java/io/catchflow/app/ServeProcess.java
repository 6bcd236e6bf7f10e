package io.catchflow.app;

import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.catchflow.app.cli.Catchflow;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** {@code catchflow serve} in a process of its own, so that it can be killed. */
final class ServeProcess implements AutoCloseable {
  private static final Pattern READY =
      Pattern.compile("API at (http://[^/]+)/.*Kafka at (\\S+)\\R");

  private final HttpClient client = HttpClient.newHttpClient();
  private final Process process;
  private final String url;
  private final String servers;

  /** Returns when the process says that it is ready. */
  ServeProcess(Path folder, String... flags) throws IOException {
    Path log = Files.createTempFile(folder, "serve", ".log");
    ProcessBuilder command =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-cp",
            System.getProperty("java.class.path"),
            Catchflow.class.getName(),
            "serve",
            "--http-port=0",
            "--kafka-port=0",
            "--methods=cmsy");
    command.command().addAll(List.of(flags));
    process =
        command
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    Matcher ready = READY.matcher("");
    try {
      await()
          .atMost(Duration.ofMinutes(2))
          .until(() -> ready.reset(Files.readString(log)).find() || !process.isAlive());
      url = ready.group(1);
      servers = ready.group(2);
    } catch (RuntimeException e) {
      process.destroyForcibly();
      throw new AssertionError(Files.readString(log), e);
    }
  }

  TestBroker.Kafka kafka() {
    return new TestBroker.Kafka(servers, "catchflow.");
  }

  HttpResponse<String> request(String method, String path)
      throws IOException, InterruptedException {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(url + path))
            .method(method, HttpRequest.BodyPublishers.noBody())
            .build();
    return client.send(request, HttpResponse.BodyHandlers.ofString());
  }

  JsonNode json(String path) throws IOException, InterruptedException {
    return new ObjectMapper().readTree(request("GET", path).body());
  }

  /** As {@code kill -9} does. */
  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
