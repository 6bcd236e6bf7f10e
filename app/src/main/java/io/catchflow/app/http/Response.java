package io.catchflow.app.http;

import io.catchflow.app.export.RecordJson;
import java.io.IOException;
import java.io.Writer;
import java.util.HashMap;
import java.util.Map;

/** An answer to a request. Its body is written as it is made, so a long one takes no memory. */
record Response(int status, Map<String, String> headers, Body body, Runnable done) {
  static final String JSON = "application/json";

  /** What writes a body. */
  interface Body {
    void writeTo(Writer to) throws IOException;
  }

  static Response of(String mediaType, Body body) {
    String type = mediaType.equals(JSON) ? JSON : mediaType + "; charset=utf-8";
    return new Response(200, Map.of("Content-Type", type), body, () -> {});
  }

  static Response json(int status, Object value) {
    return new Response(
        status,
        Map.of("Content-Type", JSON),
        to -> to.write(RecordJson.of(value) + "\n"),
        () -> {});
  }

  static Response error(int status, String message) {
    return json(status, Map.of("error", message));
  }

  Response with(String header, String value) {
    Map<String, String> more = new HashMap<>(headers);
    more.put(header, value);
    return new Response(status, more, body, done);
  }

  /** The action runs once the response is sent, or has failed. */
  Response whenDone(Runnable action) {
    return new Response(status, headers, body, action);
  }
}
