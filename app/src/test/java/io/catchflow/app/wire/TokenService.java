package io.catchflow.app.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.security.auth.callback.Callback;
import javax.security.auth.login.AppConfigurationEntry;
import org.apache.kafka.common.security.auth.AuthenticateCallbackHandler;
import org.apache.kafka.common.security.oauthbearer.OAuthBearerValidatorCallback;
import org.apache.kafka.common.security.oauthbearer.internals.secured.BasicOAuthBearerToken;

/** An OAuth token endpoint on loopback, and the broker's check of the one token that it issues. */
public final class TokenService implements AuthenticateCallbackHandler {
  static final String USER = "robot";
  private static final long EXPIRES = 4_000_000_000L;
  private static final String TOKEN =
      String.join(
          ".",
          part("{\"alg\":\"HS256\"}"),
          part("{\"sub\":\"%s\",\"iat\":1,\"exp\":%s}".formatted(USER, EXPIRES)),
          part("signature"));

  private static String part(String text) {
    return Base64.getUrlEncoder().withoutPadding().encodeToString(text.getBytes(UTF_8));
  }

  static HttpServer start() throws IOException {
    HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    server.createContext(
        "/token",
        exchange -> {
          try (exchange) {
            exchange.sendResponseHeaders(200, 0);
            exchange
                .getResponseBody()
                .write(("{\"access_token\":\"" + TOKEN + "\"}").getBytes(UTF_8));
          }
        });
    server.start();
    return server;
  }

  /** The client properties of docs/security.md. */
  static String login(HttpServer endpoint) {
    return """
    security.protocol=SASL_SSL
    sasl.mechanism=OAUTHBEARER
    sasl.oauthbearer.token.endpoint.url=http://127.0.0.1:%s/token
    sasl.login.callback.handler.class=%s.OAuthBearerLoginCallbackHandler
    sasl.jaas.config=%<s.OAuthBearerLoginModule required clientId="me" clientSecret="sesame";
    """
        .formatted(endpoint.getAddress().getPort(), "org.apache.kafka.common.security.oauthbearer");
  }

  @Override
  public void handle(Callback[] callbacks) {
    for (Callback callback : callbacks) {
      if (callback instanceof OAuthBearerValidatorCallback asked
          && asked.tokenValue().equals(TOKEN)) {
        asked.token(new BasicOAuthBearerToken(TOKEN, Set.of(), 1000 * EXPIRES, USER, null));
      }
    }
  }

  @Override
  public void configure(
      Map<String, ?> broker, String mechanism, List<AppConfigurationEntry> jaas) {}

  @Override
  public void close() {}
}
