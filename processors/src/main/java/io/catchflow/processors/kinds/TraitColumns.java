package io.catchflow.processors.kinds;

import io.catchflow.models.stock.Resilience;
import io.catchflow.processors.cells.Row;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.schemas.Traits;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The traits that profiles and species share. The ranges are wide: they catch slips of unit. */
final class TraitColumns {
  static final List<String> NUMBERS =
      List.of(
          "isscaap",
          "lmax_cm",
          "linf_cm",
          "growth_k",
          "m",
          "tmax",
          "tmat",
          "steepness",
          "target_spr",
          "target_depletion",
          "catch_mean_age",
          "trophic_level");

  private TraitColumns() {}

  /** The given columns, then the traits that are text. */
  static List<String> textsAfter(String... first) {
    return Stream.concat(
            Stream.of(first),
            Stream.of("order", "family", "habitat", "resilience", "functional_group"))
        .toList();
  }

  static Traits parse(Row row) throws BadInput {
    return new Traits(
        row.text("order"),
        row.text("family"),
        row.wholeNumber("isscaap", 11, 99),
        row.text("habitat"),
        resilience(row),
        row.number("lmax_cm", 0.01, 5000),
        row.number("linf_cm", 0.01, 5000),
        row.number("growth_k", 0.001, 100),
        row.number("m", 0.001, 100),
        row.number("tmax", 0.01, 1000),
        row.number("tmat", 0, 500),
        row.number("steepness", 0.2, 100),
        row.number("target_spr", 0.001, 1),
        row.number("target_depletion", 0.001, 1),
        row.number("catch_mean_age", 0, 500),
        row.text("functional_group"),
        row.number("trophic_level", 1, 6));
  }

  private static @Nullable String resilience(Row row) throws BadInput {
    String word = InputKind.simplify(row.word("resilience"));
    if (word.isEmpty() || word.equals("unknown")) {
      return null;
    }
    for (Resilience resilience : Resilience.values()) {
      if (InputKind.simplify(resilience.label()).equals(word)) {
        return resilience.label();
      }
    }
    throw row.badValue("resilience", "is not very low, low, medium or high");
  }
}
