package io.catchflow.benchmarks.soak;

import io.catchflow.checks.processes.Wait;
import io.catchflow.routes.topics.Cluster;
import io.catchflow.routes.topics.TopicReader;
import java.io.IOException;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Times a catch-only stock's revision to its status: alone, and behind stocks with surveys. */
public final class Headlines {
  private static final int SURVEYED = 40;
  private static final int ROUNDS = 3;
  private static final double TARGET_SECONDS = 2;

  /** So that the surveyed stocks' quiet period ends first. */
  private static final int HEAD_START_MILLIS = 300;

  private Headlines() {}

  public static void main(String[] args) throws IOException {
    double worst = Double.NEGATIVE_INFINITY;
    try (SimulatedService served = new SimulatedService()) {
      served.load(SURVEYED + 1);
      IntStream.range(0, SURVEYED).forEach(served::survey);
      served.drain();
      System.out.printf(
          "%-8s %8s %8s %22s%n", "seconds", "idle", "behind", "the last with a survey");
      for (int round = 1; round <= ROUNDS; round++) {
        double idle =
            Objects.requireNonNull(secondsAfter(0, served).get(SimulatedService.id(SURVEYED)));
        Map<String, Double> busy = secondsAfter(SURVEYED, served);
        double behind = Objects.requireNonNull(busy.get(SimulatedService.id(SURVEYED)));
        System.out.printf(
            "%-8d %8.2f %8.2f %22.2f%n", round, idle, behind, Collections.max(busy.values()));
        worst = Math.max(worst, behind - idle);
      }
    }
    boolean met = worst <= TARGET_SECONDS;
    System.out.printf(
        "At most %.2f s later than idle. Within %.0f s: %s%n",
        worst, TARGET_SECONDS, met ? "yes" : "NO");
    System.exit(met ? 0 : 1);
  }

  /**
   * Revises so many surveyed stocks and then the other, and gives the time to each one's status.
   */
  private static Map<String, Double> secondsAfter(int surveyed, SimulatedService served) {
    Cluster cluster = served.cluster();
    Map<String, Double> seconds = new HashMap<>();
    try (TopicReader statuses =
        new TopicReader(
            cluster, cluster.ends(cluster.partitions(List.of(cluster.topics().stockStatus()))))) {
      IntStream.range(0, surveyed).forEach(served::revise);
      Wait.millis(HEAD_START_MILLIS);
      long start = System.nanoTime();
      served.revise(SURVEYED);
      while (seconds.size() <= surveyed) {
        statuses.poll(status -> seconds.put(status.key(), (System.nanoTime() - start) / 1e9));
        served.service().jvm().requireAlive();
      }
    }
    served.drain();
    return seconds;
  }
}
