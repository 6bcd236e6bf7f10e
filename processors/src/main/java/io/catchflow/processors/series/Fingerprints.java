package io.catchflow.processors.series;

import io.catchflow.schemas.Recipe;
import io.catchflow.schemas.StableEncoding;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.TreeMap;
import org.apache.avro.specific.SpecificRecord;

/**
 * SHA-256 hashes that tell whether anything that decides a result has changed. A record's hash does
 * not depend on the version of its schema, or on fields at their defaults.
 */
public final class Fingerprints {
  private Fingerprints() {}

  /** The hash of a record whose maps are sorted, as {@link StockAssembler} sorts the priors. */
  public static String of(SpecificRecord record) {
    return of(StableEncoding.of(record));
  }

  public static String of(Recipe recipe) {
    return of(
        StableEncoding.of(
            Recipe.newBuilder(recipe)
                .setVersions(new TreeMap<>(recipe.getVersions()))
                .setOptions(new TreeMap<>(recipe.getOptions()))
                .build()));
  }

  public static String of(byte[] bytes) {
    return HexFormat.of().formatHex(digest().digest(bytes));
  }

  /** For what is too large to hold as bytes. */
  public static MessageDigest digest() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
  }
}
