package io.catchflow.app.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import javax.net.ssl.SSLContext;

/**
 * As much of Confluent's REST API as Catchflow uses, on loopback. checks/registry tries a real one.
 */
final class MockRegistry implements AutoCloseable {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final InetSocketAddress ANY_PORT = new InetSocketAddress("127.0.0.1", 0);

  /** The id of each subject's schema. */
  final Map<String, Integer> subjects = new ConcurrentHashMap<>();

  final AtomicInteger requests = new AtomicInteger();

  /** The status of every answer, as from a proxy; zero to answer as a registry. */
  volatile int failWith;

  /** The header that a request must have; empty for none. */
  volatile String authorization = "";

  volatile boolean readOnly;

  private final List<Map<String, ?>> entries = new ArrayList<>();
  private final HttpServer server;

  MockRegistry() throws IOException {
    this(HttpServer.create(ANY_PORT, 0));
  }

  private MockRegistry(HttpServer server) {
    this.server = server;
    server.createContext("/", this::answer);
    server.start();
  }

  static MockRegistry withTls(SSLContext tls) throws IOException {
    HttpsServer server = HttpsServer.create(ANY_PORT, 0);
    server.setHttpsConfigurator(new HttpsConfigurator(tls));
    return new MockRegistry(server);
  }

  String url() {
    String scheme = server instanceof HttpsServer ? "https" : "http";
    return scheme + "://127.0.0.1:" + server.getAddress().getPort();
  }

  /** Keeps what a request for the id will be answered with, and returns the id. */
  synchronized int add(String subject, Map<String, ?> entry) {
    entries.add(entry);
    subjects.put(subject, entries.size());
    return entries.size();
  }

  private synchronized void answer(HttpExchange exchange) throws IOException {
    requests.incrementAndGet();
    String[] path = exchange.getRequestURI().getPath().split("/");
    String sent = Objects.toString(exchange.getRequestHeaders().getFirst("Authorization"), "");
    String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
    if (failWith != 0) {
      send(exchange, failWith, "<html>no</html>");
    } else if (!sent.equals(authorization)) {
      send(exchange, 401, Map.of("message", "refused: " + sent));
    } else if (path[1].equals("schemas")) {
      give(exchange, Integer.parseInt(path[3]));
    } else if (!path[1].equals("subjects")) {
      send(exchange, 404, Map.of("error_code", 0));
    } else if (body.isEmpty()) {
      give(exchange, subjects.getOrDefault(path[2], 0));
    } else if (path.length == 3) {
      Integer id = subjects.get(path[2]);
      send(
          exchange,
          id == null ? 404 : 200,
          id == null ? Map.of("error_code", 40401) : Map.of("id", id));
    } else if (readOnly) {
      send(exchange, 403, Map.of());
    } else {
      Map<String, ?> entry = Map.of("schema", JSON.readTree(body).get("schema").asText());
      send(exchange, 200, Map.of("id", add(path[2], entry)));
    }
  }

  private void give(HttpExchange exchange, int id) throws IOException {
    boolean known = id > 0 && id <= entries.size();
    send(exchange, known ? 200 : 404, known ? entries.get(id - 1) : Map.of("error_code", 40403));
  }

  private static void send(HttpExchange exchange, int status, Object body) throws IOException {
    byte[] bytes = JSON.writeValueAsBytes(body);
    exchange.sendResponseHeaders(status, bytes.length);
    exchange.getResponseBody().write(bytes);
    exchange.close();
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
