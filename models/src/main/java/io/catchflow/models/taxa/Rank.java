package io.catchflow.models.taxa;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** How finely a name identifies what was caught. */
public enum Rank {
  UNKNOWN,
  SPECIES,
  GENUS,
  FAMILY,
  HIGHER;

  private static final Pattern MIXED =
      Pattern.compile("(?i).*(\\b(nei|not identified|miscellaneous)\\b|\\p{L}, ?\\p{L}).*");
  private static final Pattern FAMILY_NAME =
      Pattern.compile("\\p{Lu}\\p{Ll}+(idae|inae|aceae)\\b.*");
  private static final Pattern GENUS_NAME = Pattern.compile("\\p{Lu}\\p{Ll}+( spp?\\.?)?");
  private static final Pattern BINOMIAL =
      Pattern.compile("\\p{Lu}\\p{Ll}+ (\\(.*\\) )?\\p{Ll}[\\p{Ll}-]+\\b.*");

  /**
   * The endings of orders and classes, and the larger groups of catch statistics that have none.
   */
  private static final Pattern HIGHER_NAME =
      Pattern.compile(
          "(\\p{Lu}\\p{Ll}+(formes|oidei|oidea|acea|poda|morpha|morphi|ichthyes|branchii|pterygii"
              + "|zoa|phyceae|dermata)|Mollusca|Bivalvia|Brachyura|Anomura|Natantia|Reptantia|Caridea|Teuthida|Invertebrata|Pisces|Cnidaria|Porifera|Dendrobranchiata)("
              + " \\(.*)?");

  /** The rank that the form of a scientific name shows. A bare code shows none. */
  public static Rank of(@Nullable String name) {
    if (name == null) {
      return UNKNOWN;
    }
    if (MIXED.matcher(name).matches() || HIGHER_NAME.matcher(name).matches()) {
      return HIGHER;
    }
    if (FAMILY_NAME.matcher(name).matches()) {
      return FAMILY;
    }
    if (GENUS_NAME.matcher(name).matches()) {
      return GENUS;
    }
    return BINOMIAL.matcher(name).matches() ? SPECIES : UNKNOWN;
  }
}
