package io.catchflow.processors.assessment;

import io.catchflow.models.StatusMethods;
import io.catchflow.models.ensemble.StatusModel;
import io.catchflow.models.status.ClassLimits;
import io.catchflow.models.status.StatusMethod;
import io.catchflow.processors.series.Fingerprints;
import io.catchflow.schemas.Recipe;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Makes the record of the settings that decide results. */
public final class Recipes {
  /** In years. A reference list is meant to stay fixed for as long. */
  public static final int RECORD_MAX_AGE = 5;

  private Recipes() {}

  /** The recipe with the shipped model. */
  public static Recipe of(
      List<StatusMethod> methods, long seed, ClassLimits limits, Map<String, Double> options) {
    return of(methods, seed, limits, options, StatusModel.shipped());
  }

  public static Recipe of(
      List<StatusMethod> methods,
      long seed,
      ClassLimits limits,
      Map<String, Double> options,
      StatusModel model) {
    Map<String, String> versions = new TreeMap<>();
    StatusMethods.all().forEach(method -> versions.put(method.name(), method.version()));
    return new Recipe(
        methods.stream().map(StatusMethod::name).toList(),
        versions,
        seed,
        new TreeMap<>(options),
        limits.overfishedBelow(),
        limits.underfishedAbove(),
        model.hash(),
        List.of(),
        RECORD_MAX_AGE);
  }

  /** The hash of the settings that decide results, apart from the model and the versions. */
  public static String settingsHash(Recipe recipe) {
    String text =
        "%s %s %s %s %s %s"
            .formatted(
                recipe.getMethods(),
                recipe.getWithIndex(),
                recipe.getSeed(),
                recipe.getOverfishedBelow(),
                recipe.getUnderfishedAbove(),
                new TreeMap<>(recipe.getOptions()));
    return Fingerprints.of(text.getBytes(StandardCharsets.UTF_8)).substring(0, 16);
  }
}
