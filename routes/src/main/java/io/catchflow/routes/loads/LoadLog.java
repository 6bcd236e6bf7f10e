package io.catchflow.routes.loads;

import io.catchflow.routes.pipeline.Sender;
import io.catchflow.routes.topics.Cluster;
import io.catchflow.routes.topics.Topic;
import io.catchflow.routes.topics.TopicReader;
import io.catchflow.routes.topics.Topics;
import io.catchflow.schemas.internal.Load;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import org.apache.kafka.common.errors.AuthorizationException;

/** The topic {@code loads}: which files were published, with what in them, and when. */
public final class LoadLog {

  /** Leaves room to tell apart the loads of one millisecond. */
  private static final long RANKS_IN_A_MILLISECOND = 100_000;

  /** In the order of their ranks, which is that of their sending. */
  private final List<Load> loads = new ArrayList<>();

  private long nextRank =
      System.currentTimeMillis() * RANKS_IN_A_MILLISECOND
          + ThreadLocalRandom.current().nextLong(RANKS_IN_A_MILLISECOND);

  private boolean readable = true;

  private LoadLog() {}

  /** Reads it. To a user who may only write, it is empty. */
  public static LoadLog read(Cluster cluster) {
    LoadLog log = new LoadLog();
    Topic<Load> topic = cluster.topics().loads();
    try (TopicReader reader = new TopicReader(cluster, List.of(topic))) {
      reader.readToEnd(
          record -> Optional.ofNullable(topic.decode(record.value())).ifPresent(log.loads::add));
    } catch (AuthorizationException denied) {
      log.readable = false;
    }
    log.loads.sort(Comparator.comparingLong(Load::getRank));
    return log;
  }

  /** What a file or a part of one is known by, wherever the command was run. */
  public static String nameOf(String source) {
    try {
      return Path.of(source).toAbsolutePath().normalize().toString();
    } catch (InvalidPathException ofAnArchivesMember) {
      return source;
    }
  }

  public boolean isReadable() {
    return readable;
  }

  public boolean isEmpty() {
    return loads.isEmpty();
  }

  /** A load that is yet to be sent. Its rank is above any offset, and marks its records. */
  public Load next(String source, String kind, String hash, Instant at) {
    return new Load(nameOf(source), kind, hash, at, at, nextRank++, List.of());
  }

  /** The loads of this file, or of a sheet or a member of it, oldest first. */
  public List<Load> of(String source) {
    String name = nameOf(source);
    return loads.stream().filter(load -> isPart(load.getSource(), name)).toList();
  }

  /** Whether the source is the file itself, or a sheet or member of it. */
  public static boolean isPart(String source, String file) {
    return source.equals(file) || source.startsWith(file + "!");
  }

  /**
   * The load that this one repeats: the last of its own file, or for a file of a new name, one of
   * any. A file that goes back to an earlier content has changed.
   */
  public Optional<Load> repeatedBy(Load load) {
    List<Load> ofKind = loads.stream().filter(it -> it.getKind().equals(load.getKind())).toList();
    List<Load> own = ofKind.stream().filter(it -> it.getSource().equals(load.getSource())).toList();
    return (own.isEmpty() ? ofKind : own.subList(own.size() - 1, own.size()))
        .stream()
            .filter(it -> it.getHash().equals(load.getHash()))
            .reduce((older, newer) -> newer)
            .map(it -> Load.newBuilder(it).setSource(load.getSource()).build());
  }

  /** To be called before the records are sent, so that a second try after a crash is a repeat. */
  public void record(Topics topics, Sender sender, List<Load> sending) {
    sending.stream()
        .filter(load -> !loads.contains(load))
        .forEach(load -> sender.send(topics.loads().record(load.getSource(), load), null));
    sender.confirm();
  }
}
