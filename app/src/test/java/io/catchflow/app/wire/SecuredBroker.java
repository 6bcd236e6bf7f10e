package io.catchflow.app.wire;

import static org.awaitility.Awaitility.await;

import io.catchflow.routes.topics.Cluster;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.StringReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclBindingFilter;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;

/**
 * A real broker on loopback, with Kafka's standard authorizer, that lets a client do nothing until
 * it is allowed to. One listener takes SCRAM, PLAIN or OAuth over TLS, and one takes client
 * certificates.
 */
final class SecuredBroker implements AutoCloseable {
  static final String SCRAM_USER = "catchflow";
  static final String PLAIN_USER = "agency";
  static final String PASSWORD = "kafka-sesame-4711";

  private static final String CONFIG =
      """
      process.roles=broker,controller
      node.id=1
      listeners=INSIDE://%1$s,CONTROLLER://%2$s,LOGIN://%3$s,MUTUAL://%4$s
      advertised.listeners=INSIDE://%1$s,LOGIN://%3$s,MUTUAL://%4$s
      listener.security.protocol.map=INSIDE:PLAINTEXT,CONTROLLER:PLAINTEXT,LOGIN:SASL_SSL,MUTUAL:SSL
      inter.broker.listener.name=INSIDE
      controller.listener.names=CONTROLLER
      controller.quorum.voters=1@%2$s
      listener.name.mutual.ssl.client.auth=required
      sasl.enabled.mechanisms=SCRAM-SHA-512,PLAIN,OAUTHBEARER
      listener.name.login.oauthbearer.sasl.server.callback.handler.class=\
      io.catchflow.app.wire.TokenService
      listener.name.login.oauthbearer.sasl.jaas.config=\
      org.apache.kafka.common.security.oauthbearer.OAuthBearerLoginModule required;
      listener.name.login.scram-sha-512.sasl.jaas.config=\
      org.apache.kafka.common.security.scram.ScramLoginModule required;
      listener.name.login.plain.sasl.jaas.config=\
      org.apache.kafka.common.security.plain.PlainLoginModule required user_%5$s="%6$s";
      authorizer.class.name=org.apache.kafka.metadata.authorizer.StandardAuthorizer
      super.users=User:ANONYMOUS
      auto.create.topics.enable=false
      group.initial.rebalance.delay.ms=0
      controlled.shutdown.enable=false
      log.cleaner.dedupe.buffer.size=4000000
      offsets.topic.num.partitions=1
      offsets.topic.replication.factor=1
      transaction.state.log.num.partitions=1
      transaction.state.log.replication.factor=1
      transaction.state.log.min.isr=1
      """;

  /** Where the test itself may do anything. */
  final String inside;

  final String login;
  final String mutual;

  private final KafkaRaftServer server;
  private final Admin admin;

  SecuredBroker(Path folder, Certificate own, Certificate client) throws Exception {
    String controller;
    try (ServerSocket a = free();
        ServerSocket b = free();
        ServerSocket c = free();
        ServerSocket d = free()) {
      inside = address(a);
      controller = address(b);
      login = address(c);
      mutual = address(d);
    }
    String logs = folder.resolve("kafka").toString();
    String scram = "SCRAM-SHA-512=[name=%s,password=%s]".formatted(SCRAM_USER, PASSWORD);
    Formatter formatter = new Formatter().setScramArguments(List.of(scram)).setNodeId(1);
    formatter.setClusterId(Uuid.randomUuid().toString()).setControllerListenerName("CONTROLLER");
    formatter.setDirectories(List.of(logs)).setMetadataLogDirectory(logs);
    formatter.setPrintStream(new PrintStream(OutputStream.nullOutputStream()));
    formatter.setReleaseVersion(MetadataVersion.LATEST_PRODUCTION).run();
    Properties config = new Properties();
    String text = CONFIG.formatted(inside, controller, login, mutual, PLAIN_USER, PASSWORD);
    config.load(new StringReader(text + own.presented() + client.trusted()));
    config.put("log.dirs", logs);
    server = new KafkaRaftServer(KafkaConfig.fromProps(config, false), Time.SYSTEM);
    server.startup();
    admin = Admin.create(Map.of("bootstrap.servers", inside));
  }

  private static ServerSocket free() throws IOException {
    return new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"));
  }

  private static String address(ServerSocket socket) {
    return "127.0.0.1:" + socket.getLocalPort();
  }

  void create(List<NewTopic> topics) {
    Cluster.await(admin.createTopics(topics).all(), "topics");
  }

  /** Returns when the broker goes by them. */
  void allow(List<AclBinding> acls) {
    Cluster.await(admin.createAcls(acls).all(), "ACLs");
    await()
        .atMost(Duration.ofMinutes(1))
        .until(() -> admin.describeAcls(AclBindingFilter.ANY).values().get().containsAll(acls));
  }

  @Override
  public void close() {
    admin.close(Duration.ZERO);
    server.shutdown();
    server.awaitShutdown();
  }
}
