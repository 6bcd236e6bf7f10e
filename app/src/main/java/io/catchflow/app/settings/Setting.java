package io.catchflow.app.settings;

import java.util.Locale;
import java.util.function.Function;

/**
 * One key of the settings file.
 *
 * @param scope the commands that read it
 * @param parser throws {@link IllegalArgumentException} with what the value must be
 */
public record Setting<T>(String key, String defaultText, Scope scope, Function<String, T> parser) {
  /** Each scope is read by the commands of those after it too. */
  public enum Scope {
    /** Every command that reaches a broker. */
    CLUSTER,
    /** Those that create topics. */
    TOPICS,
    /** Those that run the pipeline. */
    PIPELINE,
    /** Only {@code serve}. */
    SERVE
  }

  static final String VARIABLE_PREFIX = "CATCHFLOW_";

  @SuppressWarnings("ReturnValueIgnored") // The parser throws if the text is wrong.
  void check(String text) {
    parser.apply(text);
  }

  /** The environment variable: {@code http.port} is {@code CATCHFLOW_HTTP_PORT}. */
  String variable() {
    return VARIABLE_PREFIX + key.toUpperCase(Locale.ROOT).replaceAll("[.-]", "_");
  }
}
