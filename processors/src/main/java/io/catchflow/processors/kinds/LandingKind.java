package io.catchflow.processors.kinds;

import io.catchflow.processors.cells.AreaCodes;
import io.catchflow.processors.cells.LandingFlag;
import io.catchflow.processors.cells.MassUnit;
import io.catchflow.processors.cells.Row;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.schemas.CatchType;
import io.catchflow.schemas.Envelope;
import io.catchflow.schemas.Landing;
import io.catchflow.schemas.RecordStatus;
import io.catchflow.schemas.RejectionCause;
import io.catchflow.schemas.Wire;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Landings and discards. */
public final class LandingKind implements InputKind<Landing> {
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
          "unit",
          "flags");

  /** Ten million times the world's catch: no slip of units reaches it, and no sum overflows. */
  private static final double MAX_TONNES = 1e15;

  /** From here up, a figure's text has no exponent. */
  private static final double PLAIN_TONNES = 1e-9;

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
        row.instant("revisedAt"),
        tonnes == null ? "" : LandingFlag.parse(row));
  }

  @Override
  public @Nullable Landing alreadyClean(Envelope value) {
    Landing it = WIRE.decodeIfOwn(value);
    return it != null && hasPlainIds(it) && hasPlainFigure(it) ? it : null;
  }

  private static boolean hasPlainIds(Landing it) {
    String area = it.getArea();
    return it.getStock() != null
        && Row.isPlainId(it.getStock())
        && (it.getSpecies() == null || Row.isPlainId(it.getSpecies()))
        && (area == null || (Row.isPlainId(area) && AreaCodes.id(area).equals(area)))
        && (it.getReporter().isEmpty() || Row.isPlainId(it.getReporter()));
  }

  private static boolean hasPlainFigure(Landing it) {
    Double tonnes = it.getTonnes();
    Instant issued = it.getRevisedAt();
    return tonnes != null
        && (tonnes.equals(0.0) || (tonnes >= PLAIN_TONNES && tonnes <= MAX_TONNES))
        && it.getStatus() == RecordStatus.REPORTED
        && it.getType() != CatchType.UNKNOWN
        && it.getUnit().equals("t")
        && it.getFlags().isEmpty()
        && Row.isPastYear(it.getYear())
        && (issued == null || (issued.isAfter(Instant.EPOCH) && !Row.isInFuture(issued)));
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
      case "", "landed", "landing", "landings", "retained" -> CatchType.LANDED;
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

  /** A part without a figure shows as a flag on the sum. A withdrawn one cannot be added. */
  @Override
  public Optional<Landing> sum(List<Landing> parts) {
    BigDecimal sum = BigDecimal.ZERO;
    RecordStatus status = RecordStatus.MISSING;
    Set<LandingFlag> flags = EnumSet.noneOf(LandingFlag.class);
    for (Landing part : parts) {
      Double tonnes = part.getTonnes();
      if (part.getStatus() == RecordStatus.WITHDRAWN) {
        return Optional.empty();
      } else if (tonnes != null) {
        sum = sum.add(BigDecimal.valueOf(tonnes));
        status = RecordStatus.REPORTED;
      }
      flags.addAll(LandingFlag.asPartOfASum(part));
    }
    if (sum.signum() > 0) {
      flags.remove(LandingFlag.NEGLIGIBLE);
    } else if (flags.contains(LandingFlag.PARTLY_CONFIDENTIAL)) {
      // Zeros beside a catch that is kept secret are no zero.
      status = RecordStatus.CONFIDENTIAL;
    }
    Landing first = parts.get(0);
    boolean hasFigure = status == RecordStatus.REPORTED;
    return Optional.of(
        new Landing(
            first.getStock(),
            shared(parts, Landing::getSpecies),
            shared(parts, Landing::getArea),
            first.getYear(),
            hasFigure ? sum.doubleValue() : null,
            first.getUnit(),
            first.getReporter(),
            first.getType(),
            status,
            first.getRevisedAt(),
            hasFigure ? LandingFlag.text(flags) : ""));
  }

  private static @Nullable String shared(
      List<Landing> parts, Function<Landing, @Nullable String> field) {
    return parts.stream().map(field).distinct().count() == 1 ? field.apply(parts.get(0)) : null;
  }
}
