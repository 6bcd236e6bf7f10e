package io.catchflow.routes.stages;

import io.catchflow.models.satellite.Block;
import io.catchflow.processors.census.CensusStage;
import io.catchflow.routes.delivery.Batch;
import io.catchflow.routes.metrics.PipelineMetrics;
import io.catchflow.routes.topics.Outgoing;
import io.catchflow.routes.topics.Topics;
import io.catchflow.schemas.internal.CensusFact;
import io.catchflow.schemas.internal.CensusJob;
import io.catchflow.schemas.internal.CensusPart;
import io.micrometer.core.instrument.Counter;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.camel.Exchange;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The steps of the route {@code count-production}. */
final class CensusSteps {
  private static final Logger LOG = LoggerFactory.getLogger(CensusSteps.class);

  private final Topics topics;
  private final CensusStage stage;
  private final Counter unplaced;

  CensusSteps(Topics topics, CensusStage.Inputs inputs, PipelineMetrics metrics) {
    this.topics = topics;
    this.stage = new CensusStage(inputs);
    this.unplaced = metrics.unplacedTiles();
  }

  /** A job that a later one in the same batch replaces is not worth a count. */
  synchronized void computeAndCountPixels(Exchange exchange) {
    Map<List<Integer>, CensusJob> latest = new LinkedHashMap<>();
    for (Batch.Item item : Batch.of(exchange).items()) {
      CensusJob job = topics.censusJobs().decode(item.value());
      if (job != null) {
        latest.merge(
            List.of(job.getBlock(), job.getYear(), job.getMonth()),
            job,
            (a, b) -> a.getRevision() > b.getRevision() ? a : b);
      }
    }
    List<Outgoing> records = new ArrayList<>();
    for (CensusJob job : latest.values()) {
      CensusStage.Result result = stage.count(job);
      noteUnplaced(job, result.unplacedTiles());
      for (CensusPart part : result.parts()) {
        records.add(
            topics
                .censusParts()
                .record(part.getArea() + "/" + part.getYear(), new CensusFact(part)));
      }
    }
    exchange.getMessage().setBody(records);
  }

  /** A global grid has hundreds of such tiles, so the log has the first and a meter the rest. */
  private void noteUnplaced(CensusJob job, int tiles) {
    if (tiles > 0 && unplaced.count() == 0) {
      Block block = new Block(job.getBlock());
      LOG.warn(
          "Some tiles fall in no area, such as north-east of latitude {}, longitude {} in {}."
              + " They are kept, and will count in any area that is sent to {}",
          block.south(),
          block.west(),
          YearMonth.of(job.getYear(), job.getMonth()),
          topics.geometries().name());
    }
    unplaced.increment(tiles);
  }
}
