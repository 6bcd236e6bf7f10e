package io.catchflow.processors.cleaning;

import io.catchflow.schemas.CatchType;
import io.catchflow.schemas.Landing;
import io.catchflow.schemas.RecordStatus;
import io.catchflow.schemas.RejectionCause;
import io.catchflow.schemas.Wire;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Landings and discards. */
final class LandingKind implements InputKind<Landing> {
  private static final Wire<Landing> WIRE = Wire.of(Landing.class);
  private static final List<String> COLUMNS =
      List.of(
          "stock",
          "year",
          "tonnes",
          "reporter",
          "type",
          "status",
          "revisedAt",
          "species",
          "area",
          "unit");

  /** Ten million times the world's catch: no slip of units reaches it, and no sum overflows. */
  private static final double MAX_TONNES = 1e15;

  @Override
  public String name() {
    return "landings";
  }

  @Override
  public Wire<Landing> wire() {
    return WIRE;
  }

  @Override
  public List<String> columns() {
    return COLUMNS;
  }

  @Override
  public Set<String> numericColumns() {
    return Set.of("tonnes");
  }

  @Override
  public String signature() {
    return "stock (or species and area), year and tonnes";
  }

  @Override
  public boolean matches(Set<String> header) {
    return header.containsAll(Set.of("year", "tonnes"))
        && (header.contains("stock") || header.containsAll(Set.of("species", "area")));
  }

  @Override
  public Landing parse(Row row) throws BadInput {
    String species = row.id("species");
    String area = row.id("area");
    String stock = row.id("stock");
    if (stock == null) {
      if (species == null || area == null) {
        throw new BadInput(RejectionCause.MISSING_FIELD, "stock, or species and area, is needed");
      }
      stock = species + "-" + area;
    }
    int year = row.year("year");
    RecordStatus status = row.statusOf("tonnes");
    Double tonnes = status == RecordStatus.REPORTED ? tonnes(row) : null;
    return new Landing(
        stock,
        species,
        area,
        year,
        tonnes,
        "t",
        Objects.requireNonNullElse(row.id("reporter"), ""),
        type(row),
        status == RecordStatus.REPORTED && tonnes == null ? RecordStatus.MISSING : status,
        row.instant("revisedAt"));
  }

  private static @Nullable Double tonnes(Row row) throws BadInput {
    BigDecimal amount = row.decimal("tonnes");
    BigDecimal unit = MassUnit.tonnesIn(row);
    if (amount == null) {
      return null;
    }
    if (amount.signum() < 0) {
      throw row.fault(RejectionCause.NEGATIVE_AMOUNT, "tonnes", "is negative");
    }
    double tonnes = amount.multiply(unit).doubleValue();
    if (Double.isInfinite(tonnes)) {
      throw row.fault(RejectionCause.NON_FINITE_AMOUNT, "tonnes", "is not a finite number");
    }
    if (tonnes > MAX_TONNES) {
      throw row.badValue("tonnes", "is more than any sea could give");
    }
    return tonnes;
  }

  private static CatchType type(Row row) throws BadInput {
    return switch (row.word("type")) {
      case "", "landed", "landing", "landings" -> CatchType.LANDED;
      case "discarded", "discard", "discards" -> CatchType.DISCARDED;
      case "total", "catch", "total catch" -> CatchType.TOTAL;
      default -> throw row.badValue("type", "is not landed, discarded or total");
    };
  }

  @Override
  public @Nullable String stock(Landing landing) {
    return landing.getStock();
  }

  @Override
  public String identity(Landing landing) {
    return "landing/" + landing.getYear() + "/" + landing.getType() + "/" + landing.getReporter();
  }

  /** Only figures add up: a part that is missing, confidential or withdrawn would be lost. */
  @Override
  public Optional<Landing> sum(List<Landing> parts) {
    BigDecimal sum = BigDecimal.ZERO;
    for (Landing part : parts) {
      Double tonnes = part.getTonnes();
      if (tonnes == null) {
        return Optional.empty();
      }
      sum = sum.add(BigDecimal.valueOf(tonnes));
    }
    return Optional.of(
        Landing.newBuilder(parts.get(0))
            .setTonnes(sum.doubleValue())
            .setSpecies(shared(parts, Landing::getSpecies))
            .setArea(shared(parts, Landing::getArea))
            .build());
  }

  private static @Nullable String shared(
      List<Landing> parts, Function<Landing, @Nullable String> field) {
    return parts.stream().map(field).distinct().count() == 1 ? field.apply(parts.get(0)) : null;
  }
}
