package io.catchflow.app.http;

import io.catchflow.app.export.RecordJson;
import java.util.Map;

/** An answer to a request. */
record Response(int status, String contentType, String body) {
  static Response json(int status, Object value) {
    return new Response(status, "application/json", RecordJson.of(value) + "\n");
  }

  static Response error(int status, String message) {
    return json(status, Map.of("error", message));
  }
}
