package io.catchflow.processors.series;

import io.catchflow.processors.cleaning.LandingFlag;
import io.catchflow.schemas.AnnualCatch;
import io.catchflow.schemas.CatchState;
import io.catchflow.schemas.CatchType;
import io.catchflow.schemas.Landing;
import io.catchflow.schemas.RecordStatus;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One year of a stock's standing landings, summed in decimal so that their order cannot show. */
final class ReportedYear {
  /** Coarse enough to hide the rounding of a figure that was split or converted in binary. */
  private static final MathContext PRECISION = new MathContext(12);

  private static final double MISMATCH_SHARE = 0.01;

  private final int year;
  private final Map<String, BigDecimal> catchByReporter = new HashMap<>();
  private final Map<String, BigDecimal> discardsByReporter = new HashMap<>();
  private final Map<String, BigDecimal> undividedByReporter = new HashMap<>();
  private final Set<RecordStatus> lacking = EnumSet.noneOf(RecordStatus.class);
  private final Set<String> landers = new HashSet<>();
  private final Set<LandingFlag> flags = EnumSet.noneOf(LandingFlag.class);
  private boolean totalMismatch;

  ReportedYear(int year, List<Landing> landings) {
    this.year = year;
    landings.stream().collect(Collectors.groupingBy(Landing::getReporter)).forEach(this::add);
  }

  /** A stated total stands in for its parts unless both are there. It is never added to them. */
  private void add(String reporter, List<Landing> landings) {
    Map<CatchType, BigDecimal> figures = new EnumMap<>(CatchType.class);
    for (Landing landing : landings) {
      Double tonnes = landing.getTonnes();
      if (tonnes != null) {
        figures.put(landing.getType(), BigDecimal.valueOf(tonnes));
        flags.addAll(LandingFlag.on(landing));
      }
    }
    if (figures.containsKey(CatchType.LANDED) || figures.containsKey(CatchType.TOTAL)) {
      landers.add(reporter);
    }
    BigDecimal total = figures.remove(CatchType.TOTAL);
    BigDecimal parts = sum(figures.values());
    if (figures.containsKey(CatchType.DISCARDED)) {
      discardsByReporter.put(reporter, figures.get(CatchType.DISCARDED));
    }
    if (total != null) {
      double difference = total.subtract(parts).abs().doubleValue();
      totalMismatch |= !figures.isEmpty() && difference > MISMATCH_SHARE * total.doubleValue();
      catchByReporter.put(reporter, figures.size() == 2 ? parts : total.max(parts));
      if (!figures.containsKey(CatchType.DISCARDED)) {
        undividedByReporter.put(reporter, total.max(parts));
      }
      return;
    }
    if (!figures.isEmpty()) {
      catchByReporter.put(reporter, parts);
    }
    if (figures.size() < 2) {
      landings.stream().filter(l -> l.getTonnes() == null).forEach(l -> lacking.add(l.getStatus()));
    }
  }

  int year() {
    return year;
  }

  /** The catch in tonnes of each reporter that gave a figure. */
  Map<String, BigDecimal> catchByReporter() {
    return catchByReporter;
  }

  /** Whether the reporter gave a figure for more than its discards. */
  boolean landed(String reporter) {
    return landers.contains(reporter);
  }

  boolean hasSimilarReporters() {
    return landers.stream().map(name -> name.toLowerCase(Locale.ROOT)).distinct().count()
        < landers.size();
  }

  boolean hasFigure() {
    return !catchByReporter.isEmpty();
  }

  /** Whether any of the year's figures has the flag. */
  boolean has(LandingFlag flag) {
    return flags.contains(flag);
  }

  boolean totalMismatch() {
    return totalMismatch;
  }

  AnnualCatch toRecord(boolean provisional) {
    return new AnnualCatch(
        year,
        tonnes(catchByReporter),
        tonnes(discardsByReporter),
        state(),
        provisional,
        tonnes(undividedByReporter));
  }

  private CatchState state() {
    if (lacking.contains(RecordStatus.CONFIDENTIAL) || has(LandingFlag.PARTLY_CONFIDENTIAL)) {
      return hasFigure() ? CatchState.PARTLY_CONFIDENTIAL : CatchState.CONFIDENTIAL;
    }
    if (lacking.contains(RecordStatus.MISSING) || has(LandingFlag.PARTLY_MISSING)) {
      return hasFigure() ? CatchState.PARTLY_MISSING : CatchState.MISSING;
    }
    return CatchState.REPORTED;
  }

  private static @Nullable Double tonnes(Map<String, BigDecimal> byReporter) {
    return byReporter.isEmpty() ? null : sum(byReporter.values()).round(PRECISION).doubleValue();
  }

  private static BigDecimal sum(Collection<BigDecimal> amounts) {
    return amounts.stream().reduce(BigDecimal.ZERO, BigDecimal::add);
  }
}
