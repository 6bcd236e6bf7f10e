package io.catchflow.routes.folds;

import io.catchflow.routes.topics.Stage;
import io.catchflow.routes.topics.Topic;
import io.catchflow.routes.topics.Topics;
import io.catchflow.schemas.Wire;
import java.util.function.Function;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.api.ProcessorSupplier;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;
import org.apache.kafka.streams.state.Stores;

/** The part of the topology that one {@link Stage} is: its source, and the folds that read it. */
final class StageTopology {

  private static final Serde<String> KEYS = Serdes.String();

  private final Topology topology;
  private final String source;
  private final Function<String, KeyValueBytesStoreSupplier> stores;

  private StageTopology(
      Topology topology, String source, Function<String, KeyValueBytesStoreSupplier> stores) {
    this.topology = topology;
    this.stores = stores;
    this.source = source;
  }

  static StageTopology of(
      Topology topology,
      Stage stage,
      Topics topics,
      Function<String, KeyValueBytesStoreSupplier> stores) {
    Topic<?> topic = stage.on(topics).reads().get(0);
    String source = "read-" + topic.name();
    topology.addSource(source, KEYS.deserializer(), topic.serde().deserializer(), topic.name());
    return new StageTopology(topology, source, stores);
  }

  /** For folds on which an old record would act as a new one. The store keeps their position. */
  StageTopology skippingSeen(String store) {
    String name = "skip-" + store;
    topology.addProcessor(name, () -> new SkipSeen<>(store), source);
    // The cache makes it one changelog record a commit, and not one an input record.
    topology.addStateStore(
        Stores.keyValueStoreBuilder(stores.apply(store), KEYS, Serdes.Long()).withCachingEnabled(),
        name);
    return new StageTopology(topology, name, stores);
  }

  <I, O> Node fold(String name, ProcessorSupplier<String, I, String, O> fold) {
    topology.addProcessor(name, fold, source);
    return new Node(name);
  }

  /** One fold, to be given its stores and its outputs. */
  final class Node {

    private final String name;

    private Node(String name) {
      this.name = name;
    }

    Node store(String store, Serde<?> values) {
      topology.addStateStore(Stores.keyValueStoreBuilder(stores.apply(store), KEYS, values), name);
      return this;
    }

    <T extends SpecificRecord> Node store(String store, Class<T> type) {
      Wire<T> wire = Wire.of(type);
      return store(
          store,
          Serdes.<T>serdeFrom(
              (topic, value) -> value == null ? null : wire.encode(value),
              (topic, bytes) -> bytes == null ? null : wire.decode(bytes)));
    }

    /** The store of its {@link PendingKeys}. */
    Node pending(String store) {
      return store(store, Serdes.Long());
    }

    /** Its only output. */
    Node to(Topic<?> topic) {
      return to("write-" + name, topic);
    }

    /** One of several outputs, which the fold tells apart by name. */
    Node to(String sink, Topic<?> topic) {
      topology.addSink(sink, topic.name(), KEYS.serializer(), topic.serde().serializer(), name);
      return this;
    }
  }
}
