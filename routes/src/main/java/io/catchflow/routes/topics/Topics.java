package io.catchflow.routes.topics;

import io.catchflow.processors.cleaning.InputValues;
import io.catchflow.processors.geometry.Geometries;
import io.catchflow.processors.kinds.InputKind;
import io.catchflow.processors.kinds.InputKinds;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.processors.series.Fingerprints;
import io.catchflow.processors.tiles.TileRecords;
import io.catchflow.processors.tiles.Tiles;
import io.catchflow.schemas.Advice;
import io.catchflow.schemas.AreaGeometry;
import io.catchflow.schemas.AreaSummary;
import io.catchflow.schemas.EcosystemStatus;
import io.catchflow.schemas.GridTile;
import io.catchflow.schemas.Indicator;
import io.catchflow.schemas.ProductionFits;
import io.catchflow.schemas.Rejection;
import io.catchflow.schemas.StatusChange;
import io.catchflow.schemas.StatusHistory;
import io.catchflow.schemas.StockStatus;
import io.catchflow.schemas.Wire;
import io.catchflow.schemas.internal.AreaFact;
import io.catchflow.schemas.internal.BlockFact;
import io.catchflow.schemas.internal.CensusFact;
import io.catchflow.schemas.internal.CensusJob;
import io.catchflow.schemas.internal.EcosystemInput;
import io.catchflow.schemas.internal.Fact;
import io.catchflow.schemas.internal.ListFact;
import io.catchflow.schemas.internal.Load;
import io.catchflow.schemas.internal.StockSeries;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;

/** The catalogue of topics and consumer groups. Every name starts with one prefix. */
public final class Topics {
  private static final Wire<Fact> FACT = Wire.of(Fact.class);
  private static final Wire<StockSeries> SERIES = Wire.of(StockSeries.class);
  private static final Wire<AreaFact> AREA_FACT = Wire.of(AreaFact.class);
  private static final Wire<StockStatus> STATUS = Wire.of(StockStatus.class);
  private static final Wire<ProductionFits> FITS = Wire.of(ProductionFits.class);
  private static final Wire<Advice> ADVICE = Wire.of(Advice.class);
  private static final Wire<StatusChange> CHANGE = Wire.of(StatusChange.class);
  private static final Wire<StatusHistory> HISTORY = Wire.of(StatusHistory.class);
  private static final Wire<AreaSummary> SUMMARY = Wire.of(AreaSummary.class);
  private static final Wire<ListFact> LIST_FACT = Wire.of(ListFact.class);
  private static final Wire<Indicator> INDICATOR = Wire.of(Indicator.class);
  private static final Wire<EcosystemInput> ECOSYSTEM_INPUT = Wire.of(EcosystemInput.class);
  private static final Wire<EcosystemStatus> ECOSYSTEM = Wire.of(EcosystemStatus.class);
  private static final Wire<Rejection> REJECTION = Wire.of(Rejection.class);
  private static final Wire<BlockFact> BLOCK_FACT = Wire.of(BlockFact.class);
  private static final Wire<CensusJob> CENSUS_JOB = Wire.of(CensusJob.class);
  private static final Wire<CensusFact> CENSUS_FACT = Wire.of(CensusFact.class);

  private static final Wire<Load> LOAD = Wire.of(Load.class);

  private final String prefix;
  private final Registry registry;

  /** Topics without a schema registry. */
  public Topics(String prefix) {
    this(prefix, Registry.NONE);
  }

  public Topics(String prefix, Registry registry) {
    this.prefix = prefix;
    this.registry = registry;
  }

  /** The subject {@code TOPIC-value} is left to producers, whose schema need not suit ours. */
  private <T extends SpecificRecord> Topic<T> in(String name, Wire<T> wire) {
    String subject = prefix + name + "-" + wire.schema().getFullName();
    return new Topic<>(prefix + name, wire, false, registry, subject);
  }

  private <T extends SpecificRecord> Topic<T> out(String name, Wire<T> wire, boolean compacted) {
    return new Topic<>(prefix + name, wire, compacted, registry, prefix + name + "-value");
  }

  /** Registers the output topics' schemas, after which no stage needs the registry to write. */
  public void registerOutputs() {
    List<Topic<?>> inputs = inputs();
    all().stream().filter(topic -> !inputs.contains(topic)).forEach(Topic::schemaId);
  }

  /** Opens what producers send. */
  public InputValues inputValues() {
    return new InputValues(registry::schema);
  }

  /** Whether a value on {@link #tiles} is meant as a tile, and not as an area's total. */
  public boolean isTile(byte[] value) {
    try {
      return inputValues()
          .open(Tiles.WIRE, value)
          .map(avro -> avro.schema().getName().equals(Tiles.WIRE.schema().getName()))
          .orElseGet(() -> TileRecords.isTile(value));
    } catch (BadInput e) {
      // Cleaning will refuse it for the same reason.
      return false;
    }
  }

  public <T extends SpecificRecord> Topic<T> input(InputKind<T> kind) {
    return in(kind.name(), kind.wire());
  }

  public List<Topic<?>> inputs() {
    return Stream.<Topic<?>>concat(
            InputKinds.all().stream().map(this::input), Stream.of(geometries()))
        .toList();
  }

  /** The input topic that also takes areas' annual totals. */
  public Topic<GridTile> tiles() {
    return in("primary-production", Tiles.WIRE);
  }

  public Topic<AreaGeometry> geometries() {
    return in("geometries", Geometries.WIRE);
  }

  public Topic<BlockFact> blockFacts() {
    return new Topic<>(prefix + "block-facts", BLOCK_FACT, false);
  }

  public Topic<CensusJob> censusJobs() {
    return new Topic<>(prefix + "census-jobs", CENSUS_JOB, true);
  }

  public Topic<CensusFact> censusParts() {
    return new Topic<>(prefix + "census-parts", CENSUS_FACT, false);
  }

  public Topic<Fact> facts() {
    return new Topic<>(prefix + "facts", FACT, false);
  }

  /** The series that wait for their production models, before they go to {@link #stockSeries}. */
  public Topic<StockSeries> productionJobs() {
    return new Topic<>(prefix + "production-jobs", SERIES, true);
  }

  public Topic<StockSeries> stockSeries() {
    return new Topic<>(prefix + "stock-series", SERIES, true);
  }

  public Topic<AreaFact> areaFacts() {
    return new Topic<>(prefix + "area-facts", AREA_FACT, false);
  }

  /**
   * What stands of {@link #areaFacts}, as the area fold has stored it. Only that may write here.
   */
  public Topic<AreaFact> storedAreaFacts() {
    return new Topic<>(changelog("area-years-facts"), AREA_FACT, true);
  }

  public Topic<StockStatus> stockStatus() {
    return out("stock-status", STATUS, true);
  }

  public Topic<Advice> advice() {
    return out("advice", ADVICE, true);
  }

  public Topic<ProductionFits> productionFits() {
    return out("production-fits", FITS, true);
  }

  public Topic<StatusChange> statusChanges() {
    return out("status-changes", CHANGE, false);
  }

  public Topic<StatusHistory> statusHistory() {
    return out("status-history", HISTORY, true);
  }

  public Topic<AreaSummary> areaSummary() {
    return out("area-summary", SUMMARY, true);
  }

  public Topic<ListFact> listFacts() {
    return new Topic<>(prefix + "list-facts", LIST_FACT, false);
  }

  public Topic<Indicator> indicators() {
    return out("indicators", INDICATOR, true);
  }

  public Topic<AreaFact> yearFacts() {
    return new Topic<>(prefix + "year-facts", AREA_FACT, false);
  }

  public Topic<EcosystemInput> ecosystemInputs() {
    return new Topic<>(prefix + "ecosystem-inputs", ECOSYSTEM_INPUT, true);
  }

  public Topic<EcosystemStatus> ecosystemStatus() {
    return out("ecosystem-status", ECOSYSTEM, true);
  }

  public Topic<Rejection> rejected() {
    return out("rejected", REJECTION, false);
  }

  /** Keyed as {@link #rejected} is. A value is the settled rejection without its bytes. */
  public Topic<Rejection> rejectedSettled() {
    return new Topic<>(prefix + "rejected-settled", REJECTION, true);
  }

  /** A record for {@link #rejected}, keyed by its content so that a repeat can be told. */
  public Outgoing rejection(Rejection rejection) {
    Rejection asAnyReleaseHasIt =
        Rejection.newBuilder(rejection).clearStock().clearYear().clearFact().build();
    return rejected().record(Fingerprints.of(asAnyReleaseHasIt), rejection);
  }

  /** The files that were published. */
  public Topic<Load> loads() {
    return new Topic<>(prefix + "loads", LOAD, false);
  }

  /** What cannot be made again: the input, and the dates of the files that it came from. */
  public List<Topic<?>> backedUp() {
    return Stream.concat(inputs().stream(), Stream.of(loads())).toList();
  }

  /** Those that a {@link Stage} reads or writes, and the one that only commands do. */
  public List<Topic<?>> all() {
    Stream<Topic<?>> wired =
        Stage.all(this).flatMap(it -> Stream.concat(it.reads().stream(), it.writes().stream()));
    return Stream.concat(wired, Stream.of(loads())).distinct().toList();
  }

  /** The topic with this name, with or without the prefix. */
  public Optional<Topic<?>> named(String name) {
    return all().stream()
        .filter(topic -> topic.name().equals(name) || topic.name().equals(prefix + name))
        .findFirst();
  }

  /** Every consumer group. */
  public List<String> groups() {
    return Stage.all(this).map(Stage.Wiring::group).distinct().toList();
  }

  /** The groups whose members write in transactions. */
  public List<String> transactingGroups() {
    return Stage.all(this)
        .filter(Stage.Wiring::transacts)
        .map(Stage.Wiring::group)
        .distinct()
        .toList();
  }

  String group(String name) {
    return prefix + name;
  }

  /** The name of the topic in which Kafka Streams keeps a store. */
  public String changelog(String store) {
    return foldGroup() + "-" + store + "-changelog";
  }

  /** Also the Kafka Streams application's id, with which its changelog topics start. */
  public String foldGroup() {
    return group("fold");
  }
}
