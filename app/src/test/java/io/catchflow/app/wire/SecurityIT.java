package io.catchflow.app.wire;

import static io.catchflow.app.wire.SecuredBroker.PASSWORD;
import static io.catchflow.app.wire.SecuredBroker.PLAIN_USER;
import static io.catchflow.app.wire.SecuredBroker.SCRAM_USER;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.sun.net.httpserver.HttpServer;
import io.catchflow.app.Invocation;
import io.catchflow.app.SimulatedLandings;
import io.catchflow.app.TestBroker.Kafka;
import io.catchflow.app.cli.Catchflow;
import io.catchflow.routes.topics.Cluster;
import io.catchflow.routes.topics.Topic;
import io.catchflow.routes.topics.TopicAudit;
import io.catchflow.routes.topics.TopicLayout;
import io.catchflow.routes.topics.TopicReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.net.URI;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.utils.Utils;
import org.apache.kafka.common.utils.internals.SecurityUtils;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** TLS, SASL and ACLs on a real broker. The ACLs are read from the table in docs/security.md. */
@Timeout(400)
class SecurityIT {
  private static final String REGISTRY_LOGIN = "me:registry-sesame-4712";
  private static final String REGISTRY_HEADER =
      Base64.getEncoder().encodeToString(REGISTRY_LOGIN.getBytes(UTF_8));
  private static final String HTTP_TOKEN = "http-sesame-4714-4715";
  private static final String FROM_ENVIRONMENT =
      """
      config.providers=env
      config.providers.env.class=org.apache.kafka.common.config.provider.EnvVarConfigProvider
      """;
  private static final Pattern ACL_ROW =
      Pattern.compile("\\| (\\w+) \\|[^|]*\\| (Topic|Group|TransactionalId) \\| (.+) \\|");

  @TempDir static Path folder;
  private static Certificate server;
  private static Certificate client;
  private static SecuredBroker broker;
  private static Path landings;

  @BeforeAll
  static void start() throws Exception {
    server = Certificate.make(folder, "broker", "broker-store");
    client = Certificate.make(folder, "reader", "store-sesame-4713");
    broker = new SecuredBroker(folder, server, client);
    landings = SimulatedLandings.write(folder.resolve("in.csv"), "cod");
  }

  @AfterAll
  static void stop() {
    broker.close();
  }

  /** Gives a user the documented ACLs of a role, less one such as "Group Read". */
  private static void allow(String user, String role, String prefix, String except)
      throws IOException {
    List<AclBinding> acls = new ArrayList<>();
    Matcher row = ACL_ROW.matcher(Files.readString(Path.of("../docs/security.md")));
    while (row.find()) {
      var on =
          new ResourcePattern(
              SecurityUtils.resourceType(row.group(2)), prefix, PatternType.PREFIXED);
      for (String name : row.group(1).equals(role) ? row.group(3).split(", ") : new String[0]) {
        // Whoever may read or write may describe. That stays, as the harder case to notice.
        String kept = except.equals(row.group(2) + " " + name) ? "Describe" : name;
        var entry =
            new AccessControlEntry(
                "User:" + user, "*", SecurityUtils.operation(kept), AclPermissionType.ALLOW);
        acls.add(new AclBinding(on, entry));
      }
    }
    assertThat(acls).isNotEmpty();
    broker.allow(acls);
  }

  private static String login(String user, String password) {
    boolean scram = user.equals(SCRAM_USER);
    return """
    security.protocol=SASL_SSL
    sasl.mechanism=%s
    sasl.jaas.config=org.apache.kafka.common.security.%s required \\
      username="%s" password="%s";
    """
        .formatted(
            scram ? "SCRAM-SHA-512" : "PLAIN",
            scram ? "scram.ScramLoginModule" : "plain.PlainLoginModule",
            user,
            password);
  }

  private static Path file(String properties) throws IOException {
    return Files.writeString(Files.createTempFile(folder, "client", ".properties"), properties);
  }

  private static Invocation as(String servers, String prefix, String properties, Object... args)
      throws IOException {
    Stream<Object> flags = Stream.of("--kafka-config", file(properties));
    Invocation result =
        Invocation.on(new Kafka(servers, prefix), Stream.concat(Stream.of(args), flags).toArray());
    assertNoSecret(result.out() + result.err());
    return result;
  }

  private static void assertNoSecret(String text) {
    assertThat(text.lines()).noneMatch(it -> it.contains("sesame") || it.contains(REGISTRY_HEADER));
  }

  private static String get(String url) throws IOException {
    URLConnection request = URI.create(url).toURL().openConnection();
    request.setRequestProperty("Authorization", "Bearer " + HTTP_TOKEN);
    try (InputStream in = request.getInputStream()) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  private static Process serveWithDebugLogs(Path log, String registry) throws IOException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String login = FROM_ENVIRONMENT + login(SCRAM_USER, "${env:KAFKA_PASSWORD}");
    String properties = login + server.trusted() + client.presented();
    List<String> command = new ArrayList<>(List.of(java, "-XX:TieredStopAtLevel=1", "-cp"));
    command.addAll(List.of(System.getProperty("java.class.path"), Catchflow.class.getName()));
    command.addAll(List.of("serve", "--http-port=0", "--kafka=" + broker.login, "--methods=cmsy"));
    command.addAll(List.of("--kafka-config=" + file(properties), "--load=" + landings));
    command.addAll(List.of("--schema-registry=" + registry, "--set=log.libraries=debug"));
    command.add("--schema-registry-config=" + file(server.trusted()));
    command.add("--set=topics.partitions=1");
    ProcessBuilder serve = new ProcessBuilder(command);
    serve.environment().put("KAFKA_PASSWORD", PASSWORD);
    serve.environment().put("CATCHFLOW_HTTP_TOKEN", HTTP_TOKEN);
    return serve
        .directory(folder.toFile())
        .redirectError(log.toFile())
        .redirectOutput(folder.resolve("ready").toFile())
        .start();
  }

  @Test
  void theDocumentedAclsSufficeAndNoSecretReachesALogAMeterOrARecord() throws Exception {
    String prefix = "catchflow.";
    allow(SCRAM_USER, "pipeline", prefix, "");
    allow(PLAIN_USER, "publisher", prefix, "");
    allow("CN=reader", "reader", prefix, "");
    Path log = folder.resolve("serve.log");
    try (MockRegistry mock = MockRegistry.withTls(server.forServer())) {
      mock.authorization = "Basic " + REGISTRY_HEADER;
      String url = mock.url().replace("//", "//" + REGISTRY_LOGIN + "@");
      Process serve = serveWithDebugLogs(log, url);
      try {
        Matcher ready = Pattern.compile("http://[^/]+(?=/)").matcher("");
        await()
            .atMost(Duration.ofMinutes(4))
            .until(
                () ->
                    ready.reset(Files.readString(folder.resolve("ready"))).find()
                        || !serve.isAlive());
        assertThat(serve.isAlive()).as(() -> lastLine(log)).isTrue();

        assertThat(get(ready.group() + "/api/stocks/cod")).contains("\"year\":2020");
        for (String path : List.of("/metrics", "/health", "/api/stocks/cod")) {
          assertNoSecret(get(ready.group() + path));
        }
        publishAndExport(prefix, url);
        backUpAndRecover(prefix, url);
      } finally {
        serve.destroy();
        serve.waitFor();
      }
    }
    String logged = Files.readString(log, ISO_8859_1) + Files.readString(folder.resolve("ready"));
    assertThat(
            Stream.of("DEBUG SaslClientAuthenticator", "kafka://", "sasl.jaas.config = [hidden]"))
        .allMatch(logged::contains);
    assertNoSecret(logged);
    assertThat(logged.lines()).noneMatch(line -> line.contains("AuthorizationException"));
    assertNoSecret(everyRecord(prefix));
  }

  private static String lastLine(Path log) {
    try (Stream<String> lines = Files.lines(log, ISO_8859_1)) {
      return lines.filter(line -> line.startsWith("catchflow")).reduce("", (a, b) -> b);
    } catch (IOException e) {
      return e.toString();
    }
  }

  private static void publishAndExport(String prefix, String url) throws IOException {
    String plain = login(PLAIN_USER, PASSWORD) + server.trusted();
    String mutual = mutual();
    String registry = "--schema-registry=" + url;
    String trust = "--schema-registry-config=" + file(server.trusted());
    Path out = folder.resolve("out");

    assertThat(as(broker.login, prefix, plain, "publish", landings, registry, trust).out())
        .contains("Published: 20.");
    assertThat(as(broker.mutual, prefix, mutual, "export", "--out", out, registry, trust).status())
        .isZero();
    assertThat(Invocation.rows(out.resolve("stock-status.csv"))).hasSize(1);
    assertThat(as(broker.mutual, prefix, mutual, "export", "--out", out, registry).err())
        .contains("The schema registry at https://127.0.0.1:", "its certificate is not trusted");
    assertThat(as(broker.mutual, prefix, mutual, "publish", landings).err())
        .contains("lacks an ACL");
  }

  private static void backUpAndRecover(String prefix, String url) throws IOException {
    String pipeline = login(SCRAM_USER, PASSWORD) + server.trusted();
    String registry = "--schema-registry=" + url;
    String trust = "--schema-registry-config=" + file(server.trusted());
    Path backup = folder.resolve("backup.avro.gz");
    Path rows = Files.writeString(folder.resolve("rows.csv"), "stock,year,tonnes\ncod,2000,x\n");
    as(broker.login, prefix, pipeline, "publish", rows, registry, trust);
    Files.writeString(rows, "stock,year,tonnes\ncod,2000,400\n");

    assertThat(as(broker.mutual, prefix, mutual(), "backup", "--out", backup).out())
        .contains("Backed up: 40 records");
    Invocation restore = as(broker.login, prefix, pipeline, "restore", backup);
    assertThat(restore.out()).contains("Restored: 40 records");
    assertThat(restore.err()).doesNotContain("ACL");
    assertThat(as(broker.login, prefix, pipeline, "replay", rows, registry, trust).out())
        .contains("Replayed: 1. Still rejected: 0.");
    assertThat(as(broker.login, prefix, pipeline, "refit", "--methods=cmsy", registry, trust).out())
        .contains("Refitted: 1.");
  }

  private static String mutual() {
    return "security.protocol=SSL\n" + server.trusted() + client.presented();
  }

  private static String everyRecord(String prefix) {
    StringBuilder all = new StringBuilder();
    try (Cluster cluster = new Kafka(broker.inside, prefix).connect(Map.of())) {
      List<Topic<?>> topics = new ArrayList<>();
      Cluster.await(cluster.admin().listTopics().names(), "").stream()
          .filter(name -> name.startsWith(prefix))
          .forEach(name -> topics.add(new Topic<>(name, cluster.topics().facts().wire(), false)));
      try (TopicReader reader = new TopicReader(cluster, topics)) {
        reader.readToEnd(
            record -> {
              all.append(record.key()).append(text(record.value()));
              record.headers().forEach(header -> all.append(text(header.value())));
            });
      }
    }
    assertThat(all).contains("cod");
    return all.toString();
  }

  private static String text(byte[] bytes) {
    return bytes == null ? "" : new String(bytes, ISO_8859_1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Topic Create          | Could not create
          Topic Read            | lacks ACLs: Read on the topics
          Topic Write           | lacks ACLs: Write on the topics
          Group Read            | lacks ACLs: Read on the groups
          TransactionalId Write | lacks ACLs: Write on the transactional ids
          """)
  void aMissingAclEndsTheRunAndIsNamed(String missing, String words) throws IOException {
    String prefix = missing.replace(' ', '-') + ".";
    allow(SCRAM_USER, "pipeline", prefix, missing);
    String properties = login(SCRAM_USER, PASSWORD) + server.trusted();
    String out = "--out=" + folder.resolve(prefix + "out");

    Invocation run =
        as(broker.login, prefix, properties, "run", landings, out, "--set=topics.partitions=1");

    assertThat(run.err()).contains(words, "docs/security.md");
    assertThat(run.status()).isEqualTo(3);
  }

  @Test
  void aUserOfOauthWhoMayCreateNothingRunsOnWhatTopicsPrinted() throws IOException {
    AdminScript script = AdminScript.printed("theirs.", TokenService.USER);
    broker.create(script.topics());
    broker.allow(script.acls());
    HttpServer tokens = TokenService.start();
    String oauth = TokenService.login(tokens) + server.trusted();
    Path out = folder.resolve("theirs");

    Invocation run =
        as(broker.login, "theirs.", oauth, "run", landings, "--out", out, "--methods=cmsy");
    tokens.stop(0);

    assertThat(run.status()).as(run.err()).isZero();
    assertThat(Invocation.rows(out.resolve("stock-status.csv"))).hasSize(1);
  }

  @Test
  void withoutDescribeConfigsTheTopicsGoUncheckedAndThatIsSaid() throws IOException {
    allow(SCRAM_USER, "pipeline", "blind.", "Topic DescribeConfigs");
    Properties given = new Properties();
    given.load(new StringReader(login(SCRAM_USER, PASSWORD) + server.trusted()));
    TopicLayout layout = new TopicLayout(1, 1);
    List<String> said = new ArrayList<>();

    try (Cluster cluster =
        new Kafka(broker.login, "blind.").connect(Utils.propsToStringMap(given))) {
      layout.createAbsent(cluster, List.of(cluster.topics().facts()));
      TopicAudit.report(cluster, layout, said::add);
    }

    assertThat(said).singleElement().asString().contains("could not be checked", "lacks an ACL");
  }

  @Test
  void aWrongPasswordAndAnUntrustedCertificateAreToldApart() throws IOException {
    String right = login(SCRAM_USER, PASSWORD);
    String byName = broker.login.replace("127.0.0.1", "localhost");
    String wrongStore = client.presented().replace("4713", "0");

    assertRefused(
        broker.login, login(SCRAM_USER, "sesame") + server.trusted(), "login was refused");
    assertRefused(
        broker.login, login(PLAIN_USER, "sesame") + server.trusted(), "login was refused");
    assertRefused(broker.login, right + client.trusted(), "TLS failed");
    assertRefused(byName, right + server.trusted(), "localhost found");
    assertRefused(broker.mutual, "security.protocol=SSL\n" + server.trusted(), "TLS failed");
    assertRefused(broker.login, right + server.trusted() + wrongStore, "reader.p12");
  }

  private static void assertRefused(String servers, String properties, String words)
      throws IOException {
    Invocation tail = as(servers, "p.", properties, "tail", "rejected");

    assertThat(tail.err()).contains(words);
    assertThat(tail.status()).isEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "open sesame"     | open sesame;        | sasl.jaas.config must be
          required \\       | required            | names no property
          security.protocol | #security.protocol  | only with security.protocol
          """)
  void aSlipInTheClientPropertiesIsExplainedWithoutQuotingThem(String was, String now, String words)
      throws IOException {
    String slip = login(PLAIN_USER, "open sesame").replace(was, now);

    Invocation tail = as(broker.login, "p.", "\ufeff" + slip, "tail", "rejected");

    assertThat(tail.err()).contains(words);
    assertThat(tail.status()).isEqualTo(2);
  }
}
