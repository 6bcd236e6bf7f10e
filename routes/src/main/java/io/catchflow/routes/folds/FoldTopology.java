package io.catchflow.routes.folds;

import io.catchflow.routes.metrics.PipelineMetrics;
import io.catchflow.routes.topics.Stage;
import io.catchflow.routes.topics.Topic;
import io.catchflow.routes.topics.Topics;
import io.catchflow.schemas.HistoryMark;
import io.catchflow.schemas.Indicator;
import io.catchflow.schemas.internal.AreaFact;
import io.catchflow.schemas.internal.AreaMember;
import io.catchflow.schemas.internal.AreaTonnes;
import io.catchflow.schemas.internal.BlockFact;
import io.catchflow.schemas.internal.CensusMark;
import io.catchflow.schemas.internal.CensusPart;
import io.catchflow.schemas.internal.Fact;
import io.catchflow.schemas.internal.ListMember;
import io.catchflow.schemas.internal.SeriesMark;
import io.catchflow.schemas.internal.StatusMark;
import io.micrometer.core.instrument.Counter;
import java.util.function.Function;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;
import org.apache.kafka.streams.state.Stores;

/**
 * Gives each {@link Stage} that is a fold its processors and stores.
 *
 * <p>A store's name is part of its changelog topic's, so to rename one is to lose its state.
 */
final class FoldTopology {

  private final Topology topology = new Topology();
  private final Pace pace = new Pace();
  private final Topics topics;
  private final BurstTiming timing;
  private final PipelineMetrics metrics;
  private final Function<String, KeyValueBytesStoreSupplier> stores;

  private FoldTopology(
      Topics topics,
      BurstTiming timing,
      PipelineMetrics metrics,
      Function<String, KeyValueBytesStoreSupplier> stores) {
    this.topics = topics;
    this.stores = stores;
    this.timing = timing;
    this.metrics = metrics;
  }

  static Topology of(Topics topics, BurstTiming timing, PipelineMetrics metrics) {
    return of(topics, timing, metrics, Stores::inMemoryKeyValueStore);
  }

  /** With stores that the given function makes from their names. */
  static Topology of(
      Topics topics,
      BurstTiming timing,
      PipelineMetrics metrics,
      Function<String, KeyValueBytesStoreSupplier> stores) {
    FoldTopology folds = new FoldTopology(topics, timing, metrics, stores);
    folds.stocks();
    folds.statuses();
    folds.areas();
    folds.lists();
    folds.years();
    folds.blocks();
    folds.censuses();
    return folds.topology;
  }

  private void stocks() {

    from(Stage.STOCK_FOLD)
        .skippingSeen("seen-facts")
        .fold("stocks", () -> new StockFold(topics, timing, metrics))
        .store(StockFacts.SINGLES, Fact.class)
        .store(StockFacts.BUNDLES, Serdes.ByteArray())
        .store(StockFold.MARKS, SeriesMark.class)
        .store(RejectionWatch.STORE, Fact.class)
        .store(RemovedStocks.STORE, Serdes.ByteArray())
        .pending(StockFold.PENDING)
        .to(StockFold.SERIES_SINK, topics.stockSeries())
        .to(StockFold.PRODUCTION_SINK, topics.productionJobs())
        .to(RejectionWatch.REJECTED_SINK, topics.rejected())
        .to(RejectionWatch.SETTLED_SINK, topics.rejectedSettled());
  }

  private void statuses() {
    Counter changes = out(topics.statusChanges());
    StageTopology statuses = from(Stage.STATUS_FOLD);
    statuses
        .fold("statuses", () -> new StatusFold(changes))
        .store(StatusFold.MARKS, StatusMark.class)
        .to(StatusFold.CHANGES_SINK, topics.statusChanges())
        .to(StatusFold.AREA_FACTS_SINK, topics.areaFacts())
        .to(StatusFold.LIST_FACTS_SINK, topics.listFacts());
    statuses
        .fold("histories", HistoryFold::new)
        .store(HistoryFold.MARKS, HistoryMark.class)
        .to(topics.statusHistory());
  }

  private void areas() {
    Counter summaries = out(topics.areaSummary());
    StageTopology areas = from(Stage.AREA_FOLD).skippingSeen("seen-area-facts");
    areas
        .fold("areas", () -> new AreaFold(timing, pace, summaries))
        .store(AreaFold.MEMBERS, AreaMember.class)
        .pending(AreaFold.PENDING)
        .to(AreaFold.SUMMARY_SINK, topics.areaSummary())
        .to(AreaFold.LIST_FACTS_SINK, topics.listFacts());
    ecosystem(areas, "area-years", new ByArea(), topics.yearFacts());
  }

  private void lists() {
    Counter rows = out(topics.indicators());
    from(Stage.LIST_FOLD)
        .skippingSeen("seen-list-facts")
        .fold("lists", () -> new ListFold(timing, pace, rows))
        .store(ListFold.MEMBERS, ListMember.class)
        .store(ListFold.AREAS, AreaTonnes.class)
        .store(ListFold.ROWS, Indicator.class)
        .pending(ListFold.PENDING)
        .to(topics.indicators());
  }

  private void years() {
    StageTopology years = from(Stage.YEAR_FOLD).skippingSeen("seen-year-facts");
    ecosystem(years, "years", new ByYear(), topics.ecosystemInputs());
  }

  private <T extends SpecificRecord> void ecosystem(
      StageTopology source, String name, EcosystemFold.Rule<T> rule, Topic<T> to) {
    Counter published = out(to);
    source
        .fold(name, () -> new EcosystemFold<>(name, rule, timing, pace, published))
        .store(name + EcosystemFold.FACTS, AreaFact.class)
        .store(name + EcosystemFold.MARKS, SeriesMark.class)
        .pending(name + EcosystemFold.PENDING)
        .to(to);
  }

  private void blocks() {
    Counter jobs = out(topics.censusJobs());
    from(Stage.BLOCK_FOLD)
        .skippingSeen("seen-block-facts")
        .fold("blocks", () -> new BlockFold(timing, jobs))
        .store(BlockFold.FACTS, BlockFact.class)
        .store(BlockFold.MARKS, CensusMark.class)
        .pending(BlockFold.PENDING)
        .to(topics.censusJobs());
  }

  private void censuses() {
    Counter totals = out(topics.areaFacts());
    from(Stage.CENSUS_FOLD)
        .fold("censuses", () -> new CensusFold(timing, totals))
        .store(CensusFold.PARTS, CensusPart.class)
        .pending(CensusFold.PENDING)
        .to(topics.areaFacts());
  }

  private StageTopology from(Stage stage) {
    return StageTopology.of(topology, stage, topics, stores);
  }

  private Counter out(Topic<?> topic) {
    return metrics.recordsOut(topic.name());
  }
}
