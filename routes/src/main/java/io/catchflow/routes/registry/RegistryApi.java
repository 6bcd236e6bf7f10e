package io.catchflow.routes.registry;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.catchflow.processors.refusal.BadInput;
import java.net.ConnectException;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.security.cert.CertificateException;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.Schema;

/** The requests to a registry, each tried once. */
final class RegistryApi {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String TYPE = "application/vnd.schemaregistry.v1+json";
  private static final int TIMEOUT_SECONDS = 10;
  private static final int MAX_MESSAGE_CHARS = 200;
  private static final int MAX_SCHEMA_CHARS = 1 << 20;
  private static final int MAX_REFERENCES = 100;

  /** The API's codes for no such subject, version and schema. A proxy's 404 has none of them. */
  private static final Set<Integer> NOT_FOUND = Set.of(40401, 40402, 40403);

  /** The registry gave no answer to the question. */
  static final class Failure extends Exception {
    private static final long serialVersionUID = 1;

    /** Whether it will last until somebody changes a setting, where an outage passes. */
    final boolean refusal;

    Failure(String message, boolean refusal) {
      super(message, null, false, false);
      this.refusal = refusal;
    }
  }

  private final RegistryAccess access;
  private final HttpClient client;
  private final CompletableFuture<Void> closed;

  /** A request is abandoned once {@code closed} is complete. */
  RegistryApi(RegistryAccess access, CompletableFuture<Void> closed) {
    this.access = access;
    this.client = access.newClient();
    this.closed = closed;
  }

  /** Looks the schema up first, so that a user who may only read can use one that is there. */
  int register(String subject, Schema schema) throws Failure, InterruptedException {
    String path = subjectPath(subject);
    String body = JSON.createObjectNode().put("schema", schema.toString()).toString();
    Optional<JsonNode> found = send(post(path, body));
    JsonNode answer =
        found.isPresent()
            ? found.get()
            : send(post(path + "/versions", body)).orElse(MissingNode.getInstance());
    if (!answer.path("id").isInt() || answer.path("id").intValue() <= 0) {
      throw notARegistry();
    }
    return answer.path("id").intValue();
  }

  /**
   * The schema with an id, with those that it refers to.
   *
   * @throws AvroRuntimeException if the registry has none, or it is no use
   */
  Schema schema(int id) throws Failure, InterruptedException {
    return fetch("/schemas/ids/" + id, "schema " + id, new Schema.Parser(), new HashSet<>());
  }

  private Schema fetch(String path, String name, Schema.Parser parser, Set<String> referred)
      throws Failure, InterruptedException {
    JsonNode answer =
        send(access.request(path))
            .orElseThrow(() -> new AvroRuntimeException("the registry has no " + name));
    if (!answer.path("schema").isTextual()) {
      throw notARegistry();
    }
    if (!answer.path("schemaType").asText("AVRO").equals("AVRO")) {
      throw new AvroRuntimeException(
          name + " is " + BadInput.quote(answer.path("schemaType").asText()) + ", not Avro");
    }
    String text = answer.path("schema").asText();
    for (JsonNode reference : answer.path("references")) {
      String subject = reference.path("subject").asText();
      String other = subjectPath(subject) + "/versions/" + reference.path("version").asInt();
      if (referred.size() < MAX_REFERENCES && referred.add(other)) {
        fetch(other, "schema " + BadInput.quote(subject), parser, referred);
      }
    }
    if (text.length() > MAX_SCHEMA_CHARS) {
      throw new AvroRuntimeException(name + " is longer than " + MAX_SCHEMA_CHARS + " characters");
    }
    try {
      // A writer's defaults are never used, and many schemas have some that are not valid.
      return parser.setValidateDefaults(false).parse(text);
    } catch (RuntimeException | StackOverflowError e) {
      throw new AvroRuntimeException(name + " is not valid Avro: " + e.getMessage(), e);
    }
  }

  private static String subjectPath(String subject) {
    return "/subjects/" + URLEncoder.encode(subject, StandardCharsets.UTF_8).replace("+", "%20");
  }

  private HttpRequest.Builder post(String path, String body) {
    return access
        .request(path)
        .header("Content-Type", TYPE)
        .POST(HttpRequest.BodyPublishers.ofString(body));
  }

  /** The answer, or nothing if the registry itself says that there is no such thing. */
  private Optional<JsonNode> send(HttpRequest.Builder request)
      throws Failure, InterruptedException {
    HttpResponse<String> response =
        exchange(request.header("Accept", TYPE + ", application/json").build());
    int status = response.statusCode();
    JsonNode answer = parse(response.body());
    if (status == 200) {
      return Optional.of(answer);
    }
    if (status == 404 && NOT_FOUND.contains(answer.path("error_code").asInt())) {
      return Optional.empty();
    }
    if (status == 404) {
      throw notARegistry();
    }
    if (status == 401 || status == 403) {
      // The body is left out, since a server may repeat the credentials in it.
      throw new Failure("it refuses the credentials, or wants some (HTTP " + status + ")", true);
    }
    String message = BadInput.printable(answer.path("message").asText());
    throw new Failure(
        "HTTP %s %s"
            .formatted(status, message.substring(0, Math.min(message.length(), MAX_MESSAGE_CHARS)))
            .strip(),
        status < 500 && status != 408 && status != 429);
  }

  private HttpResponse<String> exchange(HttpRequest request) throws Failure, InterruptedException {
    var response = client.sendAsync(request, HttpResponse.BodyHandlers.ofString());
    try {
      CompletableFuture.anyOf(response, closed).get(TIMEOUT_SECONDS, TimeUnit.SECONDS);
      return response.get(0, TimeUnit.SECONDS);
    } catch (TimeoutException e) {
      throw new Failure("no answer in " + TIMEOUT_SECONDS + " s", false);
    } catch (ExecutionException e) {
      throw unreachable(e);
    } finally {
      response.cancel(true);
    }
  }

  private static Failure unreachable(Throwable thrown) {
    Throwable root = thrown;
    for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
      if (cause instanceof CertificateException) {
        return new Failure("its certificate is not trusted: " + cause.getMessage(), true);
      }
      if (cause instanceof ConnectException) {
        return new Failure("no connection", false);
      }
      root = cause;
    }
    return new Failure(BadInput.printable(root.toString()), false);
  }

  private static Failure notARegistry() {
    return new Failure(
        "it does not answer as a registry does; Apicurio's URL ends in /apis/ccompat/v6 or v7",
        true);
  }

  private static JsonNode parse(String body) {
    try {
      return JSON.readTree(body);
    } catch (JsonProcessingException e) {
      return MissingNode.getInstance();
    }
  }
}
