package io.catchflow.app.broker;

import io.catchflow.app.settings.Keys;
import io.catchflow.app.settings.PropertiesFile;
import io.catchflow.app.settings.RegistryFlags;
import io.catchflow.app.settings.Settings;
import io.catchflow.processors.refusal.UsageException;
import io.catchflow.routes.folds.BurstTiming;
import io.catchflow.routes.metrics.PipelineMetrics;
import io.catchflow.routes.pipeline.Pipeline;
import io.catchflow.routes.pipeline.PipelineOptions;
import io.catchflow.routes.registry.SchemaRegistry;
import io.catchflow.routes.results.LatestResults;
import io.catchflow.routes.topics.ClientProperties;
import io.catchflow.routes.topics.Cluster;
import io.catchflow.routes.topics.CutLogs;
import io.catchflow.routes.topics.Instance;
import io.catchflow.routes.topics.Registry;
import io.catchflow.routes.topics.Topic;
import io.catchflow.routes.topics.TopicLayout;
import io.catchflow.routes.topics.Topics;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Opens what the settings describe, and closes it all in the reverse order. */
public final class Deployment implements AutoCloseable {
  private final Settings settings;
  private final @Nullable SchemaRegistry registry;
  private final Deque<AutoCloseable> opened = new ArrayDeque<>();
  private Map<TopicPartition, Long> recoveredEnds = Map.of();

  /** For a command that ends, and so gives up on a schema registry that is down. */
  public Deployment(Settings settings) {
    this(settings, false);
  }

  private Deployment(Settings settings, boolean service) {
    this.settings = settings;
    this.registry =
        RegistryFlags.access(settings).map(it -> new SchemaRegistry(it, service)).orElse(null);
  }

  /** For {@code serve}, which waits for it. */
  public static Deployment ofService(Settings settings) {
    return new Deployment(settings, true);
  }

  public <T extends AutoCloseable> T own(T resource) {
    opened.push(resource);
    return resource;
  }

  public boolean isEmbedded() {
    return settings.get(Keys.KAFKA_SERVERS).isEmpty();
  }

  /** Connects to the outside cluster, or else to the broker of a {@code serve} on this machine. */
  public Cluster connect() throws IOException {
    String local = "127.0.0.1:" + settings.get(Keys.KAFKA_PORT);
    return connect(settings.get(Keys.KAFKA_SERVERS).orElse(local));
  }

  /** Connects to the outside cluster, or else to a broker that is started in the folder. */
  public Cluster connectOrStart(DataFolder folder, int port) throws IOException {
    if (!isEmbedded()) {
      return connect();
    }
    List<String> inputs = topics().inputs().stream().map(Topic::name).toList();
    EmbeddedBroker broker = own(new EmbeddedBroker(folder, port, reserve(folder), inputs));
    Cluster cluster = connect(broker.address());
    recoveredEnds = broker.recoveredEnds(cluster);
    return cluster;
  }

  /** What the embedded broker leaves free on the folder's disk. */
  public DiskReserve reserve(DataFolder folder) {
    return new DiskReserve(folder, folder.isTemporary() ? 0 : settings.get(Keys.DATA_RESERVE));
  }

  /** Starts this instance's stages and folds, from offsets that the topics still have. */
  public Pipeline startPipeline(
      Cluster cluster, DataFolder folder, PipelineOptions options, PipelineMetrics metrics) {
    Instance instance = instance(folder);
    if (!(isEmbedded() && folder.isTemporary())) {
      CutLogs.mend(cluster, instance, recoveredEnds, LoggerFactory.getLogger(CutLogs.class)::warn);
    }
    Pipeline pipeline = own(new Pipeline(cluster, instance, options, metrics));
    if (instance.keepsBroker()) {
      own(new Housekeeping(cluster));
    }
    return pipeline;
  }

  /** The results that the last run left in the folder. To be called before the pipeline starts. */
  public LatestResults latestResults(Cluster cluster, DataFolder folder) {
    Instance instance = instance(folder);
    return instance.keepsBroker() ? new LatestResults(cluster, instance) : new LatestResults();
  }

  private Instance instance(DataFolder folder) {
    return new Instance(folder.isTemporary() ? null : folder.id(), folder.streams(), isEmbedded());
  }

  private Cluster connect(String servers) throws IOException {
    return own(Cluster.connect(clientProperties(servers), topics()));
  }

  private ClientProperties clientProperties(String servers) {
    Optional<Path> file = settings.get(Keys.KAFKA_CONFIG);
    if (file.isEmpty()) {
      return new ClientProperties(servers, Map.of());
    }
    try {
      return new ClientProperties(servers, PropertiesFile.read(file.get(), "--kafka-config"));
    } catch (IllegalArgumentException e) {
      throw new UsageException(file.get() + ": " + e.getMessage());
    }
  }

  public Topics topics() {
    return new Topics(settings.get(Keys.TOPIC_PREFIX), registry == null ? Registry.NONE : registry);
  }

  /** Why the schema registry holds records back, if it does. */
  public Optional<String> registryTrouble() {
    return registry == null ? Optional.empty() : registry.trouble();
  }

  public TopicLayout layout() {
    return new TopicLayout(settings.get(Keys.PARTITIONS), settings.get(Keys.REPLICAS));
  }

  public PipelineOptions pipelineOptions(BurstTiming timing) {
    int threads = settings.get(Keys.FIT_THREADS);
    int cores = Runtime.getRuntime().availableProcessors();
    return new PipelineOptions(
        settings.recipe(),
        layout(),
        timing,
        threads == 0 ? cores : threads,
        settings.model(),
        settings.ecosystemRecipe(),
        settings.censusRecipe());
  }

  @Override
  public void close() {
    // The interrupt that asked for the stop would cut the stop itself short.
    boolean interrupted = Thread.interrupted();
    if (registry != null) {
      // First, or a stage that waits for it would hold up the stop.
      registry.close();
    }
    while (!opened.isEmpty()) {
      try {
        opened.pop().close();
      } catch (Exception e) {
        LoggerFactory.getLogger(Deployment.class).warn("Could not stop cleanly: {}", e.toString());
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
