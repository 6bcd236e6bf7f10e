package io.catchflow.checks.faults;

import io.catchflow.checks.processes.Service;
import io.catchflow.processors.kinds.InputKinds;
import io.catchflow.routes.topics.Cluster;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Utils;

/** Faults of an instance's process and its folder. */
final class ProcessFaults {
  private static final int PREPARE_COMMIT = 2;
  private static final int TAIL_BYTES = 1024;
  private static final Duration MAX_AIM = Duration.ofSeconds(10);

  /** In a record of the transaction log, the state follows the timeout: a fold's or a stage's. */
  private static final List<Integer> TIMEOUTS =
      List.of((int) Cluster.LONGEST_TRANSACTION.toMillis(), 30_000);

  private ProcessFaults() {}

  static void kill(Round round) throws IOException {
    round.anyMoment();
    round.service().jvm().kill();
    round.restart();
  }

  static void killInMidFit(Round round) throws IOException {
    round.feed().steps(round.random().nextInt(3));
    round.midFit(round.service());
    round.service().jvm().kill();
    round.restart();
  }

  /** The broker has then decided to commit, and has not yet written the partitions' markers. */
  static void killInCommit(Round round) throws IOException {
    Path log = round.service().data().resolve("kafka/__transaction_state-0");
    // A kill can come too late, and there is input for a few more tries.
    while (round.feed().hasStep()) {
      round.feed().step();
      try (FileChannel segment = FileChannel.open(lastSegment(log))) {
        if (awaitPrepareCommit(segment)) {
          round.service().jvm().kill();
          boolean hit = isPreparingCommit(segment);
          round.service().startAndAwait();
          if (hit) {
            return;
          }
        }
      }
    }
    throw new AssertionError("no kill fell within a commit");
  }

  private static Path lastSegment(Path log) throws IOException {
    try (Stream<Path> files = Files.list(log)) {
      return files
          .filter(file -> file.toString().endsWith(".log"))
          .max(Path::compareTo)
          .orElseThrow();
    }
  }

  private static boolean awaitPrepareCommit(FileChannel segment) throws IOException {
    long start = System.nanoTime();
    while (System.nanoTime() - start < MAX_AIM.toNanos()) {
      if (isPreparingCommit(segment)) {
        return true;
      }
      LockSupport.parkNanos(100_000);
    }
    return false;
  }

  private static boolean isPreparingCommit(FileChannel segment) throws IOException {
    ByteBuffer tail = ByteBuffer.allocate(TAIL_BYTES);
    int length = segment.read(tail, Math.max(0, segment.size() - TAIL_BYTES));
    for (int at = length - Integer.BYTES - 1; at >= 0; at--) {
      if (TIMEOUTS.contains(tail.getInt(at))) {
        return tail.get(at + Integer.BYTES) == PREPARE_COMMIT;
      }
    }
    return false;
  }

  /** All is lost but the embedded broker's topics, if it has any. */
  static void loseState(Round round) throws IOException {
    round.anyMoment();
    round.service().jvm().kill();
    try (Stream<Path> entries = Files.list(round.service().data())) {
      for (Path entry : entries.filter(path -> !path.endsWith("kafka")).toList()) {
        Utils.delete(entry.toFile());
      }
    }
    round.restart();
  }

  /** The last batches were read and then lost, and a waiting producer takes their offsets. */
  static void cutLog(Round round) throws IOException {
    round.service().jvm().kill();
    Cluster cluster = round.rig().cluster();
    String landings = cluster.topics().input(InputKinds.LANDINGS).name();
    try (DirectoryStream<Path> logs =
        Files.newDirectoryStream(round.service().data().resolve("kafka"), landings + "-*")) {
      for (Path log : logs) {
        try (FileChannel segment = FileChannel.open(lastSegment(log), StandardOpenOption.WRITE)) {
          segment.truncate(Math.max(0, segment.size() - 1));
        }
      }
    }
    round.feed().steps(Script.STEPS);
    round.service().startAndAwait();
    Rig.require(round.service().jvm().log().contains("Kafka has lost"), "the cut was not told");
  }

  static void sigterm(Round round) throws IOException {
    round.anyMoment();
    Round.terminate(round.service());
    Path mark = round.service().data().resolve("kafka/.kafka_cleanshutdown");
    Rig.require(Files.exists(mark), "the embedded broker did not stop cleanly");
    round.restart();
  }

  static void secondProcess(Round round) throws IOException {
    round.anyMoment();
    Service second = round.rig().addService(round.service().data());
    second.jvm().start();
    Rig.require(
        second.jvm().awaitExit() == 2 && second.jvm().log().contains("in use"),
        "a second process on the folder was not refused");
    round.rig().remove(second);
  }

  /** It wakes with old results in hand, after another instance has published later ones. */
  static void freeze(Round round) throws IOException {
    Service frozen = round.service();
    Service other = round.rig().addService(frozen.data().resolveSibling("data-other"));
    other.startAndAwait();
    ClusterFaults.awaitShared(round.rig().cluster(), 2);
    round.midFit(frozen);
    frozen.jvm().signal("STOP");
    round.rig().awaitStatuses(round.expected());
    frozen.jvm().signal("CONT");
    ClusterFaults.awaitShared(round.rig().cluster(), 2);
    round.rig().verify(round.expected());
    Round.terminate(other);
    round.rig().remove(other);
  }
}
