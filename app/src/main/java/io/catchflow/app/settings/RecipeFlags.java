package io.catchflow.app.settings;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that decide results. */
public final class RecipeFlags {
  @Option(
      names = "--methods",
      paramLabel = "a,b|all",
      description = "The estimates wanted. The headline is the first of them that answers.")
  private @Nullable String methods;

  @Option(names = "--seed", paramLabel = "N", description = "Seeds every fit. Default: 1.")
  private @Nullable String seed;

  @Option(
      names = "--model",
      paramLabel = "FILE",
      description = "A model from 'catchflow train', in place of the shipped one.")
  private @Nullable String model;

  @Option(
      names = "--shape-priors",
      paramLabel = "FILE",
      description = "Priors from 'catchflow shape-priors', in place of the published ones.")
  private @Nullable String shapePriors;

  @Option(
      names = "--food-web",
      paramLabel = "FILE",
      description = "A food web to lay over the shipped one; see 'catchflow food-web'.")
  private @Nullable String foodWeb;

  public SettingFlags addTo(SettingFlags flags) {
    return flags
        .with(Keys.METHODS, methods, "--methods")
        .with(Keys.SEED, seed, "--seed")
        .with(Keys.MODEL, model, "--model")
        .with(Keys.SHAPE_PRIORS, shapePriors, "--shape-priors")
        .with(Keys.FOOD_WEB, foodWeb, "--food-web");
  }
}
