package io.catchflow.app.settings;

import static io.catchflow.app.settings.Setting.Scope.CLUSTER;
import static io.catchflow.app.settings.Setting.Scope.PIPELINE;
import static io.catchflow.app.settings.Setting.Scope.SERVE;
import static io.catchflow.app.settings.Setting.Scope.TOPICS;

import io.catchflow.models.StatusMethods;
import io.catchflow.models.outlook.HarvestRule;
import io.catchflow.models.production.ProductionMethod;
import io.catchflow.models.status.StatusMethod;
import io.catchflow.processors.assessment.Recipes;
import io.catchflow.processors.cells.Cells;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Every setting. {@code catchflow.properties} documents them, and a test keeps it in step. */
public final class Keys {
  private static final List<Setting<?>> ALL = new ArrayList<>();

  public static final Setting<List<StatusMethod>> METHODS =
      add("methods", "default", PIPELINE, Parsers::methods);
  public static final Setting<Optional<Path>> MODEL = add("model", "", PIPELINE, Parsers::path);
  public static final Setting<Optional<Path>> SHAPE_PRIORS =
      add("shape-priors", "", PIPELINE, Parsers::path);
  public static final Setting<Integer> SHAPE_LENGTH =
      add("shape-priors.use-length", "0", PIPELINE, Parsers.whole(0, 1));
  public static final Setting<Long> SEED = add("seed", "1", PIPELINE, Parsers::seed);
  static final Setting<Double> OVERFISHED_BELOW =
      add("classes.overfished-below", "0.8", PIPELINE, Parsers::positive);
  static final Setting<Double> UNDERFISHED_ABOVE =
      add("classes.underfished-above", "1.2", PIPELINE, Parsers::positive);

  static final Setting<Integer> RECORD_MAX_AGE =
      add("record.max-age", Cells.text(Recipes.RECORD_MAX_AGE), PIPELINE, Parsers.whole(0, 100));

  /** The options that the methods declare. */
  static final List<Setting<Double>> METHOD_OPTIONS =
      Stream.concat(
              StatusMethods.all().stream().flatMap(method -> method.options().stream()),
              HarvestRule.OPTIONS.stream())
          .distinct()
          .map(o -> add(o.key(), Cells.text(o.defaultValue()), PIPELINE, Parsers.option(o)))
          .toList();

  static final Setting<Optional<Path>> FOOD_WEB =
      add("ecosystem.food-web", "", PIPELINE, Parsers::path);
  static final Setting<ProductionCv> PRODUCTION_CV =
      add("ecosystem.production-cv", "0.1", PIPELINE, ProductionCv::parse);
  static final Setting<Integer> SUBTRACT_CATCH =
      add("ecosystem.subtract-catch", "0", PIPELINE, Parsers.whole(0, 1));
  static final Setting<Integer> ECOSYSTEM_DRAWS =
      add("ecosystem.draws", "2000", PIPELINE, Parsers.whole(100, 100_000));

  static final Setting<String> VGPM =
      add(
          "satellite.vgpm",
          "eppley",
          PIPELINE,
          Parsers.matching("eppley|standard", "eppley or standard"));
  static final Setting<String> SIZE_CLASSES =
      add(
          "satellite.size-classes",
          "hirata",
          PIPELINE,
          Parsers.matching("hirata|brewin", "hirata or brewin"));

  public static final Setting<Integer> FIT_THREADS =
      add("fit.threads", "0", PIPELINE, Parsers.whole(0, 1024));
  public static final Setting<Duration> QUIET_PERIOD =
      add("fold.quiet-period", "2s", SERVE, Parsers::duration);
  public static final Setting<Duration> MAX_WAIT =
      add("fold.max-wait", "30s", SERVE, Parsers::duration);
  public static final Setting<Optional<String>> KAFKA_SERVERS =
      add("kafka.servers", "", CLUSTER, Parsers::servers);
  public static final Setting<Optional<Path>> KAFKA_CONFIG =
      add("kafka.config", "", CLUSTER, Parsers::path);
  public static final Setting<Integer> KAFKA_PORT =
      add("kafka.port", "9092", CLUSTER, Parsers.whole(0, 65_535));

  /** Checked where it is used, since an error here would quote a password in it. */
  static final Setting<String> REGISTRY_URL =
      add("schema-registry.url", "", CLUSTER, Function.identity());

  static final Setting<Optional<Path>> REGISTRY_CONFIG =
      add("schema-registry.config", "", CLUSTER, Parsers::path);
  public static final Setting<String> TOPIC_PREFIX =
      add(
          "topics.prefix",
          "catchflow.",
          CLUSTER,
          Parsers.matching("[\\w.-]{0,100}", "up to 100 letters, digits, dots, _ or -"));
  public static final Setting<Integer> PARTITIONS =
      add("topics.partitions", "4", TOPICS, Parsers.whole(1, 1000));
  public static final Setting<Integer> REPLICAS =
      add("topics.replicas", "3", TOPICS, Parsers.whole(1, 100));
  public static final Setting<Optional<Path>> DATA = add("data", "", SERVE, Parsers::path);
  public static final Setting<Integer> DATA_RESERVE =
      add("data.reserve", "0", SERVE, Parsers.whole(0, 1_000_000));
  public static final Setting<String> HTTP_HOST =
      add("http.host", "127.0.0.1", SERVE, Parsers.matching("\\S+", "an address of this machine"));
  public static final Setting<Integer> HTTP_PORT =
      add("http.port", "8080", SERVE, Parsers.whole(0, 65_535));

  /** Any text passes here, since an error would quote it. */
  public static final Setting<String> HTTP_TOKEN = add("http.token", "", SERVE, text -> text);

  public static final Setting<Optional<Path>> HTTP_TOKEN_FILE =
      add("http.token-file", "", SERVE, Parsers::path);
  public static final Setting<Integer> HTTP_OPEN =
      add("http.open", "0", SERVE, Parsers.whole(0, 1));
  public static final Setting<Integer> HTTP_MAX_STREAMS =
      add("http.max-streams", "500", SERVE, Parsers.whole(1, 4000));
  public static final Setting<Duration> HTTP_WRITE_TIMEOUT =
      add("http.write-timeout", "30s", SERVE, Parsers::duration);
  public static final Setting<Optional<Path>> HTTP_CERTIFICATE =
      add("http.tls-certificate", "", SERVE, Parsers::path);
  public static final Setting<Optional<Path>> HTTP_KEY =
      add("http.tls-key", "", SERVE, Parsers::path);
  static final Setting<String> LOG_LIBRARIES =
      add(
          "log.libraries",
          "error",
          CLUSTER,
          Parsers.matching("off|error|warn|info|debug", "off, error, warn, info or debug"));

  private Keys() {}

  /** Whether a production model's fit depends on the setting. */
  public static boolean decidesProductionFits(Setting<?> setting) {
    return List.of(SEED, SHAPE_PRIORS, SHAPE_LENGTH).contains(setting)
        || StatusMethods.all().stream()
            .filter(ProductionMethod.class::isInstance)
            .flatMap(method -> method.options().stream())
            .anyMatch(option -> option.key().equals(setting.key()));
  }

  /** Whether the setting bears on the headline's catch advice. */
  public static boolean decidesAdvice(Setting<?> setting) {
    return List.of(SEED, MODEL).contains(setting)
        || HarvestRule.OPTIONS.stream().anyMatch(option -> option.key().equals(setting.key()));
  }

  static List<Setting<?>> all() {
    return List.copyOf(ALL);
  }

  private static <T> Setting<T> add(
      String key, String defaultText, Setting.Scope scope, Function<String, T> parser) {
    Setting<T> setting = new Setting<>(key, defaultText, scope, parser);
    ALL.add(setting);
    return setting;
  }
}
