package io.catchflow.app.export;

import io.catchflow.schemas.EcosystemReason;
import io.catchflow.schemas.EcosystemScope;
import io.catchflow.schemas.EcosystemStatus;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The line on ecosystems that ends a run. */
public final class EcosystemSummary {
  private EcosystemSummary() {}

  /** Empty if no stock has an area and no area has production. */
  public static Optional<String> line(List<EcosystemStatus> all) {
    List<EcosystemStatus> years =
        all.stream()
            .filter(
                year ->
                    year.getScope() == EcosystemScope.AREA
                        && year.getReason() != EcosystemReason.NO_AREA)
            .toList();
    if (years.isEmpty()) {
      return Optional.empty();
    }
    long sizeless = areas(years, year -> year.getReason() == EcosystemReason.NO_SIZE);
    long compared = areas(years, EcosystemSummary::hasFinalRatios);
    Map<String, EcosystemStatus> latest = new HashMap<>();
    years.stream()
        .filter(EcosystemSummary::hasFinalRatios)
        .forEach(
            year ->
                latest.merge(year.getArea(), year, (a, b) -> a.getYear() > b.getYear() ? a : b));
    long over = latest.values().stream().filter(EcosystemSummary::isLikelyOverLimit).count();
    return Optional.of(
        String.format(
                Locale.ROOT,
                "Ecosystems: %,d, of which %,d with catch and production",
                areas(years, year -> true),
                compared)
            + (compared == 0
                ? ""
                : String.format(
                    Locale.ROOT, ", %,d likely over the limit in the latest such year", over))
            + (sizeless == 0 ? "" : String.format(Locale.ROOT, ", %,d without a size", sizeless))
            + ".");
  }

  private static long areas(List<EcosystemStatus> years, Predicate<EcosystemStatus> test) {
    return years.stream().filter(test).map(EcosystemStatus::getArea).distinct().count();
  }

  private static boolean hasFinalRatios(EcosystemStatus year) {
    return year.getReason() == null && !year.getProvisional();
  }

  private static boolean isLikelyOverLimit(EcosystemStatus year) {
    return Stream.of("p_over_limit_planktivore", "p_over_limit_benthivore_piscivore")
        .map(year.getQuantities()::get)
        .anyMatch(probability -> probability != null && probability.getMean() > 0.5);
  }
}
