package io.catchflow.processors.kinds;

import io.catchflow.processors.cells.Row;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.schemas.Area;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Fishing areas and ecosystems. */
final class AreaKind extends DescriptionKind<Area> {
  private static final double EARTH_KM2 = 5.1e8;

  AreaKind() {
    super(
        "areas",
        Area.class,
        List.of("area", "name", "ecotype"),
        List.of("area_km2", "micro_share", "discard_rate"));
  }

  @Override
  public String signature() {
    return "area with a name, area_km2 or ecotype";
  }

  @Override
  boolean isKeyedBy(Set<String> header) {
    return header.contains("area") && !header.contains("stock") && !header.contains("species");
  }

  @Override
  public Area parse(Row row) throws BadInput {
    return new Area(
        row.requiredId("area"),
        row.text("name"),
        row.number("area_km2", 0.001, EARTH_KM2),
        row.text("ecotype"),
        row.number("micro_share", 0, 1),
        row.number("discard_rate", 0, 0.999),
        row.reportedOrWithdrawn(),
        row.instant("revisedAt"));
  }

  @Override
  public @Nullable String stock(Area area) {
    return null;
  }

  @Override
  public String identity(Area area) {
    return "area/" + area.getArea();
  }
}
