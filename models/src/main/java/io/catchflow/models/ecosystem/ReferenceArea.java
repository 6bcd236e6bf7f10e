package io.catchflow.models.ecosystem;

import io.catchflow.models.shipped.ShippedTable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The shipped figures of a large marine ecosystem or of one of FAO's major areas.
 *
 * @param ecotype empty for an FAO area
 * @param typical null for an FAO area in which none of the ecosystems lies
 */
public record ReferenceArea(
    String id, String name, double areaKm2, String ecotype, @Nullable TypicalYear typical) {
  public static final String FILE = "areas.tsv";

  /** The years of which the shipped production is the mean. */
  public static final String PERIOD = "1998-2013";

  /**
   * The mean primary production of an ecosystem, or of those that lie in an FAO area.
   *
   * @param areaKm2 the surface that it is of
   * @param microShare microplankton's share; null if the Circular gives none
   * @param cv the relative error of taking the mean for one year
   * @param ecosystems the ids of an FAO area's ecosystems; none for an ecosystem itself
   */
  public record TypicalYear(
      double areaKm2,
      double carbonGM2,
      @Nullable Double microShare,
      double cv,
      List<String> ecosystems) {}

  private static final class Shipped {
    static final Map<String, ReferenceArea> BY_ID =
        ShippedTable.rows(ReferenceArea.class, FILE).stream()
            .map(ReferenceArea::parse)
            .collect(Collectors.toUnmodifiableMap(ReferenceArea::id, area -> area));
  }

  /** The area with an id such as {@code 27} or {@code LME22}. */
  public static Optional<ReferenceArea> of(String id) {
    return Optional.ofNullable(Shipped.BY_ID.get(id));
  }

  /** Its line in the shipped file, with sizes in thousands of square kilometres. */
  public String line() {
    String own = ShippedTable.line("%s %s %.0f %s", id, name, areaKm2 / 1000, ecotype);
    if (typical == null) {
      return own;
    }
    Double micro = typical.microShare();
    return ShippedTable.line(
        "%s %.0f %.0f %s %.2f %s",
        own,
        typical.areaKm2() / 1000,
        typical.carbonGM2(),
        micro == null ? "" : ShippedTable.line("%.3f", micro),
        typical.cv(),
        String.join(" ", typical.ecosystems()));
  }

  private static ReferenceArea parse(List<String> cells) {
    TypicalYear typical =
        cells.size() == 4
            ? null
            : new TypicalYear(
                1000 * Double.parseDouble(cells.get(4)),
                Double.parseDouble(cells.get(5)),
                cells.get(6).isEmpty() ? null : Double.valueOf(cells.get(6)),
                Double.parseDouble(cells.get(7)),
                cells.get(8).isEmpty() ? List.of() : List.of(cells.get(8).split(" ", -1)));
    return new ReferenceArea(
        cells.get(0), cells.get(1), 1000 * Double.parseDouble(cells.get(2)), cells.get(3), typical);
  }
}
