package io.catchflow.routes.pipeline;

import io.catchflow.processors.progress.Progress;
import io.catchflow.processors.tiles.Tiles;
import io.catchflow.readers.grids.SpatialFiles;
import io.catchflow.routes.topics.Cluster;
import io.catchflow.routes.topics.Topics;
import io.catchflow.schemas.AreaGeometry;
import io.catchflow.schemas.GridTile;
import io.catchflow.schemas.Rejection;
import java.io.IOException;
import java.util.List;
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

  /** Returns once Kafka has acknowledged everything. It holds a few tiles at a time. */
  public static Sent publish(Cluster cluster, SpatialFiles files, Progress progress)
      throws IOException {
    Topics topics = cluster.topics();
    try (Sender sender = new Sender(cluster)) {
      for (AreaGeometry area : files.areas()) {
        sender.send(topics.geometries().record(area.getArea(), area), null);
      }
      SpatialPublisher publisher =
          new SpatialPublisher(topics, sender, progress, files.grids().tileCount());
      List<Rejection> unreadable = files.grids().forEachTile(publisher::send);
      Stream.of(files.rejections(), files.grids().unmatched(), unreadable)
          .flatMap(List::stream)
          .forEach(file -> sender.send(topics.rejection(file), null));
      sender.confirm();
      return new Sent(files.areas().size() + publisher.sent, unreadable);
    }
  }

  private void send(GridTile tile) {
    sender.send(topics.tiles().record(Tiles.identity(tile), tile), null);
    progress.update(STEP, ++sent, total);
  }
}
