package io.catchflow.processors.series;

import io.catchflow.schemas.Recipe;
import io.catchflow.schemas.Wire;
import io.catchflow.schemas.internal.StockInput;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.TreeMap;

/** SHA-256 hashes that tell whether anything that decides a result has changed. */
public final class Fingerprints {
  private static final Wire<StockInput> INPUT = Wire.of(StockInput.class);
  private static final Wire<Recipe> RECIPE = Wire.of(Recipe.class);

  private Fingerprints() {}

  /** The hash of an input as {@link StockAssembler} makes it, with its priors sorted. */
  public static String of(StockInput input) {
    return of(INPUT.encode(input));
  }

  public static String of(Recipe recipe) {
    return of(
        RECIPE.encode(
            Recipe.newBuilder(recipe)
                .setVersions(new TreeMap<>(recipe.getVersions()))
                .setOptions(new TreeMap<>(recipe.getOptions()))
                .build()));
  }

  public static String of(byte[] bytes) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
  }
}
