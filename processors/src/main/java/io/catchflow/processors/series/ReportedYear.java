package io.catchflow.processors.series;

import io.catchflow.processors.cells.LandingFlag;
import io.catchflow.schemas.AnnualCatch;
import io.catchflow.schemas.CatchState;
import io.catchflow.schemas.Landing;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One year of a stock's standing landings, summed in decimal so that their order cannot show. */
final class ReportedYear {
  /** Coarse enough to hide the rounding of a figure that was split or converted in binary. */
  private static final MathContext PRECISION = new MathContext(12);

  private final int year;
  private final Map<String, ReporterYear> reporters = new HashMap<>(2);
  private final Set<LandingFlag> flags = EnumSet.noneOf(LandingFlag.class);
  private boolean hasFigure;

  ReportedYear(int year) {
    this.year = year;
  }

  void add(Landing landing) {
    reporters.computeIfAbsent(landing.getReporter(), name -> new ReporterYear()).add(landing);
    if (landing.getTonnes() != null) {
      hasFigure = true;
      flags.addAll(LandingFlag.on(landing));
    }
  }

  int year() {
    return year;
  }

  /** By their names. */
  Map<String, ReporterYear> reporters() {
    return reporters;
  }

  boolean hasSimilarReporters() {
    if (reporters.size() < 2) {
      return false;
    }
    List<String> landers =
        reporters.entrySet().stream()
            .filter(reporter -> reporter.getValue().hasLanded())
            .map(reporter -> reporter.getKey().toLowerCase(Locale.ROOT))
            .toList();
    return Set.copyOf(landers).size() < landers.size();
  }

  boolean hasFigure() {
    return hasFigure;
  }

  /** Whether any of the year's figures has the flag. */
  boolean has(LandingFlag flag) {
    return flags.contains(flag);
  }

  boolean totalMismatch() {
    return any(ReporterYear::totalMismatch);
  }

  AnnualCatch toRecord(boolean provisional) {
    return new AnnualCatch(
        year,
        sum(ReporterYear::tonnes),
        sum(ReporterYear::discards),
        state(),
        provisional,
        sum(ReporterYear::undivided));
  }

  private CatchState state() {
    if (any(ReporterYear::isPartlyConfidential) || has(LandingFlag.PARTLY_CONFIDENTIAL)) {
      return hasFigure ? CatchState.PARTLY_CONFIDENTIAL : CatchState.CONFIDENTIAL;
    }
    if (any(ReporterYear::isPartlyMissing) || has(LandingFlag.PARTLY_MISSING)) {
      return hasFigure ? CatchState.PARTLY_MISSING : CatchState.MISSING;
    }
    return CatchState.REPORTED;
  }

  private boolean any(Predicate<ReporterYear> test) {
    for (ReporterYear reporter : reporters.values()) {
      if (test.test(reporter)) {
        return true;
      }
    }
    return false;
  }

  private @Nullable Double sum(Function<ReporterYear, @Nullable BigDecimal> figure) {
    BigDecimal sum = null;
    for (ReporterYear reporter : reporters.values()) {
      sum = ReporterYear.sum(sum, figure.apply(reporter));
    }
    return sum == null ? null : sum.round(PRECISION).doubleValue();
  }
}
