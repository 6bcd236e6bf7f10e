package io.catchflow.checks.processes;

import io.catchflow.routes.topics.Cluster;
import io.catchflow.routes.topics.ClusterException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;

/** An outside cluster. Each process is a broker and one of the controllers. */
public final class Brokers implements AutoCloseable {
  private static final String CONFIG =
      """
      process.roles=broker,controller
      node.id=%d
      log.dirs=logs
      listeners=PLAINTEXT://%s,CONTROLLER://%s
      controller.listener.names=CONTROLLER
      controller.quorum.voters=%s
      offsets.topic.replication.factor=%d
      transaction.state.log.replication.factor=%<d
      transaction.state.log.min.isr=%d
      offsets.topic.num.partitions=%d
      transaction.state.log.num.partitions=%<d
      metadata.max.idle.interval.ms=0
      num.io.threads=2
      num.network.threads=1
      group.initial.rebalance.delay.ms=0
      auto.create.topics.enable=false
      log.cleaner.dedupe.buffer.size=8388608
      # On a busy machine, a node that is only slow must not pass for dead.
      controller.quorum.fetch.timeout.ms=8000
      controller.quorum.election.timeout.ms=4000
      controller.quorum.request.timeout.ms=8000
      broker.session.timeout.ms=15000
      # Kafka's week for an idle producer passes in 15 s.
      transactional.id.expiration.ms=15000
      transaction.remove.expired.transaction.cleanup.interval.ms=1000
      """;

  private final List<Jvm> nodes = new ArrayList<>();
  private final List<String> addresses = new ArrayList<>();

  /** Formats their folders, and starts none. */
  public Brokers(Path folder, int count) throws IOException {
    List<String> controllers = new ArrayList<>();
    StringJoiner voters = new StringJoiner(",");
    for (int id = 0; id < count; id++) {
      addresses.add("127.0.0.1:" + Jvm.freePort());
      controllers.add("127.0.0.1:" + Jvm.freePort());
      voters.add(id + "@" + controllers.get(id));
    }
    String clusterId = Uuid.randomUuid().toString();
    for (int id = 0; id < count; id++) {
      Path home = Files.createDirectories(folder.resolve("broker-" + id));
      Files.writeString(
          home.resolve("server.properties"),
          CONFIG.formatted(
              id, addresses.get(id), controllers.get(id), voters, count, count / 2 + 1, count));
      format(home.resolve("logs").toString(), id, clusterId);
      nodes.add(new Jvm(home, Jvm.SHORT_LIVED, "kafka.Kafka", List.of("server.properties")));
    }
  }

  private static void format(String logs, int id, String clusterId) throws IOException {
    Formatter formatter = new Formatter().setNodeId(id).setClusterId(clusterId);
    formatter.setDirectories(List.of(logs)).setMetadataLogDirectory(logs);
    formatter.setControllerListenerName("CONTROLLER");
    formatter.setReleaseVersion(MetadataVersion.LATEST_PRODUCTION);
    try (PrintStream nowhere =
        new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8)) {
      formatter.setPrintStream(nowhere).run();
    } catch (Exception e) {
      throw new IOException("could not format " + logs, e);
    }
  }

  public String servers() {
    return String.join(",", addresses);
  }

  public Jvm node(int id) {
    return nodes.get(id);
  }

  /** Starts them all, and returns once each is in the cluster. */
  public void start() throws IOException {
    for (Jvm node : nodes) {
      node.start();
    }
    try (Admin admin = Admin.create(Map.of("bootstrap.servers", servers()))) {
      Wait.until("the brokers are up", () -> countUp(admin) == nodes.size());
    }
  }

  private int countUp(Admin admin) {
    nodes.forEach(Jvm::requireAlive);
    try {
      return Cluster.await(admin.describeCluster().nodes(), "no answer").size();
    } catch (ClusterException e) {
      return 0;
    }
  }

  @Override
  public void close() {
    nodes.forEach(Jvm::close);
  }
}
