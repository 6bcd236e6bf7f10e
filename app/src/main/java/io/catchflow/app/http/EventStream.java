package io.catchflow.app.http;

import io.catchflow.app.export.RecordJson;
import io.catchflow.app.pages.Briefs;
import io.catchflow.routes.results.Boundaries;
import io.catchflow.routes.results.RejectedLine;
import io.catchflow.schemas.AreaSummary;
import io.catchflow.schemas.EcosystemStatus;
import io.catchflow.schemas.Indicator;
import io.catchflow.schemas.Rejection;
import io.catchflow.schemas.StatusRevision;
import io.catchflow.schemas.StockStatus;
import java.io.IOException;
import java.io.Writer;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/**
 * Server-sent events. Nothing is replayed: a client loads the lists once its stream is open, and a
 * client that falls far behind is cut off, so that it connects and loads again.
 */
final class EventStream {
  static final String MEDIA_TYPE = "text/event-stream";

  /** Several events for each of the world's stocks. All clients share one copy of each. */
  private static final int MAX_BEHIND = 50_000;

  private static final Duration HEARTBEAT = Duration.ofSeconds(5);
  private static final Duration HEALTH_INTERVAL = Duration.ofMillis(500);

  private record Client(BlockingQueue<String> events, Thread writer) {}

  private final int maxClients;
  private final Semaphore places;
  private final Supplier<Map<String, Object>> health;
  private final Set<Client> clients = ConcurrentHashMap.newKeySet();

  EventStream(int maxClients, Supplier<Map<String, Object>> health) {
    this.maxClients = maxClients;
    this.places = new Semaphore(maxClients);
    this.health = health;
  }

  /** Tells every client of what was added to the results. It never blocks. */
  void announce(Object added) {
    if (clients.isEmpty()) {
      return;
    }
    String event = eventFor(added);
    clients.forEach(client -> offer(event, client));
  }

  private void offer(String event, Client client) {
    if (!client.events().offer(event) && clients.remove(client)) {
      client.writer().interrupt();
    }
  }

  private static String eventFor(Object added) {
    if (added instanceof StockStatus stock) {
      return stock.getRemoved()
          ? event("removed", Map.of("stock", stock.getStock(), "revision", stock.getRevision()))
          : event("stock", Briefs.stock(stock));
    }
    if (added instanceof Rejection it) {
      return event("settled", Map.of("source", it.getSource(), "line", it.getLine()));
    }
    if (added instanceof StatusRevision revision) {
      return event("revision", revision);
    }
    if (added instanceof Indicator row) {
      return event("indicator", Map.of("list", row.getList()));
    }
    if (added instanceof Boundaries) {
      return event("boundaries", Map.of());
    }
    if (added instanceof AreaSummary area) {
      return event("area", Map.of("area", area.getArea()));
    }
    if (added instanceof EcosystemStatus it) {
      return event(
          "ecosystem",
          Map.of(
              "scope", it.getScope(),
              "division", it.getDivision(),
              "area", it.getArea(),
              "year", it.getYear()));
    }
    return event("rejected", Briefs.rejection((RejectedLine) added));
  }

  private static String event(String name, Object data) {
    return "event: " + name + "\ndata: " + RecordJson.of(data) + "\n\n";
  }

  /** The answer holds a place until it is done. */
  Response open() {
    if (!places.tryAcquire()) {
      return Response.error(
              503, maxClients + " event streams are open, which is the setting http.max-streams")
          .with("Retry-After", "30");
    }
    // Joined before the headers go out, so that a client which then loads the lists misses nothing.
    Client client = new Client(new LinkedBlockingQueue<>(MAX_BEHIND), Thread.currentThread());
    clients.add(client);
    return Response.of(MEDIA_TYPE, to -> feed(client, to))
        .with("X-Accel-Buffering", "no")
        .whenDone(
            () -> {
              clients.remove(client);
              places.release();
            });
  }

  private void feed(Client client, Writer to) throws IOException {
    to.write("retry: 2000\n\n");
    Map<String, Object> told = Map.of();
    long toldAt = 0;
    try {
      while (true) {
        Map<String, Object> now = health.get();
        if (!now.equals(told) || System.nanoTime() - toldAt > HEARTBEAT.toNanos()) {
          to.write(event("health", now));
          told = now;
          toldAt = System.nanoTime();
        }
        to.flush();
        String event = client.events().poll(HEALTH_INTERVAL.toMillis(), TimeUnit.MILLISECONDS);
        for (; event != null; event = client.events().poll()) {
          to.write(event);
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
