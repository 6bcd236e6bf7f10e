package io.catchflow.routes.delivery;

import io.catchflow.routes.metrics.PipelineMetrics;
import io.catchflow.routes.topics.ClusterException;
import io.catchflow.routes.topics.Outgoing;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.apache.kafka.clients.consumer.CommitFailedException;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.ApplicationRecoverableException;
import org.apache.kafka.common.errors.InconsistentGroupProtocolException;
import org.apache.kafka.common.errors.RebalanceInProgressException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The one error policy: a batch is committed only after every step has succeeded. If one fails,
 * Camel reconnects and reads the batch again.
 *
 * <p>The steps run on another thread while the consumer's own keeps polling, paused. So however
 * slow a fit is, the group never takes this instance for dead.
 */
final class AtLeastOnce {
  private static final Logger LOG = LoggerFactory.getLogger(AtLeastOnce.class);
  private static final Duration KEEP_ALIVE = Duration.ofMillis(200);
  private static final Duration BACKOFF = Duration.ofSeconds(1);

  /**
   * A broker that restarts fails a batch or two. This many failures in a row are something else.
   */
  private static final int STUCK_AFTER = 5;

  /** A commit waits this many pauses for a rebalance to end, rather than waste its batch. */
  private static final int MAX_COMMIT_TRIES = 100;

  /** A poll that fails is tried again within seconds, so after this long it has worked. */
  private static final Duration POLL_RECOVERED = Duration.ofSeconds(10);

  /** Failures in a row, which count until a batch succeeds or this time has passed. */
  private record Streak(int failures, Throwable last, Instant until) {
    boolean isCurrent() {
      return Instant.now().isBefore(until);
    }

    Streak then(Streak next) {
      return isCurrent() ? new Streak(failures + 1, next.last, next.until) : next;
    }
  }

  private final ExecutorService workers;
  private final PipelineMetrics metrics;
  private final Map<String, Streak> streaks = new ConcurrentHashMap<>();

  AtLeastOnce(ExecutorService workers, PipelineMetrics metrics) {
    this.workers = workers;
    this.metrics = metrics;
  }

  /** The error on which a route keeps failing, if one does. */
  Optional<Throwable> stuckOn() {
    return streaks.values().stream()
        .filter(streak -> streak.failures() >= STUCK_AFTER && streak.isCurrent())
        .map(Streak::last)
        .findAny();
  }

  /** What the consumer is to call, in place of the route itself. */
  Processor guard(String id, Processor steps, Delivery delivery) {
    Timer duration = metrics.routeDuration(id);
    Counter failures = metrics.routeFailures(id);
    Ownership ownership = new Ownership();
    return exchange -> {
      if (exchange.getMessage().getBody() == null) {
        pollFailed(id, errorOf(exchange));
        return;
      }
      long start = System.nanoTime();
      try {
        processAndCommit(exchange, steps, delivery, ownership);
        duration.record(Duration.ofNanos(System.nanoTime() - start));
        streaks.remove(id);
      } catch (ExecutionException | RuntimeException e) {
        failures.increment();
        streaks.merge(id, new Streak(1, e, Instant.MAX), Streak::then);
        LOG.warn(new ClusterException("A batch of " + id + " will be read again", e).getMessage());
        Thread.sleep(BACKOFF.toMillis());
        throw e;
      }
    };
  }

  /** Camel passes on a consumer's own error, as an exchange without a batch. */
  private void pollFailed(String id, Throwable error) throws InterruptedException {
    if (ClusterException.causedBy(error, InconsistentGroupProtocolException.class)) {
      // Its place in the group is kept for a session, so this passes by itself.
      LOG.warn("{} waits for an instance of another release to leave its group", id);
    } else {
      streaks.merge(id, new Streak(1, error, Instant.now().plus(POLL_RECOVERED)), Streak::then);
      LOG.warn(new ClusterException(id + " could not read from Kafka", error).getMessage());
    }
    Thread.sleep(BACKOFF.toMillis());
  }

  private static Throwable errorOf(Exchange exchange) {
    Throwable caught = exchange.getProperty(Exchange.EXCEPTION_CAUGHT, Throwable.class);
    return caught != null ? caught : Objects.requireNonNull(exchange.getException());
  }

  private void processAndCommit(
      Exchange exchange, Processor steps, Delivery delivery, Ownership ownership)
      throws ExecutionException, InterruptedException {
    Batch batch = Batch.unwrap(exchange);
    Consumer<?, ?> consumer = Batch.consumer(exchange);
    Batch selected = delivery.select(consumer, batch);
    Future<List<Outgoing>> work =
        workers.submit(
            () -> {
              List<Outgoing> records = Outbox.of(steps, exchange, selected);
              delivery.writeAhead(records);
              return records;
            });
    while (!isDone(work)) {
      keepAlive(consumer);
    }
    for (int tries = 1; ; tries++) {
      try {
        Batch owned = ownership.stillOwned(batch, consumer.assignment(), consumer::committed);
        if (!owned.items().isEmpty()) {
          delivery.commit(consumer, owned, work.get());
        }
        consumer.resume(consumer.paused());
        return;
      } catch (KafkaException e) {
        if (tries == MAX_COMMIT_TRIES || !isChangeOfMembers(e)) {
          throw e;
        }
        Thread.sleep(KEEP_ALIVE.toMillis());
        keepAlive(consumer);
      }
    }
  }

  /** A rebalance, or a transaction that another instance took for abandoned. */
  private static boolean isChangeOfMembers(KafkaException e) {
    return Stream.of(
            CommitFailedException.class,
            RebalanceInProgressException.class,
            ApplicationRecoverableException.class)
        .anyMatch(type -> ClusterException.causedBy(e, type));
  }

  private static boolean isDone(Future<?> work) throws ExecutionException, InterruptedException {
    try {
      work.get(KEEP_ALIVE.toMillis(), TimeUnit.MILLISECONDS);
      return true;
    } catch (TimeoutException e) {
      return false;
    }
  }

  /** A partition that is assigned during the poll is not paused, so its records are put back. */
  private static void keepAlive(Consumer<?, ?> consumer) {
    consumer.pause(consumer.assignment());
    ConsumerRecords<?, ?> early = consumer.poll(Duration.ZERO);
    for (TopicPartition partition : early.partitions()) {
      consumer.seek(partition, early.records(partition).get(0).offset());
    }
  }
}
