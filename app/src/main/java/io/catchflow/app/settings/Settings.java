package io.catchflow.app.settings;

import io.catchflow.models.catalogue.MethodCatalogue;
import io.catchflow.models.ensemble.StatusModel;
import io.catchflow.models.outlook.HarvestRule;
import io.catchflow.models.status.ClassLimits;
import io.catchflow.processors.assessment.MethodStages;
import io.catchflow.processors.assessment.Recipes;
import io.catchflow.processors.ecosystem.EcosystemStage;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.processors.refusal.UsageException;
import io.catchflow.schemas.EcosystemRecipe;
import io.catchflow.schemas.Recipe;
import io.catchflow.schemas.internal.CensusRecipe;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * The value of every setting. Each source that is read overrides those read before it, and every
 * value is checked as it is read, so that an error can say where it stands.
 */
public final class Settings {
  private final Map<String, String> texts = new HashMap<>();
  private final Map<Path, StatusModel> models = new HashMap<>();
  private final Map<List<Object>, Map<String, Double>> shapes = new HashMap<>();

  /** Reads lines of {@code key = value}. Blank lines and lines that start with # are skipped. */
  public void readFile(Path file) throws IOException {
    String content = new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
    List<String> lines = content.replace("\ufeff", "").lines().map(String::strip).toList();
    Set<String> seen = new HashSet<>();
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i);
      if (line.isEmpty() || line.startsWith("#")) {
        continue;
      }
      String origin = file + ":" + (i + 1);
      int equals = line.indexOf('=');
      if (equals < 0) {
        throw new UsageException(origin + ": expected key = value, in UTF-8");
      }
      Setting<?> setting = named(line.substring(0, equals).strip(), origin);
      if (!seen.add(setting.key())) {
        throw new UsageException(origin + ": " + setting.key() + " is set twice");
      }
      set(setting, line.substring(equals + 1), origin);
    }
  }

  void readEnvironment(Map<String, String> environment) {
    new TreeMap<>(environment)
        .forEach(
            (name, text) -> {
              if (name.startsWith(Setting.VARIABLE_PREFIX)
                  && !isServiceLink(name, text)
                  // The launcher reads this one.
                  && !name.equals("CATCHFLOW_PLUGINS")) {
                Setting<?> setting =
                    Keys.all().stream()
                        .filter(known -> known.variable().equals(name))
                        .findAny()
                        .orElseThrow(() -> unknown(name, "the environment"));
                set(setting, text, name);
              }
            });
  }

  /**
   * Whether Kubernetes set this, as it does for each Service whose name starts with catchflow. One
   * named catchflow-kafka gives CATCHFLOW_KAFKA_PORT, which only its value tells from the setting.
   */
  private static boolean isServiceLink(String name, String text) {
    return name.matches(".*_SERVICE_(HOST|PORT(_\\w+)?)")
        || name.matches(".*_PORT_\\d+_(TCP|UDP|SCTP)(_(PROTO|PORT|ADDR))?")
        || (name.endsWith("_PORT") && text.matches("(tcp|udp|sctp)://.*"));
  }

  /**
   * Checks and keeps one value.
   *
   * @param origin where the user wrote it
   */
  public void set(Setting<?> setting, String text, String origin) {
    try {
      setting.check(text.strip());
    } catch (IllegalArgumentException e) {
      throw new UsageException(
          "%s: %s must be %s, not %s"
              .formatted(origin, setting.key(), e.getMessage(), BadInput.quote(text.strip())));
    }
    texts.put(setting.key(), text.strip());
  }

  public static Setting<?> named(String key, String origin) {
    return Keys.all().stream()
        .filter(setting -> setting.key().equals(key))
        .findAny()
        .orElseThrow(() -> unknown(key, origin));
  }

  private static UsageException unknown(String name, String origin) {
    return new UsageException(
        "%s: there is no setting %s; catchflow.properties lists them all"
            .formatted(origin, BadInput.quote(name)));
  }

  /** Gives a setting another default, which a value from any source overrides. */
  public void prefer(Setting<?> setting, String text) {
    texts.putIfAbsent(setting.key(), text);
  }

  /** Puts the libraries' log level in force. It must come before they first log. */
  public void setLogLevels() {
    for (String library : List.of("kafka", "org.apache", "state.change")) {
      System.setProperty("org.slf4j.simpleLogger.log." + library, get(Keys.LOG_LIBRARIES));
    }
  }

  public <T> T get(Setting<T> setting) {
    return setting.parser().apply(texts.getOrDefault(setting.key(), setting.defaultText()));
  }

  /**
   * The model that the settings name. Its file is read once, so the recipe's hash is this model's.
   */
  public StatusModel model() {
    return get(Keys.MODEL)
        .map(file -> models.computeIfAbsent(file, ModelFile::read))
        .orElseGet(StatusModel::shipped);
  }

  /** The options that carry the user's shape priors. Their file is read once. */
  private Map<String, Double> shapePriors() {
    boolean useLength = get(Keys.SHAPE_LENGTH) == 1;
    if (useLength && get(Keys.SHAPE_PRIORS).isEmpty()) {
      throw new UsageException(Keys.SHAPE_LENGTH.key() + " needs a file from --shape-priors");
    }
    return get(Keys.SHAPE_PRIORS)
        .map(
            file ->
                shapes.computeIfAbsent(
                    List.of(file, useLength), key -> ShapePriorsFile.read(file, useLength)))
        .orElse(Map.of());
  }

  /** The settings that decide production from grids. */
  public CensusRecipe censusRecipe() {
    return CensusRecipe.newBuilder()
        .setVgpm(get(Keys.VGPM))
        .setSizeClasses(get(Keys.SIZE_CLASSES))
        .build();
  }

  /** The settings that decide ecosystems' results, with the rows of the food web file. */
  public EcosystemRecipe ecosystemRecipe() {
    return get(Keys.PRODUCTION_CV)
        .addTo(EcosystemStage.recipe())
        .setSeed(get(Keys.SEED))
        .setDraws(get(Keys.ECOSYSTEM_DRAWS))
        .setSubtractCatch(get(Keys.SUBTRACT_CATCH) == 1)
        .setFoodWeb(get(Keys.FOOD_WEB).map(FoodWebFile::read).orElse(List.of()))
        .build();
  }

  /** The settings that decide results. */
  public Recipe recipe() {
    if (get(Keys.OVERFISHED_BELOW) > get(Keys.UNDERFISHED_ABOVE)) {
      throw new UsageException(
          Keys.OVERFISHED_BELOW.key() + " must not be above " + Keys.UNDERFISHED_ABOVE.key());
    }
    Map<String, Double> options = new HashMap<>();
    Keys.METHOD_OPTIONS.forEach(option -> options.put(option.key(), get(option)));
    options.putAll(shapePriors());
    Recipe recipe =
        Recipes.of(
            get(Keys.METHODS),
            get(Keys.SEED),
            new ClassLimits(get(Keys.OVERFISHED_BELOW), get(Keys.UNDERFISHED_ABOVE)),
            options,
            model());
    try {
      HarvestRule.of(MethodStages.context("", recipe));
    } catch (IllegalArgumentException e) {
      throw new UsageException(String.valueOf(e.getMessage()));
    }
    boolean byDefault =
        texts
            .getOrDefault(Keys.METHODS.key(), Keys.METHODS.defaultText())
            .equals(Keys.METHODS.defaultText());
    return Recipe.newBuilder(recipe)
        .setWithIndex(byDefault ? MethodCatalogue.defaultsWithIndex() : List.of())
        .setRecordMaxAge(get(Keys.RECORD_MAX_AGE))
        .build();
  }
}
