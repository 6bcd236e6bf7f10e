package io.catchflow.app.changes;

import io.catchflow.app.settings.Settings;
import io.catchflow.processors.assessment.Recipes;
import io.catchflow.schemas.Recipe;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The default settings of the release whose exports have no {@code edition.json}. Such an export
 * has a hash of all settings, defaults included, so a user's choices can be tried against it only
 * among the defaults of that time.
 */
final class FirstSettings {
  private static final List<String> METHODS = List.of("ensemble", "cmsy");
  private static final List<String> WITH_INDEX = List.of("bayes-pella");
  private static final String OPTIONS =
      """
      bayes-pella draws=300 max-gradients=600000
      bayes-schaefer draws=1000 free-beta=0 free-start=0 k-prior=0 max-gradients=3000000
      cmsy draws=2000 process-sd=0
      comsir catch-sd=0.4 draws=3000 max-evaluations=2000000 particles=2000
      external catch-factor=1 draws=500 fmsy-proxy=0 intervals=0 ma-order=-1 weights=0
      observation-error draws=500 free-start=0 intervals=0 shape=2 weights=0
      process-error draws=600 outlier-share=0.05 outlier-width=20
      sscom catchability-error=0 draws=1000 max-gradients=3000000 separate-sds=0
      state-space draws=400
      """;

  private static final Recipe TODAY = new Settings().recipe();

  private FirstSettings() {}

  /** Whether the same choices could have given this hash. An empty one rules nothing out. */
  static boolean canHaveHash(Recipe now, String hash) {
    return hash.isEmpty()
        || hash.equals(Recipes.settingsHash(now))
        || hash.equals(Recipes.settingsHash(amongFirstDefaults(now)));
  }

  private static Recipe amongFirstDefaults(Recipe now) {
    Map<String, Double> options = new TreeMap<>();
    for (String line : OPTIONS.lines().toList()) {
      String[] words = line.split("[ =]", -1);
      for (int i = 1; i < words.length; i += 2) {
        options.put(words[0] + "." + words[i], Double.valueOf(words[i + 1]));
      }
    }
    now.getOptions()
        .forEach(
            (key, value) -> {
              if (!value.equals(TODAY.getOptions().get(key))) {
                options.put(key, value);
              }
            });
    Recipe.Builder then = Recipe.newBuilder(now).setOptions(options);
    if (now.getMethods().equals(TODAY.getMethods())
        && now.getWithIndex().equals(TODAY.getWithIndex())) {
      then.setMethods(METHODS).setWithIndex(WITH_INDEX);
    }
    return then.build();
  }
}
