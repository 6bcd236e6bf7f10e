package io.catchflow.app.http;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import io.catchflow.app.settings.Keys;
import io.catchflow.app.settings.Settings;
import io.catchflow.processors.refusal.UsageException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.Base64;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import javax.net.ssl.SSLContext;

/** Where HTTP listens, and who may read it. No message here quotes the token. */
public final class Access {
  private static final Pattern TOKEN = Pattern.compile("[!-~]{16,1000}");

  /** Names that no other site can make its own by changing a DNS record. */
  private static final Pattern OWN_HOST =
      Pattern.compile("(?i)((.+\\.)?localhost|[\\d.]+|\\[[\\da-f:.]+])(:\\d+)?");

  private final String host;
  private final InetSocketAddress address;
  private final byte[] token;
  private final boolean open;
  private final Optional<SSLContext> tls;
  private final Duration writeTimeout;

  /**
   * Reads the settings.
   *
   * @throws UsageException if they would show the results to a network without being told to
   */
  public Access(Settings settings) {
    host = settings.get(Keys.HTTP_HOST);
    address = new InetSocketAddress(host, settings.get(Keys.HTTP_PORT));
    token = token(settings).getBytes(StandardCharsets.UTF_8);
    open = settings.get(Keys.HTTP_OPEN) == 1;
    tls = ServerCertificate.from(settings);
    writeTimeout = settings.get(Keys.HTTP_WRITE_TIMEOUT);
    if (writeTimeout.isZero()) {
      throw new UsageException("http.write-timeout must be above zero");
    }
    if (address.isUnresolved()) {
      throw new UsageException("http.host: " + address.getHostString() + " is no known address");
    }
    if (open && token.length > 0) {
      throw new UsageException("http.open=1 says that there is no token, but one is set");
    }
    if (!open && token.length == 0 && !address.getAddress().isLoopbackAddress()) {
      throw new UsageException(
          ("http.host %s can be reached from other machines. Set http.token-file or"
                  + " CATCHFLOW_HTTP_TOKEN, or http.open=1 to let anyone read the results.")
              .formatted(address.getHostString()));
    }
  }

  private static String token(Settings settings) {
    String text = settings.get(Keys.HTTP_TOKEN);
    Optional<Path> file = settings.get(Keys.HTTP_TOKEN_FILE);
    if (file.isEmpty() && text.isEmpty()) {
      return "";
    }
    if (file.isPresent()) {
      if (!text.isEmpty()) {
        throw new UsageException("set http.token or http.token-file, not both");
      }
      try {
        text = Files.readString(file.get()).replace("\ufeff", "").strip();
      } catch (IOException e) {
        throw new UsageException("http.token-file: " + file.get() + " cannot be read as UTF-8");
      }
    }
    if (!TOKEN.matcher(text).matches()) {
      throw new UsageException(
          file.map(Path::toString).orElse("http.token")
              + ": a token has 16 to 1,000 ASCII characters and no space;"
              + " 'openssl rand -hex 24' makes one");
    }
    return text;
  }

  /** A server that is bound to the address, and not yet started. */
  HttpServer bind() throws IOException {
    if (tls.isEmpty()) {
      return HttpServer.create(address, 0);
    }
    HttpsServer server = HttpsServer.create(address, 0);
    server.setHttpsConfigurator(new HttpsConfigurator(tls.get()));
    return server;
  }

  String url(int port) {
    boolean bareIpv6 = host.contains(":") && !host.startsWith("[");
    return "%s://%s:%s/"
        .formatted(tls.isEmpty() ? "http" : "https", bareIpv6 ? "[" + host + "]" : host, port);
  }

  Duration writeTimeout() {
    return writeTimeout;
  }

  /** The answer to a request that may not be served. */
  Optional<Response> refusal(Headers request) {
    if (token.length > 0) {
      String header = Objects.requireNonNullElse(request.getFirst("Authorization"), "");
      return MessageDigest.isEqual(offered(header).getBytes(StandardCharsets.UTF_8), token)
          ? Optional.empty()
          : Optional.of(
              Response.error(401, "send the token as 'Authorization: Bearer', or as the password")
                  .with("WWW-Authenticate", "Basic realm=\"Catchflow\", charset=\"UTF-8\""));
    }
    String asked = request.getFirst("Host");
    return open || asked == null || isOwn(asked)
        ? Optional.empty()
        : Optional.of(
            Response.error(403, "to be reached under this host name, set a token or http.open=1"));
  }

  private boolean isOwn(String asked) {
    return OWN_HOST.matcher(asked).matches()
        || asked.replaceFirst(":\\d+$", "").equalsIgnoreCase(address.getHostString());
  }

  /** A browser asks for a user and a password, of which the user may be anything. */
  private static String offered(String authorization) {
    String[] words = authorization.strip().split(" +", 2);
    if (words.length == 2 && words[0].equalsIgnoreCase("Bearer")) {
      return words[1];
    }
    if (words.length != 2 || !words[0].equalsIgnoreCase("Basic")) {
      return "";
    }
    try {
      String pair = new String(Base64.getDecoder().decode(words[1]), StandardCharsets.UTF_8);
      return pair.substring(pair.indexOf(':') + 1);
    } catch (IllegalArgumentException e) {
      return "";
    }
  }
}
