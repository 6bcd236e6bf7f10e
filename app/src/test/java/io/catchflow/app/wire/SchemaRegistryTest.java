package io.catchflow.app.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.catchflow.app.Invocation;
import io.catchflow.routes.registry.RegistryAccess;
import io.catchflow.routes.registry.SchemaRegistry;
import io.catchflow.routes.topics.ClusterException;
import io.catchflow.routes.topics.Outgoing;
import io.catchflow.routes.topics.Topics;
import io.catchflow.schemas.Rejection;
import io.catchflow.schemas.StockStatus;
import io.catchflow.schemas.internal.Fact;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.Schema;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The registry's client, and the framing of each kind of topic. No broker is needed. */
@Timeout(120)
class SchemaRegistryTest {
  private static final Schema INT = Schema.create(Schema.Type.INT);

  @AutoClose private final MockRegistry mock = new MockRegistry();

  SchemaRegistryTest() throws IOException {}

  private SchemaRegistry client(boolean service) {
    return new SchemaRegistry(new RegistryAccess(mock.url(), Map.of()), service);
  }

  @Test
  void outputIsFramedAndOurOwnTopicsAndARejectionsKeyAreNot() {
    Topics framed = new Topics("p.", client(false));
    Topics plain = new Topics("p.");
    StockStatus status = StockStatus.newBuilder().setStock("a").build();
    Fact fact = Fact.newBuilder().build();
    Rejection rejection = Rejection.newBuilder().setReason("bad").build();

    byte[] value = framed.stockStatus().record("a", status).value();
    Outgoing rejected = framed.rejection(rejection);

    assertThat(mock.subjects).isEqualTo(Map.of("p.stock-status-value", 1, "p.rejected-value", 2));
    assertThat(value).startsWith(0, 0, 0, 0, 1);
    assertThat(framed.stockStatus().serde().serializer().serialize("", status)).isEqualTo(value);
    assertThat(new Topics("p.", client(false)).stockStatus().decode(value)).isEqualTo(status);
    assertThat(framed.facts().record("a", fact).value())
        .isEqualTo(plain.facts().record("a", fact).value());
    assertThat(rejected.value()).startsWith(0, 0, 0, 0, 2);
    assertThat(rejected.key()).isEqualTo(plain.rejection(rejection).key());
  }

  @Test
  void outputThatCannotBeReadStopsTheReaderAndIsNotPassedOver() {
    Topics plain = new Topics("p.");
    StockStatus status = StockStatus.newBuilder().build();
    byte[] framed = plain.stockStatus().wire().encode(status, 5);
    byte[] later = plain.stockStatus().wire().encode(status);
    later[2]++;

    assertThatThrownBy(() -> plain.stockStatus().decode(framed))
        .hasMessageContainingAll("p.stock-status holds", "needs --schema-registry");
    assertThatThrownBy(() -> new Topics("p.", client(false)).stockStatus().decode(framed))
        .hasMessageContaining("the registry has no schema 5");
    assertThatThrownBy(() -> plain.stockStatus().decode(later))
        .isInstanceOf(ClusterException.class)
        .hasMessageContaining("upgrade if a later Catchflow wrote the record");
  }

  @Test
  void aSchemaIsAskedForOnceButItsAbsenceIsNotRemembered() {
    SchemaRegistry client = client(false);

    assertThatThrownBy(() -> client.schema(1)).isInstanceOf(AvroRuntimeException.class);
    mock.add("s", Map.of("schema", "\"int\""));

    assertThat(List.of(client.schema(1), client.schema(1))).containsOnly(INT);
    assertThat(mock.requests).hasValue(2);
  }

  @Test
  void referencesAreFollowedAndOtherFormatsAreTheRecordsFault() {
    mock.add("gear", Map.of("schema", "{\"type\":\"enum\",\"name\":\"Gear\",\"symbols\":[\"A\"]}"));
    List<?> gear = List.of(Map.of("name", "Gear", "subject", "gear", "version", 1));
    int hauls =
        mock.add(
            "h", Map.of("schema", "{\"type\":\"array\",\"items\":\"Gear\"}", "references", gear));
    int proto = mock.add("p", Map.of("schema", "message A {}", "schemaType", "PROTOBUF"));
    int broken = mock.add("b", Map.of("schema", "{"));
    SchemaRegistry client = client(true);

    assertThat(client.schema(hauls).getElementType().getEnumSymbols()).containsExactly("A");
    assertThatThrownBy(() -> client.schema(proto))
        .isInstanceOf(AvroRuntimeException.class)
        .hasMessageContaining("'PROTOBUF', not Avro");
    assertThatThrownBy(() -> client.schema(broken))
        .isInstanceOf(AvroRuntimeException.class)
        .hasMessageContaining("not valid Avro");
  }

  @ParameterizedTest
  @ValueSource(ints = {200, 302, 401, 404, 429, 503})
  void aServiceWaitsThroughAnyAnswerThatIsNotTheRegistrysOwn(int status) {
    mock.add("s", Map.of("schema", "\"int\""));
    mock.failWith = status;
    SchemaRegistry client = client(true);

    CompletableFuture<Schema> schema = CompletableFuture.supplyAsync(() -> client.schema(1));
    await().atMost(Duration.ofMinutes(1)).until(() -> client.trouble().isPresent());
    mock.failWith = 0;

    assertThat(schema.join()).isEqualTo(INT);
    assertThat(client.trouble()).isEmpty();
  }

  @Test
  void aCommandGivesUpOnAnOutageAndAServiceWhenItIsStopped() {
    mock.failWith = 503;
    SchemaRegistry service = client(true);
    CompletableFuture<Schema> waiting = CompletableFuture.supplyAsync(() -> service.schema(1));

    assertThatThrownBy(() -> client(false).schema(1))
        .isInstanceOf(ClusterException.class)
        .hasMessage("The schema registry at " + mock.url() + " did not give schema 1: HTTP 503");
    assertThat(waiting).isNotDone();
    service.close();
    assertThatThrownBy(waiting::join).hasCauseInstanceOf(ClusterException.class);
  }

  @Test
  void aUserWhoMayOnlyReadCanWriteWithASchemaThatIsThere() {
    mock.add("there", Map.of("schema", "\"int\""));
    mock.readOnly = true;

    assertThat(client(true).id("there", INT)).hasValue(1);
    assertThatThrownBy(() -> client(true).id("absent", INT)).hasMessageContaining("HTTP 403");
  }

  @Test
  void credentialsGoIntoTheHeaderAndNoMessage() {
    // The example of RFC 7617.
    mock.authorization = "Basic QWxhZGRpbjpvcGVuIHNlc2FtZQ==";
    String url = mock.url().replace("//", "//Aladdin:open%20sesame@");
    // As in the one file that Confluent hands out for a cluster and its registry.
    Map<String, String> file =
        Map.of(
            "acks", "all",
            "schema.registry.url", mock.url(),
            "basic.auth.credentials.source", "USER_INFO",
            "basic.auth.user.info", "Aladdin:open sesame");
    RegistryAccess token = new RegistryAccess(mock.url(), Map.of("bearer.auth.token", "sesame"));

    assertThat(new SchemaRegistry(new RegistryAccess(url, Map.of()), true).id("s", INT))
        .hasValue(1);
    assertThat(new SchemaRegistry(new RegistryAccess(mock.url(), file), true).id("s", INT))
        .hasValue(1);
    assertThat(new RegistryAccess(url, Map.of())).hasToString(mock.url());
    assertThatThrownBy(() -> new SchemaRegistry(token, true).id("s", INT))
        .hasMessageContaining("refuses the credentials")
        .hasMessageNotContaining("sesame");
    mock.authorization = "Bearer sesame";
    assertThat(new SchemaRegistry(token, true).id("s", INT)).hasValue(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          me:sesame@127.0.0.1:1            |                                | must be http
          http://me:open sesame@127.0.0.1  |                                | percent-encoded
          http://127.0.0.1:1/sesame@x      |                                | percent-encoded
          http://sesame@127.0.0.1:1        |                                | USER:PASSWORD
          http://me:sesame@127.0.0.1:1     | bearer.auth.token=sesame       | credentials once
          http://127.0.0.1:1               | bearer.auth.token=open sesame  | one word
          http://127.0.0.1:1               | basic.auth.user=me:sesame      | no property 'basic.auth.user'
          http://127.0.0.1:1               | sesame                         | names no property
          http://127.0.0.1:1               | ssl.truststore.password=sesame | starts with https
          ''                               | bearer.auth.token=sesame       | name it with --schema-registry
          """)
  void wrongUsageIsExplainedWithoutTheSecret(
      String url, String line, String words, @TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("registry.properties"), line == null ? "" : line);

    Invocation result =
        Invocation.of(
            "tail", "no-topic", "--schema-registry=" + url, "--schema-registry-config=" + file);

    assertThat(result.err()).contains(words).doesNotContain("sesame");
    assertThat(result.status()).isEqualTo(2);
  }
}
