package io.catchflow.app.broker;

import io.catchflow.app.console.FatalExit;
import io.catchflow.processors.refusal.UsageException;
import io.catchflow.routes.topics.Cluster;
import io.catchflow.routes.topics.ClusterException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.internals.Topic;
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
  private final DataFolder folder;
  private final FatalExit.Registration diskWatch;
  private final Map<TopicPartition, Integer> earlierEpochs = new HashMap<>();

  /** A broker that keeps the default reserve, and refuses no topic's writes. */
  public EmbeddedBroker(DataFolder folder, int port) throws IOException {
    this(folder, port, new DiskReserve(folder, 0), List.of());
  }

  /**
   * Starts the broker, and returns when it takes clients.
   *
   * @param port zero for any that is free
   * @param inputs the topics that take no records while the disk is below its reserve
   */
  EmbeddedBroker(DataFolder folder, int port, DiskReserve reserve, List<String> inputs)
      throws IOException {
    this.folder = folder;
    if (folder.kafka().toString().contains(",")) {
      throw new UsageException(
          "Kafka cannot keep its data under a path with a comma: " + folder.kafka());
    }
    String controller;
    try (ServerSocket clients = bind(port);
        ServerSocket quorum = bind(0)) {
      address = HOST + ":" + clients.getLocalPort();
      controller = HOST + ":" + quorum.getLocalPort();
    }
    reserve.requireRoomToStart();
    StoredMetadata.requireWhole(folder);
    diskWatch = FatalExit.watch(reserve::exhaustion);
    for (PartitionFolder stored : PartitionFolder.in(folder.kafka())) {
      stored.lastEpoch().ifPresent(it -> earlierEpochs.put(stored.partition(), it.number()));
    }
    earlierEpochs.remove(Topic.CLUSTER_METADATA_TOPIC_PARTITION);
    boolean ranBefore = Files.exists(folder.kafka());
    format(folder);
    if (ranBefore) {
      EarlierBroker.fence(config(folder, controller), CONTROLLER + "://" + controller);
      // That was also the metadata's recovery, which may have shortened it.
      StoredMetadata.requireWhole(folder);
    }
    Properties config = config(folder, controller);
    if (!folder.isTemporary()) {
      InputGate.addTo(config, inputs, reserve.bytes());
    }
    server = new KafkaRaftServer(KafkaConfig.fromProps(config, false), Time.SYSTEM);
    server.startup();
  }

  /**
   * Where each log that outlived the last broker ended at this one's start, whatever has come
   * since.
   *
   * @throws ClusterException if one holds a transaction that nothing will end
   */
  Map<TopicPartition, Long> recoveredEnds(Cluster cluster) throws IOException {
    Map<TopicPartition, Long> ends = new HashMap<>();
    if (earlierEpochs.isEmpty()) {
      return ends;
    }
    ListTopicsOptions all = new ListTopicsOptions().listInternal(true);
    Set<String> topics =
        Cluster.await(cluster.admin().listTopics(all).names(), "Could not list topics");
    earlierEpochs.keySet().removeIf(partition -> !topics.contains(partition.topic()));
    // A partition answers once it has its leader, who has then noted where its term begins.
    Set<TopicPartition> led = cluster.ends(earlierEpochs.keySet()).keySet();
    HangingTransactions.requireNone(cluster, led, folder);
    for (PartitionFolder stored : PartitionFolder.in(folder.kafka())) {
      int earlier = earlierEpochs.getOrDefault(stored.partition(), Integer.MAX_VALUE);
      stored
          .lastEpoch()
          .filter(epoch -> epoch.number() > earlier)
          .ifPresent(epoch -> ends.put(stored.partition(), epoch.startOffset()));
    }
    return ends;
  }

  private static ServerSocket bind(int port) throws IOException {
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
    // Kafka reads its own two topics whole at a start, and compacts only their closed segments.
    config.put("offsets.topic.segment.bytes", Integer.toString(2 << 20));
    config.put("transaction.state.log.segment.bytes", Integer.toString(2 << 20));
    // What Housekeeping deletes leaves the disk within a minute.
    config.put("log.retention.check.interval.ms", "30000");
    config.put("log.segment.delete.delay.ms", "10000");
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
    diskWatch.close();
  }
}
