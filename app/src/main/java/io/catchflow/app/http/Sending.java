package io.catchflow.app.http;

import com.sun.net.httpserver.HttpExchange;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.zip.GZIPOutputStream;

/** Puts a response on the wire, with the headers that every one carries. */
final class Sending {
  /** The chart library styles its SVG by attributes, which can load and run nothing here. */
  private static final String POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; style-src-attr 'unsafe-inline';"
          + " img-src data:; connect-src 'self'; base-uri 'none'; form-action 'none';"
          + " frame-ancestors 'none'";

  private static final Map<String, String> ALWAYS =
      Map.of(
          "Content-Security-Policy", POLICY,
          "X-Content-Type-Options", "nosniff",
          "Referrer-Policy", "no-referrer",
          "Cache-Control", "no-store",
          "Vary", "Accept-Encoding",
          "Allow", "GET, HEAD");

  private static final Pattern TAKES_GZIP = Pattern.compile("\\bgzip\\b(?!;\\s*q=0(\\.0*)?(,|$))");

  private Sending() {}

  static void send(Response response, HttpExchange exchange, WriteTimeout timeout)
      throws IOException {
    ALWAYS.forEach(exchange.getResponseHeaders()::set);
    response.headers().forEach(exchange.getResponseHeaders()::set);
    if (exchange.getRequestMethod().equals("HEAD")) {
      timeout.run(() -> exchange.sendResponseHeaders(response.status(), -1));
      return;
    }
    String accepted = exchange.getRequestHeaders().getFirst("Accept-Encoding");
    boolean zipped =
        TAKES_GZIP.matcher(Objects.requireNonNullElse(accepted, "")).find()
            && !response
                .headers()
                .getOrDefault("Content-Type", "")
                .contains(EventStream.MEDIA_TYPE);
    if (zipped) {
      exchange.getResponseHeaders().set("Content-Encoding", "gzip");
    }
    timeout.run(() -> exchange.sendResponseHeaders(response.status(), 0));
    OutputStream body = timeout.limit(exchange.getResponseBody());
    try (Writer to =
        new BufferedWriter(
            new OutputStreamWriter(
                zipped ? new GZIPOutputStream(body, 8192) : body, StandardCharsets.UTF_8))) {
      response.body().writeTo(to);
    }
  }
}
