package io.catchflow.app.http;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.catchflow.routes.results.LiveResults;
import io.catchflow.routes.results.Results;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** The HTTP server. It listens from the start, and says that it is not ready until it is. */
public final class ApiServer implements AutoCloseable {
  static final String HEALTH = "/health";

  static {
    // The JDK's server takes these only as system properties, and has no limits without them.
    System.getProperties().putIfAbsent("sun.net.httpserver.maxReqTime", "30");
    System.getProperties().putIfAbsent("jdk.httpserver.maxConnections", "4096");
    System.getProperties().putIfAbsent("sun.net.httpserver.nodelay", "true");
  }

  private final Access access;
  private final EventStream events;
  private final List<Endpoint> endpoints = new ArrayList<>();
  private final HttpServer server;
  private final WriteTimeout timeout;
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private volatile @Nullable Results results;
  private volatile Supplier<Optional<String>> trouble = () -> Optional.of("starting");

  /**
   * Starts listening.
   *
   * @param metrics gives the meters in Prometheus' text format
   */
  public ApiServer(Access access, int maxStreams, Supplier<String> metrics) throws IOException {
    this.access = access;
    events = new EventStream(maxStreams, this::health);
    JsonSchemas schemas = new JsonSchemas();
    List<Endpoint> api = new ArrayList<>();
    api.addAll(new StockEndpoints(this::results, schemas).all());
    api.addAll(new AreaEndpoints(this::results, schemas).all());
    api.addAll(new ServiceEndpoints(this::results, schemas).all());
    api.addAll(ownEndpoints(metrics));
    api.add(
        new Endpoint(
            "/openapi.json",
            "This description.",
            List.of(),
            Response.JSON,
            Map.of("type", "object"),
            request -> Response.json(200, OpenApi.of(api, schemas))));
    endpoints.addAll(api);
    endpoints.addAll(new PageEndpoints(this::results).all());
    server = access.bind();
    timeout = new WriteTimeout(access.writeTimeout());
    server.createContext("/", this::handle);
    server.setExecutor(threads);
    server.start();
  }

  private List<Endpoint> ownEndpoints(Supplier<String> metrics) {
    Map<String, ?> flag = Map.of("type", "boolean");
    Map<String, ?> state =
        Map.of("ready", flag, "hasResults", flag, "reason", Map.of("type", "string"));
    return List.of(
        new Endpoint(
            "/api/events",
            "Server-sent events: health, stock, removed, revision, area, indicator, ecosystem,"
                + " boundaries, rejected and settled.",
            List.of(),
            EventStream.MEDIA_TYPE,
            Map.of("type", "string"),
            request -> events.open()),
        new Endpoint(
            HEALTH,
            "200 only when ready, else 503 with the reason. It needs no token.",
            List.of(),
            Response.JSON,
            Map.of("type", "object", "properties", state),
            request -> {
              Map<String, Object> health = health();
              return Response.json(health.containsKey("reason") ? 503 : 200, health);
            }),
        Endpoint.text(
            "/metrics",
            "The meters, for Prometheus.",
            "text/plain; version=0.0.4",
            to -> to.write(metrics.get())));
  }

  public int port() {
    return server.getAddress().getPort();
  }

  /** Where it listens, with a slash at the end. */
  public String url() {
    return access.url(port());
  }

  /** Opens the paths that give results, and sends events for those that follow. */
  public void show(LiveResults live) {
    live.tell(events::announce);
    results = live.results();
  }

  /** From now on {@code /health} is 200 whenever the check finds no trouble. */
  public void reportHealth(Supplier<Optional<String>> check) {
    trouble = check;
  }

  private Results results() {
    Results shown = results;
    if (shown == null) {
      throw new Refusal(503, "starting");
    }
    return shown;
  }

  private Map<String, Object> health() {
    Optional<String> reason = trouble.get();
    Map<String, Object> health = new TreeMap<>();
    health.put("ready", reason.isEmpty());
    health.put("hasResults", results != null);
    reason.ifPresent(text -> health.put("reason", text));
    return health;
  }

  private void handle(HttpExchange exchange) throws IOException {
    Response response = answer(exchange);
    try {
      Sending.send(response, exchange, timeout);
    } finally {
      response.done().run();
      timeout.run(exchange::close);
    }
  }

  private Response answer(HttpExchange exchange) {
    URI uri = exchange.getRequestURI();
    String path = Objects.requireNonNullElse(uri.getPath(), "");
    Optional<Response> refusal = access.refusal(exchange.getRequestHeaders());
    if (refusal.isPresent() && !path.equals(HEALTH)) {
      return refusal.get();
    }
    if (!List.of("GET", "HEAD").contains(exchange.getRequestMethod())) {
      return Response.error(405, "the API is read-only; send input through Kafka");
    }
    try {
      for (Endpoint endpoint : endpoints) {
        Optional<String> id = endpoint.match(path);
        if (id.isPresent()) {
          // A link to the dashboard may come back from a mail program with a query of its own.
          String query = path.startsWith("/api/") ? uri.getRawQuery() : null;
          return endpoint.answer().apply(Request.parse(id.get(), query, endpoint.parameters()));
        }
      }
      return Response.error(404, "nothing is here; /openapi.json lists what there is");
    } catch (Refusal e) {
      return e.response();
    } catch (RuntimeException e) {
      LoggerFactory.getLogger(ApiServer.class).error("Could not answer a request", e);
      return Response.error(500, "Catchflow could not answer; its log has the cause");
    }
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
    timeout.close();
  }
}
