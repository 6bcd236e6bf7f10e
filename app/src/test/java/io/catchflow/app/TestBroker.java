package io.catchflow.app;

import io.catchflow.app.broker.DataFolder;
import io.catchflow.app.broker.EmbeddedBroker;
import io.catchflow.routes.topics.ClientProperties;
import io.catchflow.routes.topics.Cluster;
import io.catchflow.routes.topics.Topics;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.kafka.KafkaContainer;

/**
 * Gives a test topics of its own on a real broker, which all tests share: one in a container where
 * a Docker engine answers, and the embedded one otherwise.
 */
public final class TestBroker implements ParameterResolver {
  private static final String IMAGE = "apache/kafka:4.1.0";

  /** A broker, and a prefix that no other test has. */
  public record Kafka(String servers, String prefix) {
    public Cluster connect(Map<String, String> properties) {
      return Cluster.connect(new ClientProperties(servers, properties), new Topics(prefix));
    }

    public Kafka withNewTopics() {
      return new Kafka(servers, UUID.randomUUID() + ".");
    }
  }

  private record Running(String servers, AutoCloseable broker) implements AutoCloseable {
    @Override
    public void close() throws Exception {
      broker.close();
    }
  }

  private static Running start() {
    if (DockerClientFactory.instance().isDockerAvailable()) {
      KafkaContainer container = new KafkaContainer(IMAGE);
      container.start();
      System.out.println("Test broker: " + IMAGE + " from Testcontainers");
      return new Running(container.getBootstrapServers(), container);
    }
    try {
      DataFolder folder = DataFolder.temporary();
      EmbeddedBroker broker = new EmbeddedBroker(folder, 0);
      System.out.println("Test broker: embedded, as no Docker engine answers");
      return new Running(
          broker.address(),
          () -> {
            broker.close();
            folder.close();
          });
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
    return parameter.getParameter().getType() == Kafka.class;
  }

  @Override
  public Kafka resolveParameter(ParameterContext parameter, ExtensionContext context) {
    Running running =
        context
            .getRoot()
            .getStore(ExtensionContext.Namespace.GLOBAL)
            .getOrComputeIfAbsent(Running.class, key -> start(), Running.class);
    return new Kafka(running.servers(), "").withNewTopics();
  }
}
