package io.catchflow.benchmarks.soak;

import io.catchflow.checks.processes.Wait;
import io.catchflow.routes.topics.Cluster;
import io.catchflow.routes.topics.Topic;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.config.ConfigResource;
import org.hipparchus.stat.regression.SimpleRegression;

/**
 * Follows the size of a data folder under a steady stream of revisions. The compaction lag of a day
 * is cut to seconds, and there is one partition, so that it can level off within minutes.
 */
public final class Disk {
  private static final int STOCKS = 100;
  private static final int IN_A_SECOND = 50;
  private static final int SECONDS = 360;
  private static final int SECONDS_A_LINE = 30;
  private static final int LAG_MILLIS = 10_000;

  /** Of what is written. The input itself is kept for good. */
  private static final double MOST_KEPT = 0.1;

  /** The largest size that each segment has had. */
  private final Map<Path, Long> largest = new HashMap<>();

  private Disk() {}

  public static void main(String[] args) throws IOException {
    boolean met;
    try (SimulatedService served = new SimulatedService("--set=topics.partitions=1")) {
      shortenLag(served.cluster());
      served.load(STOCKS);
      served.drain();
      ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor();
      Future<?> stream = served.stream(STOCKS, IN_A_SECOND, clock);
      met = new Disk().follow(served.service().data()) && !stream.isDone();
      clock.shutdownNow();
    }
    System.exit(met ? 0 : 1);
  }

  private static void shortenLag(Cluster cluster) {
    AlterConfigOp lag =
        new AlterConfigOp(
            new ConfigEntry("min.compaction.lag.ms", Integer.toString(LAG_MILLIS)),
            AlterConfigOp.OpType.SET);
    Map<ConfigResource, Collection<AlterConfigOp>> changes = new HashMap<>();
    cluster.topics().all().stream()
        .filter(Topic::compacted)
        .forEach(
            topic ->
                changes.put(
                    new ConfigResource(ConfigResource.Type.TOPIC, topic.name()), List.of(lag)));
    Cluster.await(cluster.admin().incrementalAlterConfigs(changes).all(), "Could not set the lag");
  }

  /** Sets the growth of the second half beside what was written in it. */
  private boolean follow(Path data) throws IOException {
    SimpleRegression kept = new SimpleRegression();
    System.out.printf("%8s %12s %12s%n", "s", "MB written", "MB on disk");
    for (int second = 1; second <= SECONDS; second++) {
      Wait.millis(1000);
      double held = measure(data) / SimulatedService.MEGABYTE;
      double written =
          largest.values().stream().mapToLong(size -> size).sum() / SimulatedService.MEGABYTE;
      if (second > SECONDS / 2) {
        kept.addData(written, held);
      }
      if (second % SECONDS_A_LINE == 0) {
        System.out.printf("%8d %12.0f %12.0f%n", second, written, held);
      }
    }
    boolean met = kept.getSlope() <= MOST_KEPT;
    System.out.printf(
        "In the second half the folder grew by %.0f%% of what was written. At most %.0f%%: %s%n",
        100 * kept.getSlope(), 100 * MOST_KEPT, met ? "yes" : "NO");
    return met;
  }

  /** Files come and go meanwhile, which {@link File} takes in its stride. */
  private long measure(Path data) throws IOException {
    long bytes = 0;
    try (Stream<Path> partitions = Files.list(data.resolve("kafka"))) {
      for (Path partition : partitions.toList()) {
        for (File file : Objects.requireNonNullElse(partition.toFile().listFiles(), new File[0])) {
          long size = file.getName().contains(".log") ? file.length() : 0;
          bytes += size;
          if (file.getName().endsWith(".log")) {
            largest.merge(file.toPath(), size, Math::max);
          }
        }
      }
    }
    return bytes;
  }
}
