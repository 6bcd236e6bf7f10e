package io.catchflow.routes.registry;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.catchflow.processors.refusal.BadInput;
import io.catchflow.routes.topics.ClientProperties;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.AbstractConfig;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.security.ssl.DefaultSslEngineFactory;
import org.jspecify.annotations.Nullable;

/**
 * Where a registry is, and how to be let in. The credentials go into a header and nowhere else: no
 * message, and not {@link #toString}, holds them.
 */
public final class RegistryAccess {
  private static final String USER_INFO = "basic.auth.user.info";
  private static final String TOKEN = "bearer.auth.token";
  private static final Set<String> TLS =
      Set.of(
          "ssl.truststore.location",
          "ssl.truststore.password",
          "ssl.truststore.type",
          "ssl.keystore.location",
          "ssl.keystore.password",
          "ssl.keystore.type",
          "ssl.key.password");

  private final String base;
  private final @Nullable String authorization;
  private final @Nullable SSLContext tls;

  /**
   * Checks and keeps what the user gave.
   *
   * @param url may hold a user and a password
   * @param given credentials and TLS, under the names that Confluent's and Kafka's clients use
   * @throws IllegalArgumentException if they cannot be used
   */
  public RegistryAccess(String url, Map<String, String> given) {
    URI uri = parse(url);
    Map<String, String> properties = forARegistry(uri, given);
    String port = uri.getPort() < 0 ? "" : ":" + uri.getPort();
    base = uri.getScheme() + "://" + uri.getHost() + port + uri.getRawPath().replaceAll("/+$", "");
    for (String key : properties.keySet()) {
      if (!key.equals(USER_INFO) && !key.equals(TOKEN) && !TLS.contains(key)) {
        ClientProperties.requirePropertyName(key);
        throw new IllegalArgumentException(
            "there is no property " + BadInput.quote(key) + "; docs/schemas.md lists them");
      }
    }
    authorization = authorization(uri, properties);
    boolean ownTls = properties.keySet().stream().anyMatch(TLS::contains);
    if (ownTls && !uri.getScheme().equals("https")) {
      throw new IllegalArgumentException("the ssl properties need a URL that starts with https");
    }
    tls = ownTls ? tls(properties) : null;
  }

  /**
   * Confluent hands out one file for Kafka and the registry. This takes out what is Kafka's, and
   * what only repeats the URL or says where the credentials are.
   */
  private static Map<String, String> forARegistry(URI uri, Map<String, String> given) {
    Map<String, String> own = new HashMap<>();
    given.forEach((key, value) -> own.put(key.replaceFirst("^schema\\.registry\\.", ""), value));
    own.keySet().removeIf(key -> ClientProperties.isKafkas(key) && !key.startsWith("ssl."));
    String url = own.remove("url");
    if (url != null && !parse(url.strip()).getHost().equalsIgnoreCase(uri.getHost())) {
      throw new IllegalArgumentException("schema.registry.url names another host");
    }
    String basic = own.remove("basic.auth.credentials.source");
    if (basic != null && !basic.strip().matches("USER_INFO|URL")) {
      throw new IllegalArgumentException("basic.auth.credentials.source must be USER_INFO or URL");
    }
    String bearer = own.remove("bearer.auth.credentials.source");
    if (bearer != null && !bearer.strip().equals("STATIC_TOKEN")) {
      throw new IllegalArgumentException("bearer.auth.credentials.source must be STATIC_TOKEN");
    }
    return own;
  }

  @SuppressWarnings("UnusedException") // The cause quotes the URL.
  private static URI parse(String url) {
    String form =
        "the URL must be http[s]://[USER:PASSWORD@]HOST[:PORT][/PATH], with a password's special"
            + " characters percent-encoded";
    try {
      URI uri = new URI(url);
      // An @ further on means that a slash in the password ended the host's name early.
      if (url.matches("https?://[^/?#]+(/[^@?#]*)?")
          && uri.getHost() != null
          && uri.getPort() <= 65_535) {
        return uri;
      }
    } catch (URISyntaxException e) {
      throw new IllegalArgumentException(form);
    }
    throw new IllegalArgumentException(form);
  }

  private static @Nullable String authorization(URI uri, Map<String, String> properties) {
    String token = properties.get(TOKEN);
    String user = properties.getOrDefault(USER_INFO, uri.getUserInfo());
    if (Stream.of(token, properties.get(USER_INFO), uri.getUserInfo())
            .filter(Objects::nonNull)
            .count()
        > 1) {
      throw new IllegalArgumentException(
          "give credentials once: in the URL, as " + USER_INFO + " or as " + TOKEN);
    }
    if (token != null) {
      // The HTTP client would quote a header that it cannot send.
      if (!token.strip().matches("[!-~]+")) {
        throw new IllegalArgumentException(TOKEN + " must be one word in ASCII");
      }
      return "Bearer " + token.strip();
    }
    if (user != null && !user.contains(":")) {
      throw new IllegalArgumentException("the credentials must be USER:PASSWORD");
    }
    return user == null
        ? null
        : "Basic " + Base64.getEncoder().encodeToString(user.strip().getBytes(UTF_8));
  }

  /** Kafka's own loader, so that one store in JKS, PKCS12 or PEM serves for both. */
  private static SSLContext tls(Map<String, String> properties) {
    try (DefaultSslEngineFactory factory = new DefaultSslEngineFactory()) {
      ConfigDef known = new ConfigDef().withClientSslSupport();
      factory.configure(new AbstractConfig(known, properties, false).values());
      return factory.sslContext();
    } catch (KafkaException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }

  /** It follows no redirect, which could take the credentials to another host. */
  HttpClient newClient() {
    HttpClient.Builder client =
        HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .followRedirects(HttpClient.Redirect.NEVER);
    return (tls == null ? client : client.sslContext(tls)).build();
  }

  HttpRequest.Builder request(String path) {
    HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(base + path));
    return authorization == null ? request : request.header("Authorization", authorization);
  }

  /** The URL without credentials. */
  @Override
  public String toString() {
    return base;
  }
}
