package io.catchflow.routes.registry;

import io.catchflow.routes.topics.ClusterException;
import io.catchflow.routes.topics.Registry;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.avro.Schema;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A registry whose answers are remembered, and whose outages are waited for. Safe for any number of
 * threads.
 *
 * <p>Only the registry's own word that it has no such schema counts against a record. That word is
 * not remembered, since the id may be given out a moment later.
 */
public final class SchemaRegistry implements Registry, AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(SchemaRegistry.class);
  private static final Duration COMMAND_PATIENCE = Duration.ofSeconds(3);
  private static final long FIRST_PAUSE_MILLIS = 100;
  private static final long LONGEST_PAUSE_MILLIS = 2000;

  private interface Request<T> {
    T send() throws RegistryApi.Failure, InterruptedException;
  }

  private final Map<Integer, Schema> schemas = new ConcurrentHashMap<>();
  private final Map<String, Integer> ids = new ConcurrentHashMap<>();
  private final Map<Thread, String> waiting = new ConcurrentHashMap<>();
  private final CompletableFuture<Void> closed = new CompletableFuture<>();
  private final RegistryAccess access;
  private final RegistryApi api;
  private final boolean service;

  /**
   * Asks nothing yet.
   *
   * @param service whether to wait through an outage however long it lasts, rather than some
   *     seconds
   */
  public SchemaRegistry(RegistryAccess access, boolean service) {
    this.access = access;
    this.api = new RegistryApi(access, closed);
    this.service = service;
  }

  @Override
  public Schema schema(int id) {
    Schema known = schemas.get(id);
    if (known != null) {
      return known;
    }
    // A record is waiting, and credentials or a certificate can be mended at the other end.
    Schema schema = ask("give schema " + id, service, () -> api.schema(id));
    schemas.put(id, schema);
    return schema;
  }

  @Override
  public OptionalInt id(String subject, Schema schema) {
    Integer id = ids.get(subject);
    if (id == null) {
      id = ask("register " + subject, false, () -> api.register(subject, schema));
      schemas.put(id, schema);
      ids.put(subject, id);
    }
    return OptionalInt.of(id);
  }

  /** Why records are being held back, if they are. */
  public Optional<String> trouble() {
    return waiting.values().stream()
        .findAny()
        .map(why -> "waiting for the schema registry: " + why);
  }

  private <T> T ask(String what, boolean outlastRefusals, Request<T> request) {
    String failed = "The schema registry at " + access + " did not " + what;
    long start = System.nanoTime();
    long pause = FIRST_PAUSE_MILLIS;
    try {
      do {
        try {
          return request.send();
        } catch (RegistryApi.Failure e) {
          boolean tired = !service && System.nanoTime() - start > COMMAND_PATIENCE.toNanos();
          if (tired || (e.refusal && !outlastRefusals)) {
            throw new ClusterException(failed + ": " + e.getMessage(), null);
          }
          if (waiting.put(Thread.currentThread(), "" + e.getMessage()) == null && service) {
            LOG.warn("{}: {}. Waiting for it; no record is lost", failed, e.getMessage());
          }
        }
        pause = Math.min(2 * pause, LONGEST_PAUSE_MILLIS);
      } while (staysOpenFor(pause));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      waiting.remove(Thread.currentThread());
    }
    throw new ClusterException(failed + " before the stop", null);
  }

  private boolean staysOpenFor(long millis) throws InterruptedException {
    try {
      closed.get(millis, TimeUnit.MILLISECONDS);
      return false;
    } catch (TimeoutException | ExecutionException e) {
      return true;
    }
  }

  /** Ends every wait. What is remembered can still be used. */
  @Override
  public void close() {
    closed.complete(null);
  }
}
