package io.catchflow.processors.ecosystem;

import io.catchflow.processors.cells.Cells;
import io.catchflow.schemas.Division;
import io.catchflow.schemas.EcosystemScope;
import io.catchflow.schemas.EcosystemStatus;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * What an ecosystem record covers.
 *
 * @param area the area's id, the ecotype, or {@code world}
 */
public record Scope(EcosystemScope kind, Division division, String area) {
  private static final Pattern LME = Pattern.compile("(?i)LME[ _-]?\\d+");
  private static final Pattern FAO = Pattern.compile("\\d\\d?(\\.[\\w.]+)?");
  private static final String WORLD = "world";

  static Scope ofArea(String id) {
    Division other = FAO.matcher(id).matches() ? Division.FAO : Division.OTHER;
    return new Scope(EcosystemScope.AREA, LME.matcher(id).matches() ? Division.LME : other, id);
  }

  static Scope world(Division division) {
    return new Scope(EcosystemScope.WORLD, division, WORLD);
  }

  public static Scope of(EcosystemStatus status) {
    return new Scope(status.getScope(), status.getDivision(), status.getArea());
  }

  /** The scope with this {@link #name}. */
  public static Scope named(String name) {
    String[] parts = name.split("/", 2);
    if (parts[0].equals(Cells.text(EcosystemScope.AREA))) {
      return ofArea(parts[1]);
    }
    String[] rest = parts[1].split("/", 2);
    Division division = Division.valueOf(rest[0].toUpperCase(Locale.ROOT));
    return rest.length == 1
        ? world(division)
        : new Scope(EcosystemScope.ECOTYPE, division, rest[1]);
  }

  /** Such as {@code area/27}, {@code ecotype/lme/temperate} or {@code world/lme}. */
  public String name() {
    return Cells.text(kind)
        + (kind == EcosystemScope.AREA ? "" : "/" + Cells.text(division))
        + (kind == EcosystemScope.WORLD ? "" : "/" + area);
  }

  /** The Kafka key of one of its years. */
  public String key(int year) {
    return name() + "/" + year;
  }
}
