import java.io.OutputStream;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import kafka.tools.StorageTool;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.common.utils.Time;

/**
 * Commits a transaction while its partition has no leader, on whichever Kafka is on the class path.
 * Prints whether the partition then holds it open, though the coordinator has completed it.
 */
public final class LostMarker {
  private static final TopicPartition PARTITION = new TopicPartition("topic", 0);
  private static final String ID = "transaction";

  private LostMarker() {}

  /** Takes an empty folder. */
  public static void main(String[] args) throws Exception {
    String controller = freeAddress();
    String servers = freeAddress();
    start(node(Path.of(args[0]), 1, servers, controller));
    Admin admin = Admin.create(Map.of("bootstrap.servers", servers));
    KafkaProducer<String, String> producer =
        new KafkaProducer<>(
            Map.of("bootstrap.servers", servers, "transactional.id", ID),
            new StringSerializer(),
            new StringSerializer());
    // While the first broker is alone, which makes it the coordinator.
    producer.initTransactions();
    Properties second = node(Path.of(args[0]), 2, freeAddress(), controller);
    KafkaRaftServer leader = start(second);
    admin.createTopics(List.of(new NewTopic(PARTITION.topic(), Map.of(0, List.of(2))))).all().get();

    producer.beginTransaction();
    producer.send(new ProducerRecord<>(PARTITION.topic(), "value")).get();
    leader.shutdown();
    leader.awaitShutdown();
    while (admin.describeCluster().nodes().get().size() > 1) {
      Thread.sleep(50);
    }
    producer.commitTransaction();
    start(second);
    while (admin.describeTransactions(List.of(ID)).description(ID).get().state()
        != TransactionState.COMPLETE_COMMIT) {
      Thread.sleep(50);
    }

    var state = admin.describeProducers(List.of(PARTITION)).partitionResult(PARTITION).get();
    boolean open = state.activeProducers().get(0).currentTransactionStartOffset().isPresent();
    System.out.println(open ? "hangs" : "ends");
    Runtime.getRuntime().halt(0);
  }

  private static String freeAddress() throws Exception {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
      return "127.0.0.1:" + socket.getLocalPort();
    }
  }

  private static Properties node(Path folder, int id, String address, String controller)
      throws Exception {
    String text =
        """
        node.id=%s
        process.roles=%s
        listeners=PLAINTEXT://%s
        controller.listener.names=CONTROLLER
        controller.quorum.voters=1@%s
        log.dirs=%s
        broker.heartbeat.interval.ms=200
        log.cleaner.dedupe.buffer.size=4000000
        transaction.state.log.num.partitions=1
        transaction.state.log.replication.factor=1
        transaction.state.log.min.isr=1
        """
            .formatted(
                id,
                id == 1 ? "broker,controller" : "broker",
                id == 1 ? address + ",CONTROLLER://" + controller : address,
                controller,
                folder.resolve("logs-" + id));
    Path file = Files.writeString(folder.resolve(id + ".properties"), text);
    StorageTool.execute(
        new String[] {"format", "-t", "catchflowLostMarker00A", "-c", file.toString()},
        new PrintStream(OutputStream.nullOutputStream()));
    Properties config = new Properties();
    config.load(Files.newBufferedReader(file));
    return config;
  }

  private static KafkaRaftServer start(Properties config) {
    KafkaRaftServer server = new KafkaRaftServer(KafkaConfig.fromProps(config, false), Time.SYSTEM);
    server.startup();
    return server;
  }
}
