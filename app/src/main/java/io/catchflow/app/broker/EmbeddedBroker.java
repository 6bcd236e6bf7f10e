package io.catchflow.app.broker;

import io.catchflow.processors.refusal.UsageException;
import io.catchflow.routes.topics.ClusterException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;
import org.apache.kafka.server.config.ServerConfigs;

/** A real Kafka broker and its KRaft controller, in this process and on loopback only. */
public final class EmbeddedBroker implements AutoCloseable {
  private static final String HOST = "127.0.0.1";
  private static final String CONTROLLER = "CONTROLLER";

  private final KafkaRaftServer server;
  private final String address;

  /**
   * Starts the broker, and returns when it takes clients.
   *
   * @param port zero for any that is free
   */
  public EmbeddedBroker(DataFolder folder, int port) throws IOException {
    if (folder.kafka().toString().contains(",")) {
      throw new UsageException(
          "Kafka cannot keep its data under a path with a comma: " + folder.kafka());
    }
    String controller;
    try (ServerSocket clients = reserve(port);
        ServerSocket quorum = reserve(0)) {
      address = HOST + ":" + clients.getLocalPort();
      controller = HOST + ":" + quorum.getLocalPort();
    }
    boolean ranBefore = Files.exists(folder.kafka());
    format(folder);
    if (ranBefore) {
      EarlierBroker.fence(config(folder, controller), CONTROLLER + "://" + controller);
    }
    server =
        new KafkaRaftServer(KafkaConfig.fromProps(config(folder, controller), false), Time.SYSTEM);
    server.startup();
  }

  private static ServerSocket reserve(int port) throws IOException {
    try {
      return new ServerSocket(port, 1, InetAddress.getAllByName(HOST)[0]);
    } catch (BindException e) {
      throw new ClusterException("Kafka cannot listen on port " + port + "; try --kafka-port", e);
    }
  }

  private static void format(DataFolder folder) {
    String directory = folder.kafka().toString();
    try {
      new Formatter()
          .setPrintStream(
              new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8))
          .setNodeId(1)
          .setClusterId(folder.id())
          .setDirectories(List.of(directory))
          .setMetadataLogDirectory(directory)
          .setControllerListenerName(CONTROLLER)
          .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
          .setIgnoreFormatted(true)
          .run();
    } catch (Exception e) {
      throw new ClusterException("Kafka cannot use " + directory, e);
    }
  }

  private Properties config(DataFolder folder, String controller) {
    Properties config = new Properties();
    config.put("process.roles", "broker,controller");
    config.put("node.id", "1");
    config.put("log.dirs", folder.kafka().toString());
    config.put("listeners", "PLAINTEXT://" + address + "," + CONTROLLER + "://" + controller);
    config.put("advertised.listeners", "PLAINTEXT://" + address);
    config.put("controller.listener.names", CONTROLLER);
    config.put("controller.quorum.voters", "1@" + controller);
    // A misspelt topic must fail at the producer, not swallow its records.
    config.put("auto.create.topics.enable", "false");
    // Compression must not carry a record past the limit on size that would fill the heap.
    config.put(ServerConfigs.MAX_DECOMPRESSED_MESSAGE_BYTES_CONFIG, Integer.toString(16 << 20));
    // There is one broker, and nobody else to wait for.
    config.put("offsets.topic.replication.factor", "1");
    config.put("offsets.topic.num.partitions", "1");
    config.put("transaction.state.log.replication.factor", "1");
    config.put("transaction.state.log.min.isr", "1");
    config.put("transaction.state.log.num.partitions", "1");
    config.put("group.initial.rebalance.delay.ms", "0");
    config.put("controlled.shutdown.enable", "false");
    // To fence the only broker gains nothing, and can strand a commit; see EarlierBroker.
    config.put("broker.session.timeout.ms", Integer.toString(Integer.MAX_VALUE));
    config.put("broker.heartbeat.interval.ms", "1000");
    // Offsets would otherwise expire in a week without a consumer, and all input be read again.
    config.put("offsets.retention.minutes", Integer.toString(Integer.MAX_VALUE));
    // The controller would otherwise sync an empty record to disk twice a second, for ever.
    config.put("metadata.max.idle.interval.ms", "0");
    // The heap and the cores are shared with the fits.
    config.put("log.cleaner.dedupe.buffer.size", Integer.toString(8 << 20));
    config.put("num.io.threads", "4");
    config.put("num.network.threads", "2");
    config.put("metric.reporters", "");
    if (!folder.isTemporary()) {
      // With no replica, only the disk keeps an acknowledged record through a power cut.
      config.put("log.flush.interval.messages", "1");
    }
    return config;
  }

  /** The host and port for clients. */
  public String address() {
    return address;
  }

  @Override
  public void close() {
    server.shutdown();
    server.awaitShutdown();
  }
}
