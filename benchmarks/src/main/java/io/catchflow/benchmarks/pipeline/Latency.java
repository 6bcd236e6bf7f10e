package io.catchflow.benchmarks.pipeline;

import io.catchflow.checks.processes.Wait;
import io.catchflow.processors.kinds.InputKinds;
import io.catchflow.routes.pipeline.Sender;
import io.catchflow.routes.topics.ClientProperties;
import io.catchflow.routes.topics.Cluster;
import io.catchflow.routes.topics.Topic;
import io.catchflow.routes.topics.TopicReader;
import io.catchflow.routes.topics.Topics;
import io.catchflow.schemas.Landing;
import io.catchflow.schemas.StockStatus;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.hipparchus.stat.StatUtils;

/**
 * Times revisions from their producer to a subscriber of {@code stock-status}, through a {@code
 * serve} that holds the given data. The baseline is the same records' way to a subscriber of {@code
 * landings}.
 */
public final class Latency {
  private static final int REVISIONS = 600;
  private static final int IN_A_SECOND = 10;

  /** The default. */
  private static final Duration QUIET_PERIOD = Duration.ofSeconds(2);

  private static final Duration GIVE_UP = Duration.ofSeconds(REVISIONS / IN_A_SECOND + 60);
  private static final double TARGET_SECONDS = QUIET_PERIOD.toSeconds() + 1;

  private final Cluster cluster;
  private final Topic<Landing> landings;
  private final Map<String, Long> sentAt = new ConcurrentHashMap<>();
  private final Map<String, Double> toLanding = new HashMap<>();
  private final Map<String, Double> toStatus = new HashMap<>();
  private int fitted;

  private Latency(Cluster cluster) {
    this.cluster = cluster;
    landings = cluster.topics().input(InputKinds.LANDINGS);
  }

  /** Takes the file or folder that the service has loaded, and its broker's address. */
  public static void main(String[] args) throws IOException {
    List<Landing> revisions = revisions(Landings.in(Path.of(args[0])));
    boolean met;
    try (Cluster cluster =
        Cluster.connect(new ClientProperties(args[1], Map.of()), new Topics("catchflow."))) {
      met = new Latency(cluster).measure(revisions);
    }
    System.exit(met ? 0 : 1);
  }

  /** A tenth more for one landing of each of some stocks, taken at random. */
  private static List<Landing> revisions(List<Landing> all) {
    Map<String, Landing> byStock = new TreeMap<>();
    for (Landing landing : all) {
      Double tonnes = landing.getTonnes();
      if (tonnes != null && tonnes > 0) {
        byStock.put(
            landing.getStock(),
            Landing.newBuilder(landing).setTonnes(1.1 * tonnes).setRevisedAt(null).build());
      }
    }
    List<Landing> revisions = new ArrayList<>(byStock.values());
    Collections.shuffle(revisions, new Random(1));
    return revisions.subList(0, Math.min(REVISIONS, revisions.size()));
  }

  private boolean measure(List<Landing> revisions) {
    List<Topic<?>> topics = List.of(landings, cluster.topics().stockStatus());
    try (TopicReader reader = new TopicReader(cluster, cluster.ends(cluster.partitions(topics)))) {
      reader.poll(this::note);
      long start = System.nanoTime();
      CompletableFuture<Void> sending = CompletableFuture.runAsync(() -> send(revisions));
      while (toStatus.size() < revisions.size()) {
        reader.poll(this::note);
        if (System.nanoTime() - start > GIVE_UP.toNanos()) {
          sending.join();
          throw new AssertionError(revisions.size() - toStatus.size() + " statuses never came");
        }
      }
    }
    System.out.printf("%-32s %8s %8s %8s%n", "seconds to a subscriber of", "median", "99%", "most");
    print("landings (Kafka alone)", toLanding);
    boolean met = print("stock-status", toStatus) <= TARGET_SECONDS;
    System.out.printf(
        "%d revisions, %d of them to assessed stocks. 99%% within the quiet period plus 1 s, or"
            + " %.0f s: %s%n",
        revisions.size(), fitted, TARGET_SECONDS, met ? "yes" : "NO");
    return met;
  }

  private void send(List<Landing> revisions) {
    try (Sender sender = new Sender(cluster)) {
      for (Landing revision : revisions) {
        String stock = Objects.requireNonNull(revision.getStock());
        sentAt.put(stock, System.nanoTime());
        sender.send(landings.record(stock, revision), null);
        Wait.millis(1000 / IN_A_SECOND);
      }
      sender.confirm();
    }
  }

  private void note(ConsumerRecord<String, byte[]> record) {
    double seconds = (System.nanoTime() - Objects.requireNonNull(sentAt.get(record.key()))) / 1e9;
    if (record.topic().equals(landings.name())) {
      toLanding.put(record.key(), seconds);
    } else if (toStatus.putIfAbsent(record.key(), seconds) == null) {
      StockStatus status = cluster.topics().stockStatus().read(record.value());
      fitted += status.getBbmsy() == null ? 0 : 1;
    }
  }

  /** Returns the 99th percentile. */
  private static double print(String what, Map<String, Double> seconds) {
    double[] all = seconds.values().stream().mapToDouble(Double::doubleValue).toArray();
    double[] at = {
      StatUtils.percentile(all, 50), StatUtils.percentile(all, 99), StatUtils.max(all)
    };
    System.out.printf("%-32s %8.3f %8.3f %8.3f%n", what, at[0], at[1], at[2]);
    return at[1];
  }
}
