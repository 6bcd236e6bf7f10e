package io.catchflow.routes.results;

import io.catchflow.processors.census.Precedence;
import io.catchflow.processors.geometry.Geometries;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.processors.series.FactsInForce;
import io.catchflow.processors.tiles.TileRecords;
import io.catchflow.readers.editions.DecidingSettings;
import io.catchflow.routes.topics.Cluster;
import io.catchflow.routes.topics.ClusterException;
import io.catchflow.routes.topics.Topic;
import io.catchflow.routes.topics.TopicReader;
import io.catchflow.routes.topics.Topics;
import io.catchflow.schemas.AreaGeometry;
import io.catchflow.schemas.EcosystemRecipe;
import io.catchflow.schemas.GridTile;
import io.catchflow.schemas.Recipe;
import io.catchflow.schemas.internal.AreaEntry;
import io.catchflow.schemas.internal.AreaFact;
import io.catchflow.schemas.internal.BlockFact;
import io.catchflow.schemas.internal.CensusRecipe;
import io.catchflow.schemas.internal.Claim;
import io.catchflow.schemas.internal.Fact;
import io.catchflow.schemas.internal.Flush;
import io.catchflow.schemas.internal.TileEntry;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/**
 * All input and settings that the results rest on, read from the topics that feed the folds. Those
 * hold what passed cleaning, with each revision's rank.
 */
public final class InputInForce {
  private final Cluster cluster;
  private final Topics topics;
  private final FactsInForce facts = new FactsInForce();
  private final Map<String, BlockFact> tiles = new HashMap<>();
  private final Map<String, BlockFact> geometries = new HashMap<>();
  private Recipe recipe = Recipe.newBuilder().build();
  private @Nullable EcosystemRecipe ecosystems;
  private CensusRecipe census = CensusRecipe.newBuilder().build();

  private InputInForce(Cluster cluster) {
    this.cluster = cluster;
    this.topics = cluster.topics();
  }

  /** All that was cleaned before the call. Pixels and boundaries are read only when asked for. */
  public static InputInForce read(Cluster cluster) {
    Topics topics = cluster.topics();
    InputInForce input =
        read(cluster, List.of(topics.facts(), topics.areaFacts(), topics.blockFacts()));
    // An embedded broker deletes the start of this topic, once the fold has stored it.
    if (cluster.starts(cluster.partitions(List.of(topics.areaFacts()))).values().stream()
        .anyMatch(start -> start > 0)) {
      EcosystemRecipe later = input.ecosystems;
      input.add(List.of(topics.storedAreaFacts()));
      input.ecosystems = later != null ? later : input.ecosystems;
    }
    return input;
  }

  private static InputInForce read(Cluster cluster, List<Topic<?>> sources) {
    InputInForce input = new InputInForce(cluster);
    input.add(sources);
    return input;
  }

  private void add(List<Topic<?>> sources) {
    try (TopicReader reader = new TopicReader(cluster, sources)) {
      reader.readToEnd(this::add);
    }
  }

  /** The grids and boundaries alone. */
  static InputInForce spatial(Cluster cluster) {
    return read(cluster, List.of(cluster.topics().blockFacts()));
  }

  private void add(ConsumerRecord<String, byte[]> record) {
    if (record.topic().equals(topics.facts().name())) {
      Fact fact = topics.facts().decode(record.value());
      if (fact != null) {
        (fact.getParts().isEmpty() ? List.of(fact) : fact.getParts()).forEach(this::add);
      }
    } else if (!record.topic().equals(topics.blockFacts().name())) {
      AreaFact fact = topics.areaFacts().decode(record.value());
      Object value = fact == null ? null : fact.getValue();
      if (value instanceof Fact stated) {
        add(stated);
      } else if (value instanceof EcosystemRecipe last) {
        ecosystems = last;
      }
    } else {
      BlockFact fact = topics.blockFacts().decode(record.value());
      if (fact != null) {
        add(fact);
      }
    }
  }

  private void add(Fact fact) {
    if (fact.getValue() instanceof Recipe last) {
      recipe = last;
    } else if (!(fact.getValue() instanceof Flush)) {
      facts.add(fact);
    }
  }

  private void add(BlockFact fact) {
    Object value = fact.getValue();
    if (value instanceof CensusRecipe last) {
      census = last;
    } else if (value instanceof TileEntry || value instanceof AreaEntry) {
      (value instanceof TileEntry ? tiles : geometries)
          .merge(
              fact.getIdentity(),
              fact,
              (held, next) -> Precedence.replaces(next, held) ? next : held);
    }
  }

  public FactsInForce facts() {
    return facts;
  }

  /** The settings that were last put in force. */
  public DecidingSettings settings() {
    return new DecidingSettings(
        recipe,
        Objects.requireNonNullElseGet(ecosystems, () -> EcosystemRecipe.newBuilder().build()),
        census);
  }

  public int tileCount() {
    return tiles.size();
  }

  public int geometryCount() {
    return geometries.size();
  }

  /** Passes on one tile at a time, but for any that Kafka has deleted. */
  public void forEachTile(Consumer<GridTile> each) {
    forEach(topics.tiles(), tiles.values(), TileRecords::read, each);
  }

  /** Passes on the boundaries likewise. */
  public void forEachGeometry(Consumer<AreaGeometry> each) {
    forEach(topics.geometries(), geometries.values(), Geometries::read, each);
  }

  private interface Decoder<T> {
    T read(byte[] value) throws BadInput;
  }

  private <T extends SpecificRecord> void forEach(
      Topic<T> topic, Collection<BlockFact> wanted, Decoder<T> decoder, Consumer<T> each) {
    Set<Claim> claims = wanted.stream().map(BlockFact::getClaim).collect(Collectors.toSet());
    try (TopicReader reader = new TopicReader(cluster, List.of(topic))) {
      reader.readToEnd(
          record -> {
            if (claims.contains(new Claim(record.partition(), record.offset()))) {
              try {
                each.accept(
                    decoder.read(topics.inputValues().selfContained(topic.wire(), record.value())));
              } catch (BadInput e) {
                throw new ClusterException(
                    "Could not read %s/%s at offset %s"
                        .formatted(topic.name(), record.partition(), record.offset()),
                    e);
              }
            }
          });
    }
  }
}
