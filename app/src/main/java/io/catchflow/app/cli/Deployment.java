package io.catchflow.app.cli;

import io.catchflow.app.broker.DataFolder;
import io.catchflow.app.broker.EmbeddedBroker;
import io.catchflow.app.settings.Keys;
import io.catchflow.app.settings.Settings;
import io.catchflow.app.settings.UsageException;
import io.catchflow.routes.folds.BurstTiming;
import io.catchflow.routes.pipeline.PipelineOptions;
import io.catchflow.routes.topics.ClientProperties;
import io.catchflow.routes.topics.Cluster;
import io.catchflow.routes.topics.Instance;
import io.catchflow.routes.topics.TopicLayout;
import io.catchflow.routes.topics.Topics;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import org.slf4j.LoggerFactory;

/** Opens what the settings describe, and closes it all in the reverse order. */
final class Deployment implements AutoCloseable {
  private final Settings settings;
  private final Deque<AutoCloseable> opened = new ArrayDeque<>();

  Deployment(Settings settings) {
    this.settings = settings;
  }

  <T extends AutoCloseable> T own(T resource) {
    opened.push(resource);
    return resource;
  }

  boolean isEmbedded() {
    return settings.get(Keys.KAFKA_SERVERS).isEmpty();
  }

  /** Connects to the outside cluster, or else to the broker of a {@code serve} on this machine. */
  Cluster connect() throws IOException {
    String local = "127.0.0.1:" + settings.get(Keys.KAFKA_PORT);
    return connect(settings.get(Keys.KAFKA_SERVERS).orElse(local));
  }

  /** Connects to the outside cluster, or else to a broker that is started in the folder. */
  Cluster connectOrStart(DataFolder folder, int port) throws IOException {
    return isEmbedded() ? connect(own(new EmbeddedBroker(folder, port)).address()) : connect();
  }

  private Cluster connect(String servers) throws IOException {
    return own(Cluster.connect(clientProperties(servers), topics()));
  }

  private ClientProperties clientProperties(String servers) throws IOException {
    Optional<Path> file = settings.get(Keys.KAFKA_CONFIG);
    if (file.isEmpty()) {
      return new ClientProperties(servers, Map.of());
    }
    if (!Files.isReadable(file.get())) {
      throw new UsageException("--kafka-config: " + file.get() + " cannot be read");
    }
    try (Reader reader = Files.newBufferedReader(file.get())) {
      Properties properties = new Properties();
      properties.load(reader);
      Map<String, String> own = new HashMap<>();
      properties.stringPropertyNames().forEach(key -> own.put(key, properties.getProperty(key)));
      return new ClientProperties(servers, own);
    } catch (IllegalArgumentException e) {
      throw new UsageException(file.get() + ": " + e.getMessage());
    }
  }

  Topics topics() {
    return new Topics(settings.get(Keys.TOPIC_PREFIX));
  }

  TopicLayout layout() {
    return new TopicLayout(settings.get(Keys.PARTITIONS), settings.get(Keys.REPLICAS));
  }

  Instance instance(DataFolder folder) {
    return new Instance(folder.isTemporary() ? null : folder.id(), folder.streams(), isEmbedded());
  }

  PipelineOptions pipelineOptions(BurstTiming timing) {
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
