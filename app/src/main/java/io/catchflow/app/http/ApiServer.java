package io.catchflow.app.http;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.catchflow.processors.assessment.Headline;
import io.catchflow.routes.results.EcosystemTable;
import io.catchflow.routes.results.StatusTable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The HTTP server. It listens from the start, and says that it is not ready until it is. */
public final class ApiServer implements AutoCloseable {
  private static final String STOCKS = "/api/stocks";
  private static final String ECOSYSTEMS = "/api/ecosystems";

  private final HttpServer server;
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final Supplier<String> metrics;
  private volatile @Nullable StatusTable stocks;
  private volatile @Nullable EcosystemTable ecosystems;
  private volatile Supplier<Optional<String>> trouble = () -> Optional.of("starting");

  /**
   * Starts listening.
   *
   * @param metrics gives the meters in Prometheus' text format
   */
  public ApiServer(InetSocketAddress address, Supplier<String> metrics) throws IOException {
    this.metrics = metrics;
    server = HttpServer.create(address, 0);
    server.createContext("/", this::handle);
    server.setExecutor(threads);
    server.start();
  }

  public int port() {
    return server.getAddress().getPort();
  }

  /** Opens {@code /api/stocks}. */
  public void show(StatusTable table) {
    stocks = table;
  }

  /** Opens {@code /api/ecosystems}. */
  public void show(EcosystemTable table) {
    ecosystems = table;
  }

  /** From now on {@code /health} is 200 whenever the check finds no trouble. */
  public void reportHealth(Supplier<Optional<String>> check) {
    trouble = check;
  }

  private void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      String method = exchange.getRequestMethod();
      boolean head = method.equals("HEAD");
      Response response =
          head || method.equals("GET")
              ? answer(exchange.getRequestURI())
              : Response.error(405, "the API is read-only; send input through Kafka");
      byte[] body = response.body().getBytes(StandardCharsets.UTF_8);
      exchange.getResponseHeaders().set("Content-Type", response.contentType());
      exchange.getResponseHeaders().set("X-Content-Type-Options", "nosniff");
      exchange.getResponseHeaders().set("Cache-Control", "no-store");
      exchange.getResponseHeaders().set("Allow", "GET, HEAD");
      exchange.sendResponseHeaders(response.status(), head ? -1 : body.length);
      if (!head) {
        exchange.getResponseBody().write(body);
      }
    }
  }

  private Response answer(URI uri) {
    String path = uri.getPath();
    if (path.equals(STOCKS) || path.startsWith(STOCKS + "/")) {
      return stocks(
          path.substring(Math.min(path.length(), STOCKS.length() + 1)), uri.getRawQuery());
    }
    if (path.equals(ECOSYSTEMS) || path.startsWith(ECOSYSTEMS + "/")) {
      String id = path.substring(Math.min(path.length(), ECOSYSTEMS.length() + 1));
      return EcosystemResources.answer(ecosystems, id, uri.getRawQuery());
    }
    return switch (path) {
      case "/" -> index();
      case "/health" -> health();
      case "/metrics" ->
          new Response(200, "text/plain; version=0.0.4; charset=utf-8", metrics.get());
      default -> Response.error(404, "nothing is here; / lists what there is");
    };
  }

  private Response stocks(String id, @Nullable String rawQuery) {
    StatusTable table = stocks;
    if (table == null) {
      return Response.error(503, "starting");
    }
    if (id.isEmpty()) {
      return StockResources.list(table, rawQuery);
    }
    return rawQuery == null
        ? StockResources.one(table, id)
        : Response.error(400, "a stock takes no query; write a ? in its id as %3F");
  }

  private static Response index() {
    List<String> paths =
        List.of(STOCKS, STOCKS + "/ID", ECOSYSTEMS, ECOSYSTEMS + "/AREA", "/health", "/metrics");
    return Response.json(
        200, new TreeMap<>(Map.of("note", Headline.SCREENING_NOTE, "paths", paths)));
  }

  private Response health() {
    return trouble
        .get()
        .map(reason -> Response.json(503, new TreeMap<>(Map.of("ready", false, "reason", reason))))
        .orElseGet(() -> Response.json(200, Map.of("ready", true)));
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }
}
