package io.catchflow.routes.folds;

import io.catchflow.routes.metrics.PipelineMetrics;
import io.catchflow.routes.topics.Topic;
import io.catchflow.routes.topics.Topics;
import io.catchflow.schemas.HistoryMark;
import io.catchflow.schemas.Wire;
import io.catchflow.schemas.internal.AreaFact;
import io.catchflow.schemas.internal.AreaMember;
import io.catchflow.schemas.internal.BlockFact;
import io.catchflow.schemas.internal.CensusMark;
import io.catchflow.schemas.internal.CensusPart;
import io.catchflow.schemas.internal.Fact;
import io.catchflow.schemas.internal.SeriesMark;
import io.catchflow.schemas.internal.StatusMark;
import io.micrometer.core.instrument.Counter;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.state.Stores;

/**
 * Wires the folds.
 *
 * <pre>
 * facts        &gt; StockFold  &gt; stock-series
 * stock-status &gt; StatusFold &gt; status-changes, area-facts
 * stock-status &gt; HistoryFold &gt; status-history
 * area-facts   &gt; AreaFold   &gt; area-summary
 * area-facts   &gt; ByArea     &gt; year-facts
 * year-facts   &gt; ByYear     &gt; ecosystem-inputs
 * block-facts  &gt; BlockFold  &gt; census-jobs
 * census-parts &gt; CensusFold &gt; area-facts
 * </pre>
 *
 * <p>A store's name is part of its changelog topic's, so to rename one is to lose its state.
 */
final class FoldTopology {
  private static final Serde<String> KEYS = Serdes.String();

  private final Topology topology = new Topology();
  private final Pace pace = new Pace();

  private FoldTopology() {}

  static Topology of(Topics topics, BurstTiming timing, PipelineMetrics metrics) {
    Counter series = metrics.recordsOut(topics.stockSeries().name());
    Counter changes = metrics.recordsOut(topics.statusChanges().name());
    Counter summaries = metrics.recordsOut(topics.areaSummary().name());
    FoldTopology folds = new FoldTopology();

    folds.unseen("facts", topics.facts());
    folds.topology.addProcessor("stocks", () -> new StockFold(timing, series), "new-facts");
    folds.store("stocks", StockFold.FACTS, avro(Fact.class));
    folds.store("stocks", StockFold.MARKS, avro(SeriesMark.class));
    folds.store("stocks", StockFold.PENDING, Serdes.Long());
    folds.sink("stocks", "write-stock-series", topics.stockSeries());

    folds.source("read-stock-status", topics.stockStatus());
    folds.topology.addProcessor("statuses", () -> new StatusFold(changes), "read-stock-status");
    folds.store("statuses", StatusFold.MARKS, avro(StatusMark.class));
    folds.sink("statuses", StatusFold.CHANGES_SINK, topics.statusChanges());
    folds.sink("statuses", StatusFold.AREA_FACTS_SINK, topics.areaFacts());

    folds.topology.addProcessor("histories", HistoryFold::new, "read-stock-status");
    folds.store("histories", HistoryFold.MARKS, avro(HistoryMark.class));
    folds.sink("histories", "write-status-history", topics.statusHistory());

    folds.unseen("area-facts", topics.areaFacts());
    folds.topology.addProcessor(
        "areas", () -> new AreaFold(timing, folds.pace, summaries), "new-area-facts");
    folds.store("areas", AreaFold.MEMBERS, avro(AreaMember.class));
    folds.store("areas", AreaFold.PENDING, Serdes.Long());
    folds.sink("areas", "write-area-summary", topics.areaSummary());

    folds.ecosystem(
        "area-years", "new-area-facts", new ByArea(), topics.yearFacts(), timing, metrics);
    folds.unseen("year-facts", topics.yearFacts());
    folds.ecosystem(
        "years", "new-year-facts", new ByYear(), topics.ecosystemInputs(), timing, metrics);

    folds.census(topics, timing, metrics);
    return folds.topology;
  }

  private void census(Topics topics, BurstTiming timing, PipelineMetrics metrics) {
    Counter jobs = metrics.recordsOut(topics.censusJobs().name());
    unseen("block-facts", topics.blockFacts());
    topology.addProcessor("blocks", () -> new BlockFold(timing, jobs), "new-block-facts");
    store("blocks", BlockFold.FACTS, avro(BlockFact.class));
    store("blocks", BlockFold.MARKS, avro(CensusMark.class));
    store("blocks", BlockFold.PENDING, Serdes.Long());
    sink("blocks", "write-census-jobs", topics.censusJobs());

    Counter totals = metrics.recordsOut(topics.areaFacts().name());
    source("read-census-parts", topics.censusParts());
    topology.addProcessor("censuses", () -> new CensusFold(timing, totals), "read-census-parts");
    store("censuses", CensusFold.PARTS, avro(CensusPart.class));
    store("censuses", CensusFold.PENDING, Serdes.Long());
    sink("censuses", "write-measured-production", topics.areaFacts());
  }

  private <T extends SpecificRecord> void ecosystem(
      String name,
      String source,
      EcosystemFold.Rule<T> rule,
      Topic<T> to,
      BurstTiming timing,
      PipelineMetrics metrics) {
    Counter published = metrics.recordsOut(to.name());
    topology.addProcessor(
        name, () -> new EcosystemFold<>(name, rule, timing, pace, published), source);
    store(name, name + EcosystemFold.FACTS, avro(AreaFact.class));
    store(name, name + EcosystemFold.MARKS, avro(SeriesMark.class));
    store(name, name + EcosystemFold.PENDING, Serdes.Long());
    sink(name, "write-" + name, to);
  }

  private void source(String name, Topic<?> topic) {
    topology.addSource(name, KEYS.deserializer(), topic.serde().deserializer(), topic.name());
  }

  /** A source {@code new-NAME}, for folds on which an old record would act as a new one. */
  private void unseen(String name, Topic<?> topic) {
    String positions = "seen-" + name;
    source("read-" + name, topic);
    topology.addProcessor("new-" + name, () -> new SkipSeen<>(positions), "read-" + name);
    // The cache makes it one changelog record a commit, and not one an input record.
    topology.addStateStore(
        Stores.keyValueStoreBuilder(Stores.inMemoryKeyValueStore(positions), KEYS, Serdes.Long())
            .withCachingEnabled(),
        "new-" + name);
  }

  private void store(String fold, String name, Serde<?> values) {
    topology.addStateStore(
        Stores.keyValueStoreBuilder(Stores.inMemoryKeyValueStore(name), KEYS, values), fold);
  }

  private void sink(String fold, String name, Topic<?> topic) {
    topology.addSink(name, topic.name(), KEYS.serializer(), topic.serde().serializer(), fold);
  }

  private static <T extends SpecificRecord> Serde<T> avro(Class<T> type) {
    Wire<T> wire = Wire.of(type);
    return Serdes.serdeFrom(
        (topic, value) -> value == null ? null : wire.encode(value),
        (topic, bytes) -> bytes == null ? null : wire.decode(bytes));
  }
}
