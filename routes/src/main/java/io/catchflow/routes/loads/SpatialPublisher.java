package io.catchflow.routes.loads;

import io.catchflow.processors.progress.Progress;
import io.catchflow.processors.series.Fingerprints;
import io.catchflow.processors.tiles.Tiles;
import io.catchflow.readers.grids.SpatialFiles;
import io.catchflow.routes.pipeline.Sender;
import io.catchflow.routes.topics.Cluster;
import io.catchflow.routes.topics.Topics;
import io.catchflow.schemas.AreaGeometry;
import io.catchflow.schemas.GridTile;
import io.catchflow.schemas.Rejection;
import io.catchflow.schemas.internal.Load;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Sends boundaries and tiles to the input topics, and bad files to {@code rejected}. */
public final class SpatialPublisher {
  private static final String STEP = "Publishing tiles";

  /**
   * What was sent.
   *
   * @param unreadable the files that failed only when their pixels were read
   */
  public record Sent(long records, List<Rejection> unreadable) {}

  private final Topics topics;
  private final Sender sender;
  private final Progress progress;
  private final long total;
  private long sent;

  private SpatialPublisher(Topics topics, Sender sender, Progress progress, long total) {
    this.topics = topics;
    this.sender = sender;
    this.progress = progress;
    this.total = total;
  }

  /**
   * Returns once Kafka has acknowledged everything. It holds a few tiles at a time.
   *
   * @param sources the files that were read. A tile may be made of several, so they count as one.
   */
  public static Sent publish(
      Cluster cluster,
      SpatialFiles files,
      List<Path> sources,
      LoadOptions options,
      Progress progress)
      throws IOException {
    if (sources.isEmpty()) {
      return new Sent(0, List.of());
    }
    Topics topics = cluster.topics();
    LoadLog log = LoadLog.read(cluster);
    Load load = dated(log, sources, options);
    long at = load.getLoadedAt().toEpochMilli();
    try (Sender sender = new Sender(cluster)) {
      log.record(topics, sender, List.of(load));
      for (AreaGeometry area : files.areas()) {
        sender.send(topics.geometries().record(area.getArea(), area), at);
      }
      SpatialPublisher publisher =
          new SpatialPublisher(topics, sender, progress, files.grids().tileCount());
      List<Rejection> unreadable = files.grids().forEachTile(tile -> publisher.send(tile, at));
      List<Rejection> rejections =
          Stream.of(files.rejections(), files.grids().unmatched(), unreadable)
              .flatMap(List::stream)
              .toList();
      rejections.forEach(file -> sender.send(topics.rejection(file), null));
      if (log.isReadable()) {
        List<String> names = sources.stream().map(Path::toString).toList();
        MendedFiles.settle(cluster, names, rejections, open -> true, sender);
      }
      sender.confirm();
      return new Sent(files.areas().size() + publisher.sent, unreadable);
    }
  }

  /** The load, with its first date if the files are as they were when they were last loaded. */
  private static Load dated(LoadLog log, List<Path> sources, LoadOptions options)
      throws IOException {
    MessageDigest digest = Fingerprints.digest();
    for (Path source : sources) {
      try (InputStream in = new DigestInputStream(Files.newInputStream(source), digest)) {
        in.transferTo(OutputStream.nullOutputStream());
      }
    }
    String first = sources.get(0).toString();
    String hash = HexFormat.of().formatHex(digest.digest());
    Load load = log.next(first, "grids", hash, Instant.now().truncatedTo(ChronoUnit.MILLIS));
    Optional<Load> earlier = options.asNew() ? Optional.empty() : log.repeatedBy(load);
    earlier.ifPresent(
        it ->
            options.sayUnchanged(
                first + (sources.size() > 1 ? " and others" : ""), it.getLoadedAt()));
    if (options.replace()) {
      options.say().accept("--replace withdraws rows of tables, and no tile or boundary");
    }
    return earlier.orElse(load);
  }

  private void send(GridTile tile, long timestampMillis) {
    sender.send(topics.tiles().record(Tiles.identity(tile), tile), timestampMillis);
    progress.update(STEP, ++sent, total);
  }
}
