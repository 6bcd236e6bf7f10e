package io.catchflow.routes.stages;

import io.catchflow.processors.census.CensusCleaner;
import io.catchflow.processors.cleaning.Cleaner;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.routes.delivery.Batch;
import io.catchflow.routes.metrics.PipelineMetrics;
import io.catchflow.routes.topics.Broadcast;
import io.catchflow.routes.topics.ClusterException;
import io.catchflow.routes.topics.Outgoing;
import io.catchflow.routes.topics.Topics;
import io.catchflow.schemas.Rejection;
import io.catchflow.schemas.internal.BlockFact;
import io.catchflow.schemas.internal.Claim;
import io.micrometer.core.instrument.Counter;
import java.util.List;
import java.util.function.Function;

/** The part of the route {@code clean-input} that takes tiles and boundaries. */
final class SpatialCleaning {

  private final Function<Rejection, Outgoing> toRejected;
  private final Topics topics;
  private final Broadcast<BlockFact> toEveryBlock;
  private final Counter tiles;
  private final Counter geometries;
  private final String tileTopic;
  private final String geometryTopic;

  SpatialCleaning(
      Topics topics,
      int blockPartitions,
      Function<Rejection, Outgoing> toRejected,
      PipelineMetrics metrics) {
    this.topics = topics;
    this.toRejected = toRejected;
    toEveryBlock = new Broadcast<>(topics.blockFacts(), blockPartitions);
    tileTopic = topics.tiles().name();
    geometryTopic = topics.geometries().name();
    tiles = metrics.recordsIn(tileTopic);
    geometries = metrics.recordsIn(geometryTopic);
  }

  boolean takes(Batch.Item item) {
    return isGeometry(item)
        || (item.partition().topic().equals(tileTopic) && topics.isTile(item.value()));
  }

  private boolean isGeometry(Batch.Item item) {
    return item.partition().topic().equals(geometryTopic);
  }

  List<Outgoing> toFactsOrRejection(Batch.Item item) {
    Cleaner.Origin origin = item.origin();
    Claim claim = new Claim(item.partition().partition(), origin.offset());
    BadInput problem;
    try {
      if (isGeometry(item)) {
        geometries.increment();
        byte[] value = topics.inputValues().selfContained(topics.geometries().wire(), item.value());
        return toEveryBlock.records(
            CensusCleaner.geometry(value, claim, origin.timestamp()).fact());
      }
      tiles.increment();
      byte[] value = topics.inputValues().selfContained(topics.tiles().wire(), item.value());
      CensusCleaner.Accepted tile = CensusCleaner.tile(value, claim, origin.timestamp());
      return tile.blocks().stream()
          .map(block -> topics.blockFacts().record(Integer.toString(block.index()), tile.fact()))
          .toList();
    } catch (BadInput e) {
      problem = e;
    } catch (ClusterException e) {
      // The registry failed, and not the record.
      throw e;
    } catch (RuntimeException e) {
      problem = Cleaner.defect(e, origin);
    }
    return List.of(
        toRejected.apply(problem.at(origin.source(), origin.offset(), item.value(), new byte[0])));
  }
}
