package io.catchflow.benchmarks.pipeline;

import io.catchflow.app.broker.DataFolder;
import io.catchflow.app.broker.EmbeddedBroker;
import io.catchflow.checks.processes.Wait;
import io.catchflow.models.catalogue.MethodCatalogue;
import io.catchflow.models.status.ClassLimits;
import io.catchflow.processors.assessment.Recipes;
import io.catchflow.processors.kinds.InputKinds;
import io.catchflow.processors.progress.Progress;
import io.catchflow.routes.folds.BurstTiming;
import io.catchflow.routes.metrics.PipelineMetrics;
import io.catchflow.routes.pipeline.Pipeline;
import io.catchflow.routes.pipeline.PipelineOptions;
import io.catchflow.routes.pipeline.Sender;
import io.catchflow.routes.topics.ClientProperties;
import io.catchflow.routes.topics.Cluster;
import io.catchflow.routes.topics.Instance;
import io.catchflow.routes.topics.Topic;
import io.catchflow.routes.topics.TopicLayout;
import io.catchflow.routes.topics.TopicReader;
import io.catchflow.routes.topics.Topics;
import io.catchflow.schemas.Landing;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.hipparchus.stat.StatUtils;

/**
 * Times landings from their topic to folded series, beside two loops that copy them to another
 * topic. The three take turns on one embedded broker, with new topics each time.
 *
 * <p>The landings are written in one transaction, so they all appear as the clock starts.
 */
public final class Ingest {
  private static final int WARM_UP_ROUNDS = 5;
  private static final int ROUNDS = 5;
  private static final double TARGET = 1 / 3.0;
  private static final TopicLayout LAYOUT = new TopicLayout(1, 1);

  private final List<Landing> landings;
  private final long stocks;

  private Ingest(List<Landing> landings) {
    this.landings = landings;
    stocks = landings.stream().map(Landing::getStock).distinct().count();
  }

  /** Takes a file or a folder of landings. */
  public static void main(String[] args) throws IOException {
    Ingest ingest = new Ingest(Landings.in(Path.of(args[0])));
    double[] bare = new double[ROUNDS];
    double[] safe = new double[ROUNDS];
    double[] ours = new double[ROUNDS];
    System.out.printf("%-8s %12s %12s %12s%n", "seconds", "bare loop", "safe loop", "ingest");
    for (int round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
      try (DataFolder folder = DataFolder.temporary();
          EmbeddedBroker broker = new EmbeddedBroker(folder, 0)) {
        int at = Math.max(0, round);
        bare[at] = ingest.copy(broker, false);
        safe[at] = ingest.copy(broker, true);
        ours[at] = ingest.pipeline(broker, folder);
        System.out.printf(
            "%-8s %12.2f %12.2f %12.2f%n",
            round < 0 ? "warm-up" : round + 1, bare[at], safe[at], ours[at]);
      }
    }
    System.out.printf("Ingest: %.0f records a second%n", ingest.rate(ours));
    System.out.printf("That is %.2f of the bare loop's%n", ingest.rate(ours) / ingest.rate(bare));
    System.exit(ingest.compare("safe loop", safe, ours) ? 0 : 1);
  }

  private double rate(double[] seconds) {
    return landings.size() / StatUtils.percentile(seconds, 50);
  }

  private boolean compare(String name, double[] loop, double[] ours) {
    double share = rate(ours) / rate(loop);
    System.out.printf(
        "That is %.2f of the %s's %.0f. At least a third: %s%n",
        share, name, rate(loop), share >= TARGET ? "yes" : "NO");
    return share >= TARGET;
  }

  /**
   * Copies the records without decoding them.
   *
   * @param safe whether to wait for each poll's writes and commit its offsets, and so lose nothing
   *     in a crash; the bare loop commits nothing and waits once, at the end
   */
  private double copy(EmbeddedBroker broker, boolean safe) {
    String name = safe ? "safe." : "bare.";
    try (Cluster cluster = connect(broker, name);
        Consumer<String, byte[]> consumer = cluster.newConsumer(Map.of("group.id", name));
        Sender sender = new Sender(cluster)) {
      Topic<?> from = cluster.topics().input(InputKinds.LANDINGS);
      Topic<?> to = cluster.topics().facts();
      LAYOUT.createAbsent(cluster, List.of(from, to));
      consumer.assign(cluster.partitions(List.of(from)));
      consumer.poll(Duration.ofMillis(100));
      long start = release(cluster);
      for (int copied = 0; copied < landings.size(); ) {
        for (ConsumerRecord<String, byte[]> record : consumer.poll(Duration.ofSeconds(1))) {
          sender.send(new ProducerRecord<>(to.name(), record.key(), record.value()));
          copied++;
        }
        if (safe) {
          sender.confirm();
          consumer.commitSync();
        }
      }
      sender.confirm();
      return (System.nanoTime() - start) / 1e9;
    }
  }

  /** Ends when a reader sees the transaction that holds every stock's series. */
  private double pipeline(EmbeddedBroker broker, DataFolder folder) {
    PipelineOptions options =
        new PipelineOptions(
            Recipes.of(MethodCatalogue.defaults(), 1, ClassLimits.FAO, Map.of()),
            LAYOUT,
            BurstTiming.UNTIL_FLUSHED,
            1);
    PipelineMetrics metrics = new PipelineMetrics(new SimpleMeterRegistry());
    ExecutorService draining = Executors.newSingleThreadExecutor();
    try (Cluster cluster = connect(broker, "catchflow.");
        Pipeline pipeline =
            new Pipeline(cluster, new Instance(null, folder.streams(), true), options, metrics);
        TopicReader series = new TopicReader(cluster, List.of(cluster.topics().stockSeries()))) {
      pipeline.drain(Progress.SILENT);
      Set<String> folded = new HashSet<>();
      series.poll(record -> folded.add(record.key()));
      long start = release(cluster);
      AtomicBoolean timed = new AtomicBoolean();
      Future<?> drain = draining.submit(() -> pipeline.drain((step, done, total) -> stopIf(timed)));
      while (folded.isEmpty()) {
        series.poll(record -> folded.add(record.key()));
        pipeline.requireAlive();
      }
      double seconds = (System.nanoTime() - start) / 1e9;
      timed.set(true);
      Wait.until("the drain stops", drain::isDone);
      series.readCommitted(record -> folded.add(record.key()));
      if (folded.size() != stocks) {
        throw new AssertionError(folded.size() + " series came, for " + stocks + " stocks");
      }
      return seconds;
    } finally {
      draining.shutdown();
    }
  }

  /** The fits are not waited for. */
  private static void stopIf(AtomicBoolean timed) {
    if (timed.get()) {
      throw new CancellationException();
    }
  }

  private static Cluster connect(EmbeddedBroker broker, String prefix) {
    return Cluster.connect(new ClientProperties(broker.address(), Map.of()), new Topics(prefix));
  }

  /** Writes the landings, and returns the time at which they were let through. */
  @SuppressWarnings("FutureReturnValueIgnored") // A failed write fails the commit.
  private long release(Cluster cluster) {
    Topic<Landing> topic = cluster.topics().input(InputKinds.LANDINGS);
    try (Producer<String, byte[]> producer =
        cluster.newProducer(Map.of("transactional.id", topic.name()))) {
      producer.initTransactions();
      producer.beginTransaction();
      for (Landing landing : landings) {
        producer.send(topic.record(Objects.requireNonNull(landing.getStock()), landing).at(null));
      }
      producer.flush();
      System.gc();
      long start = System.nanoTime();
      producer.commitTransaction();
      return start;
    }
  }
}
