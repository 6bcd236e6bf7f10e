package io.catchflow.processors.kinds;

import io.catchflow.models.stock.Assessment;
import io.catchflow.models.stock.Effort;
import io.catchflow.models.stock.Index;
import io.catchflow.models.stock.StatedRatio;
import io.catchflow.models.stock.StatedStatus;
import io.catchflow.models.stock.Stock;
import io.catchflow.processors.cells.MassUnit;
import io.catchflow.processors.cells.Row;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.schemas.Evidence;
import io.catchflow.schemas.RejectionCause;
import io.catchflow.schemas.SeriesKind;
import io.catchflow.schemas.SeriesPoint;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that the pipeline knows of each kind of series: its name in input, its unit and rule, what it
 * means for a model, the checks that it gets, and its label on the pages.
 */
@SuppressWarnings("ImmutableEnumChecker") // The lists are immutable.
public enum KindOfSeries {
  RELATIVE("Index", Unit.ANY, Evidence.INDEX, Check.ZEROS, Check.COLLAPSE, Check.JUMPS) {
    @Override
    public Stock addTo(Stock stock, List<SeriesPoint> points) {
      return withIndices(stock, Index.Kind.RELATIVE, points);
    }
  },
  BIOMASS(
      "Biomass",
      Unit.TONNES,
      Evidence.BIOMASS,
      Check.ZEROS,
      Check.COLLAPSE,
      Check.JUMPS,
      Check.AGAINST_CATCH) {
    @Override
    public Stock addTo(Stock stock, List<SeriesPoint> points) {
      return withIndices(stock, Index.Kind.BIOMASS, points);
    }
  },
  BBMSY("B/Bmsy", Unit.RATIO, Evidence.PAST_ASSESSMENT, Check.PERCENTAGE) {
    @Override
    public Stock addTo(Stock stock, List<SeriesPoint> points) {
      return stock.withAssessments(
          points.stream()
              .map(p -> new Assessment((int) p.getYear(), p.getValue(), p.getCv()))
              .toList());
    }
  },
  FFMSY("F/Fmsy", Unit.RATIO, Evidence.PAST_ASSESSMENT, Check.PERCENTAGE) {
    @Override
    public Stock addTo(Stock stock, List<SeriesPoint> points) {
      List<StatedStatus> stated = new ArrayList<>(stock.stated());
      points.forEach(
          p ->
              stated.add(
                  StatedStatus.ofFfmsy(
                      (int) p.getYear(), 0, StatedRatio.of(p.getValue(), p.getCv()))));
      return stock.withStated(stated);
    }
  },
  EFFORT("Effort", Unit.YEARLY_TOTAL, Evidence.INDEX, Check.ZEROS, Check.JUMPS) {
    @Override
    public Stock addTo(Stock stock, List<SeriesPoint> points) {
      List<Effort> efforts = new ArrayList<>();
      byName(points).forEach((name, values) -> efforts.add(new Effort(name, values, null)));
      return stock.withEfforts(efforts);
    }
  };

  /** What a series' values are in. */
  public enum Unit {
    /** Only their proportions matter. */
    ANY,
    /** As {@link #ANY}, but summed over a whole year, as the catch is. */
    YEARLY_TOTAL,
    /** The column {@code unit} converts them. */
    TONNES,
    /** An assessment's ratio to a reference point. It belongs to a whole year. */
    RATIO
  }

  /** A check that needs no model, and may raise a flag. */
  public enum Check {
    /** Zeros, which have no logarithm. */
    ZEROS,
    /** Zeros at the end, which may hide a collapse. */
    COLLAPSE,
    /** A step so large that the unit may have changed. */
    JUMPS,
    /** Tonnes that are out of scale with the catch. */
    AGAINST_CATCH,
    /** A ratio so high that it may be a percentage. */
    PERCENTAGE
  }

  /** Beyond any index or biomass, and small enough that no product of two overflows. */
  private static final double MAX_VALUE = 1e30;

  private final String label;
  private final Unit unit;
  private final Evidence evidence;
  private final List<Check> checks;

  KindOfSeries(String label, Unit unit, Evidence evidence, Check... checks) {
    this.label = label;
    this.unit = unit;
    this.evidence = evidence;
    this.checks = List.of(checks);
  }

  /**
   * Empty for a kind that a later release wrote. A new symbol does not compile until it is here.
   */
  public static Optional<KindOfSeries> of(SeriesKind symbol) {
    return switch (symbol) {
      case RELATIVE -> Optional.of(RELATIVE);
      case BIOMASS -> Optional.of(BIOMASS);
      case BBMSY -> Optional.of(BBMSY);
      case FFMSY -> Optional.of(FFMSY);
      case EFFORT -> Optional.of(EFFORT);
      case UNKNOWN -> Optional.empty();
    };
  }

  /** Whether production models can be fitted to a series of this kind. */
  public static boolean feedsProductionModels(SeriesKind symbol) {
    return of(symbol).filter(kind -> kind.unit != Unit.RATIO).isPresent();
  }

  /** Whether an assessment worked the values out. */
  public static boolean isAssessed(SeriesKind symbol) {
    return of(symbol).filter(kind -> kind.unit == Unit.RATIO).isPresent();
  }

  /** The kind that a row's column {@code kind} names. */
  static KindOfSeries in(Row row) throws BadInput {
    String word = row.word("kind");
    for (KindOfSeries kind : values()) {
      if (word.equals(kind.word())
          || (kind.unit == Unit.RATIO && word.equalsIgnoreCase(kind.label))) {
        return kind;
      }
    }
    List<String> words = Stream.of(values()).map(KindOfSeries::word).toList();
    String choice =
        String.join(", ", words.subList(0, words.size() - 1))
            + " or "
            + words.get(words.size() - 1);
    throw word.isEmpty()
        ? new BadInput(RejectionCause.MISSING_FIELD, "kind is needed: " + choice)
        : row.badValue("kind", "is not " + choice);
  }

  /**
   * The stock with these points as its evidence of this kind.
   *
   * @param points all of this kind, by index and then year
   */
  public abstract Stock addTo(Stock stock, List<SeriesPoint> points);

  public SeriesKind symbol() {
    return SeriesKind.valueOf(name());
  }

  /** Its name in files and JSON. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Its name on an axis. */
  public String label() {
    return label;
  }

  public Unit unit() {
    return unit;
  }

  /** What a headline that uses it rests on. */
  public Evidence evidence() {
    return evidence;
  }

  public boolean gets(Check check) {
    return checks.contains(check);
  }

  double time(Row row) throws BadInput {
    double year = row.time("year");
    if ((unit == Unit.RATIO || unit == Unit.YEARLY_TOTAL) && year != Math.floor(year)) {
      throw row.badValue(
          "year", "is not whole, though a series of " + word() + " has one value for each year");
    }
    return year;
  }

  @Nullable Double figure(Row row, String column) throws BadInput {
    BigDecimal decimal = row.decimal(column);
    if (decimal == null) {
      return null;
    }
    if (decimal.signum() < 0) {
      throw row.fault(RejectionCause.NEGATIVE_AMOUNT, column, "is negative");
    }
    double value =
        (unit == Unit.TONNES ? decimal.multiply(MassUnit.tonnesIn(row)) : decimal).doubleValue();
    if (value > MAX_VALUE) {
      throw row.badValue(column, "is over 1e30");
    }
    if (value == 0 && this == BBMSY) {
      throw row.badValue(
          column, "is not above zero, as a " + label + " must be; leave it empty if unknown");
    }
    return value;
  }

  private static Stock withIndices(Stock stock, Index.Kind kind, List<SeriesPoint> points) {
    List<Index> indices = new ArrayList<>(stock.indices());
    byName(points).forEach((name, values) -> indices.add(new Index(name, kind, values)));
    return stock.withIndices(indices);
  }

  /** A zero has no logarithm, so it is left out; the status record flags it. */
  private static Map<String, List<Index.Point>> byName(List<SeriesPoint> points) {
    Map<String, List<Index.Point>> series = new LinkedHashMap<>();
    for (SeriesPoint p : points) {
      if (p.getValue() > 0) {
        series
            .computeIfAbsent(p.getIndex(), name -> new ArrayList<>())
            .add(new Index.Point(p.getYear(), p.getValue(), p.getCv()));
      }
    }
    return series;
  }
}
