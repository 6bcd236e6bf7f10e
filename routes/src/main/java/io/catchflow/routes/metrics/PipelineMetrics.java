package io.catchflow.routes.metrics;

import io.catchflow.processors.cells.Cells;
import io.catchflow.schemas.MethodResult;
import io.catchflow.schemas.NoEstimateReason;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Meter.MeterProvider;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.kafka.common.TopicPartition;

/** What the stages and folds of this instance have done. No tag holds users' text. */
public final class PipelineMetrics {
  private final MeterRegistry registry;
  private final MeterProvider<Counter> in;
  private final MeterProvider<Counter> out;
  private final MeterProvider<Counter> failures;
  private final MeterProvider<Timer> routes;
  private final MeterProvider<Timer> fits;
  private final Counter brokenFits;
  private final Timer latency;
  private final Map<String, Stall> stalls = new ConcurrentHashMap<>();

  public PipelineMetrics(MeterRegistry registry) {
    this.registry = registry;
    new UptimeMetrics().bindTo(registry);
    // There from the start, as Prometheus sees no increase in a series' first value.
    brokenFits =
        counter("catchflow.fit.failures", "Fits that a fault in a method ended").withTags();
    in = counter("catchflow.records.in", "Records taken from an input topic");
    out = counter("catchflow.records.out", "Records written by a stage or a fold");
    failures = counter("catchflow.route.failures", "Batches that failed and will be read again");
    routes =
        timer(
                "catchflow.route.duration",
                "Time for a batch, up to its commit",
                10,
                100,
                1000,
                10_000)
            .withRegistry(registry);
    fits =
        timer(
                "catchflow.fit.duration",
                "Time for one method on one stock",
                1,
                10,
                100,
                1000,
                10_000)
            .withRegistry(registry);
    latency =
        timer(
                "catchflow.status.latency",
                "Time from an input's Kafka timestamp to the status that it changed",
                1000,
                3000,
                10_000,
                30_000,
                100_000,
                300_000,
                3_600_000)
            .register(registry);
  }

  private MeterProvider<Counter> counter(String name, String description) {
    return Counter.builder(name).description(description).withRegistry(registry);
  }

  private static Timer.Builder timer(String name, String description, long... bucketMillis) {
    return Timer.builder(name)
        .description(description)
        .serviceLevelObjectives(
            LongStream.of(bucketMillis).mapToObj(Duration::ofMillis).toArray(Duration[]::new));
  }

  public Counter recordsIn(String topic) {
    return in.withTag("topic", topic);
  }

  public Counter recordsOut(String topic) {
    return out.withTag("topic", topic);
  }

  /** Counts records that were written, given the topic of each. */
  public void written(Stream<String> topics) {
    topics
        .collect(Collectors.groupingBy(topic -> topic, Collectors.counting()))
        .forEach((topic, count) -> recordsOut(topic).increment(count.doubleValue()));
  }

  public Counter routeFailures(String route) {
    return failures.withTag("route", route);
  }

  public Timer routeDuration(String route) {
    return routes.withTag("route", route);
  }

  public void fitted(MethodResult result, Duration took) {
    String outcome = result.getReason() == null ? "estimate" : Cells.text(result.getReason());
    fits.withTags("method", result.getMethod(), "outcome", outcome).record(took);
    if (result.getReason() == NoEstimateReason.FAILED) {
      brokenFits.increment();
    }
  }

  public Timer ecosystemDuration() {
    return timer(
            "catchflow.ecosystem.duration",
            "Time for one area's or roll-up's year",
            1,
            10,
            100,
            1000)
        .register(registry);
  }

  public Counter unplacedTiles() {
    return Counter.builder("catchflow.tiles.unplaced")
        .description("Times that a tile was counted in a block and lay over no area")
        .register(registry);
  }

  public void published(Instant changedAt) {
    latency.record(Duration.between(changedAt, Instant.now()));
  }

  public void watchLag(String stage, Supplier<Number> records) {
    Gauge.builder("catchflow.consumer.lag", records)
        .description("Offsets that a stage has yet to commit, over all instances")
        .tag("stage", stage)
        .register(registry);
    Gauge.builder("catchflow.consumer.stalled", () -> stall(stage).longest().toSeconds())
        .description("Time that a stage has left a record waiting, over all instances")
        .baseUnit("seconds")
        .tag("stage", stage)
        .register(registry);
  }

  /** Notes the offset that a stage has committed in each partition where a record waits for it. */
  public void waiting(String stage, Map<TopicPartition, Long> commits) {
    stall(stage).observe(commits, registry.config().clock().monotonicTime());
  }

  private Stall stall(String stage) {
    return stalls.computeIfAbsent(stage, name -> new Stall());
  }
}
