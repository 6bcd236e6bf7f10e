package io.catchflow.processors.census;

import io.catchflow.models.sampling.PortableMath;
import io.catchflow.models.satellite.Source;
import io.catchflow.models.satellite.YearCensus;
import io.catchflow.schemas.AreaProduction;
import io.catchflow.schemas.Flag;
import io.catchflow.schemas.ShelfPart;
import io.catchflow.schemas.internal.CensusPart;
import io.catchflow.schemas.internal.CensusRecipe;
import java.time.Year;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Adds an area's parts up to its year. A tonne on a square kilometre is a gram on a square metre.
 */
public final class AnnualProduction {
  private static final double ENOUGH_DEPTH = 0.95;
  private static final double LITTLE_SEEN = 0.5;

  private final Year year;
  private final YearCensus.Total total;
  private final List<Flag> flags = new ArrayList<>();

  private AnnualProduction(Year year, YearCensus.Total total) {
    this.year = year;
    this.total = total;
  }

  /**
   * The measurement, which has no figure if nothing was seen.
   *
   * @param parts in an order that arrival does not decide
   */
  public static AreaProduction of(int year, List<CensusPart> parts) {
    List<CensusPart> counted = parts.stream().filter(part -> !part.getZones().isEmpty()).toList();
    YearCensus census = new YearCensus(Year.of(year));
    counted.forEach(part -> census.add(part.getMonth(), Parts.count(part)));
    return census
        .total(counted.stream().mapToDouble(CensusPart::getAreaKm2).max().orElse(0))
        .map(total -> new AnnualProduction(Year.of(year), total).record(counted))
        .orElseGet(() -> AreaProduction.newBuilder().setYear(year).build());
  }

  private AreaProduction record(List<CensusPart> parts) {
    flagCoverage();
    flagSources(parts.get(0).getRecipe());
    if (parts.stream().anyMatch(part -> part.getLostRecords() > 0)) {
      flag("input_expired", "Kafka no longer holds some tiles or boundaries. Publish them again.");
    }
    YearCensus.Production sea = total.sea();
    YearCensus.Production shelf = total.shelf();
    return AreaProduction.newBuilder()
        .setYear(year.getValue())
        .setCarbonGM2(gramsPerM2(sea))
        .setAreaKm2(PortableMath.rounded(sea.km2()))
        .setMicroShare(microShare(sea))
        .setSeenShare(PortableMath.rounded(total.seenShare()))
        .setPartYear(total.daysCovered() < year.length())
        .setShelf(
            total.soundedShare() < ENOUGH_DEPTH
                ? null
                : new ShelfPart(
                    PortableMath.rounded(shelf.km2()), gramsPerM2(shelf), microShare(shelf)))
        .setFlags(flags)
        .build();
  }

  private static double gramsPerM2(YearCensus.Production sea) {
    return sea.km2() == 0 ? 0 : PortableMath.rounded(sea.carbonTonnes() / sea.km2());
  }

  private static @Nullable Double microShare(YearCensus.Production sea) {
    return sea.microShare().isEmpty() ? null : PortableMath.rounded(sea.microShare().getAsDouble());
  }

  private void flagCoverage() {
    if (total.daysCovered() < year.length()) {
      flag(
          "days_not_covered",
          "Grids cover %s of the year's %s days, and production is for those alone."
              .formatted(total.daysCovered(), year.length()));
    }
    double seen = total.seenShare() * year.length() / total.daysCovered();
    if (seen < 0.9995) {
      flag(
          seen < LITTLE_SEEN ? "mostly_filled" : "holes_filled",
          percent(1 - seen)
              + " of the area-days covered were not seen. Polar night counts as nothing, and the"
              + " rest takes the mean rate of its month and depth zone.");
    }
    if (total.soundedShare() > 0 && total.soundedShare() < ENOUGH_DEPTH) {
      flag(
          "depth_incomplete",
          "Depth is known under the grids for only "
              + percent(total.soundedShare())
              + " of the area, so it is not split at 300 m.");
    }
  }

  private void flagSources(CensusRecipe recipe) {
    for (Source source : total.sources().stream().sorted().toList()) {
      switch (source) {
        case GIVEN_RATES -> flag("given_rates", "Production is from a grid of rates.");
        case VGPM ->
            flag(
                "vgpm_" + recipe.getVgpm(),
                "Production is from the " + recipe.getVgpm() + " form of the VGPM.");
        case CLEAR_SKY_PAR ->
            flag(
                "clear_sky_par",
                "Where PAR is absent a clear sky is assumed, which overstates production under"
                    + " cloud.");
        case GIVEN_SIZES -> flag("sizes_given", "Microplankton's share is from a grid.");
        case MODELLED_SIZES ->
            flag(
                "sizes_" + recipe.getSizeClasses(),
                "Microplankton's share is from chlorophyll, by the "
                    + recipe.getSizeClasses()
                    + " model, which runs high in rich water.");
      }
    }
  }

  private static String percent(double share) {
    return String.format(Locale.ROOT, "%.1f%%", 100 * share);
  }

  private void flag(String code, String message) {
    flags.add(new Flag(code, message, List.of()));
  }
}
