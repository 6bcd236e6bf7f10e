package io.catchflow.routes.stages;

import io.catchflow.processors.census.CensusCleaner;
import io.catchflow.processors.cleaning.BadInput;
import io.catchflow.processors.cleaning.Cleaner;
import io.catchflow.processors.tiles.TileRecords;
import io.catchflow.routes.metrics.PipelineMetrics;
import io.catchflow.routes.topics.Broadcast;
import io.catchflow.routes.topics.Cluster;
import io.catchflow.routes.topics.Outgoing;
import io.catchflow.routes.topics.Topics;
import io.catchflow.schemas.RejectionCause;
import io.catchflow.schemas.internal.BlockFact;
import io.catchflow.schemas.internal.Claim;
import io.micrometer.core.instrument.Counter;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The part of the route {@code clean-input} that takes tiles and boundaries. */
final class SpatialCleaning {
  private static final Logger LOG = LoggerFactory.getLogger(SpatialCleaning.class);

  private final Topics topics;
  private final Broadcast<BlockFact> toEveryBlock;
  private final Counter tiles;
  private final Counter geometries;

  SpatialCleaning(Cluster cluster, PipelineMetrics metrics) {
    topics = cluster.topics();
    toEveryBlock = new Broadcast<>(cluster, topics.blockFacts());
    tiles = metrics.recordsIn(topics.tiles().name());
    geometries = metrics.recordsIn(topics.geometries().name());
  }

  boolean takes(Batch.Item item) {
    return isGeometry(item)
        || (item.partition().topic().equals(topics.tiles().name())
            && TileRecords.isTile(item.value()));
  }

  private boolean isGeometry(Batch.Item item) {
    return item.partition().topic().equals(topics.geometries().name());
  }

  List<Outgoing> toFactsOrRejection(Batch.Item item) {
    Cleaner.Origin origin = item.origin();
    Claim claim = new Claim(item.partition().partition(), origin.offset());
    BadInput problem;
    try {
      if (isGeometry(item)) {
        geometries.increment();
        return toEveryBlock.records(
            CensusCleaner.geometry(item.value(), claim, origin.timestamp()).fact());
      }
      tiles.increment();
      CensusCleaner.Accepted tile = CensusCleaner.tile(item.value(), claim, origin.timestamp());
      return tile.blocks().stream()
          .map(block -> topics.blockFacts().record(Integer.toString(block.index()), tile.fact()))
          .toList();
    } catch (BadInput e) {
      problem = e;
    } catch (RuntimeException e) {
      // Cleaning does no I/O, so trying again would fail again, and block the partition for ever.
      LOG.error("Cleaning failed at {} offset {}", origin.source(), origin.offset(), e);
      String reason = "cleaning failed with " + e.getClass().getName() + "; please report this";
      problem = new BadInput(RejectionCause.OTHER, reason);
    }
    return List.of(
        topics.rejection(problem.at(origin.source(), origin.offset(), item.value(), new byte[0])));
  }
}
