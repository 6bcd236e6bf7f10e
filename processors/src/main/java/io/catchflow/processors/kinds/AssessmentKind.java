package io.catchflow.processors.kinds;

import io.catchflow.models.status.ClassLimits;
import io.catchflow.processors.cells.Cells;
import io.catchflow.processors.cells.Row;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.schemas.RecordStatus;
import io.catchflow.schemas.RejectionCause;
import io.catchflow.schemas.StatusClass;
import io.catchflow.schemas.StockAssessment;
import io.catchflow.schemas.Wire;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Assessments of record: a class, or ratios with their bounds, as someone stated them. */
final class AssessmentKind implements InputKind<StockAssessment> {
  private static final Wire<StockAssessment> WIRE = Wire.of(StockAssessment.class);
  private static final List<String> NUMBERS =
      List.of(
          "bbmsy", "bbmsy_low", "bbmsy_high", "ffmsy", "ffmsy_low", "ffmsy_high", "msy", "bmsy");
  private static final List<String> COLUMNS =
      Stream.of(
              List.of("stock", "year", "source", "class"),
              NUMBERS,
              List.of("tier", "note", "status", "revisedAt"))
          .flatMap(List::stream)
          .toList();

  /** A table with one of these holds catch or a series, whatever its source and class are. */
  private static final Set<String> AMOUNTS = Set.of("tonnes", "value");

  /** A larger ratio is a biomass or a percentage in the wrong column. */
  private static final double MAX_RATIO = 100;

  private static final double MAX_TONNES = 1e10;
  private static final int LAST_TIER = 3;

  /** A stated ratio, and the ends of its 95% interval. */
  private record Bounded(@Nullable Double value, @Nullable Double low, @Nullable Double high) {}

  @Override
  public String name() {
    return "assessments";
  }

  @Override
  public Wire<StockAssessment> wire() {
    return WIRE;
  }

  @Override
  public List<String> columns() {
    return COLUMNS;
  }

  @Override
  public Set<String> numericColumns() {
    return Set.copyOf(NUMBERS);
  }

  @Override
  public String signature() {
    return "stock, year, source and a class, bbmsy or ffmsy";
  }

  /** B/Bmsy and F/Fmsy may be headed as they are written. */
  @Override
  public Optional<String> column(String heading) {
    return InputKind.super.column(heading.replace("/", ""));
  }

  @Override
  public boolean matches(Set<String> header) {
    Set<String> known =
        header.stream().flatMap(heading -> column(heading).stream()).collect(Collectors.toSet());
    boolean onlyWithdraws = known.contains("status") && known.size() == header.size();
    return known.containsAll(Set.of("stock", "year", "source"))
        && (onlyWithdraws || Stream.of("class", "bbmsy", "ffmsy").anyMatch(known::contains))
        && Collections.disjoint(header, AMOUNTS);
  }

  @Override
  public StockAssessment parse(Row row) throws BadInput {
    StockAssessment.Builder assessment =
        StockAssessment.newBuilder()
            .setStock(row.requiredId("stock"))
            .setYear(row.year("year"))
            .setSource(row.requiredId("source"))
            .setStatus(row.reportedOrWithdrawn())
            .setRevisedAt(row.instant("revisedAt"));
    if (assessment.getStatus() == RecordStatus.WITHDRAWN) {
      return assessment.build();
    }
    Bounded biomass = bounded(row, "bbmsy");
    Bounded pressure = bounded(row, "ffmsy");
    StatusClass stated = statedClass(row);
    if (stated == null && biomass.value() == null && pressure.value() == null) {
      throw new BadInput(
          RejectionCause.MISSING_FIELD,
          "class, bbmsy or ffmsy is needed; a stock of unknown status belongs on the list alone");
    }
    if (biomass.value() != null) {
      requireAgreement(row, stated, biomass.value());
    }
    return assessment
        .setClass$(stated)
        .setBbmsy(biomass.value())
        .setBbmsyLow(biomass.low())
        .setBbmsyHigh(biomass.high())
        .setFfmsy(pressure.value())
        .setFfmsyLow(pressure.low())
        .setFfmsyHigh(pressure.high())
        .setMsy(tonnes(row, "msy"))
        .setBmsy(tonnes(row, "bmsy"))
        .setTier(tier(row))
        .setNote(row.text("note"))
        .build();
  }

  static @Nullable StatusClass statedClass(Row row) throws BadInput {
    return switch (InputKind.simplify(row.word("class"))) {
      case "" -> null;
      case "o", "overfished" -> StatusClass.OVERFISHED;
      case "m", "maximallysustainablyfished" -> StatusClass.MAXIMALLY_SUSTAINABLY_FISHED;
      case "u", "underfished" -> StatusClass.UNDERFISHED;
      default ->
          throw row.badValue(
              "class", "is not overfished, maximally sustainably fished, underfished, O, M or U");
    };
  }

  /**
   * A ratio on a limit may have been rounded to it, and so agrees with the class on either side.
   */
  private static void requireAgreement(Row row, @Nullable StatusClass stated, double bbmsy)
      throws BadInput {
    if (bbmsy == 0) {
      throw row.badValue("bbmsy", "is not above zero; leave it empty if unknown");
    }
    double lower = ClassLimits.FAO.overfishedBelow();
    double upper = ClassLimits.FAO.underfishedAbove();
    if ((stated == StatusClass.OVERFISHED && bbmsy > lower)
        || (stated == StatusClass.UNDERFISHED && bbmsy < upper)
        || (stated == StatusClass.MAXIMALLY_SUSTAINABLY_FISHED
            && (bbmsy < lower || bbmsy > upper))) {
      throw row.fault(
          RejectionCause.CONFLICT,
          "class",
          "contradicts the bbmsy of %s, as FAO's classes part at %s and %s; mend one, or leave it out"
              .formatted(Cells.text(bbmsy), lower, upper));
    }
  }

  private static Bounded bounded(Row row, String ratio) throws BadInput {
    Double value = row.number(ratio, 0, MAX_RATIO);
    Double low = row.number(ratio + "_low", 0, MAX_RATIO);
    Double high = row.number(ratio + "_high", 0, MAX_RATIO * MAX_RATIO);
    if (value == null && (low != null || high != null)) {
      throw new BadInput(RejectionCause.MISSING_FIELD, ratio + " is needed beside its bounds");
    }
    if (value != null && low != null && low > value) {
      throw row.badValue(ratio + "_low", outOfOrder("above", ratio, value));
    }
    if (value != null && high != null && high < value) {
      throw row.badValue(ratio + "_high", outOfOrder("below", ratio, value));
    }
    return new Bounded(value, low, high);
  }

  private static String outOfOrder(String side, String ratio, double value) {
    return "is %s the %s of %s, so the bounds are out of order"
        .formatted(side, ratio, Cells.text(value));
  }

  private static @Nullable Double tonnes(Row row, String column) throws BadInput {
    Double tonnes = row.number(column, 0, MAX_TONNES);
    if (tonnes != null && tonnes == 0) {
      throw row.badValue(column, "is not above zero; leave it empty if unknown");
    }
    return tonnes;
  }

  private static @Nullable Integer tier(Row row) throws BadInput {
    String word = row.word("tier").replaceAll("^tier ?|[.,]0+$", "");
    for (int tier = 1; tier <= LAST_TIER; tier++) {
      if (word.equals(Integer.toString(tier))) {
        return tier;
      }
    }
    if (!row.word("tier").isEmpty()) {
      throw row.badValue("tier", "is not one of FAO's tiers: 1, 2 or 3");
    }
    return null;
  }

  @Override
  public String stock(StockAssessment assessment) {
    return assessment.getStock();
  }

  @Override
  public String identity(StockAssessment assessment) {
    return "assessment/" + assessment.getYear() + "/" + assessment.getSource();
  }
}
