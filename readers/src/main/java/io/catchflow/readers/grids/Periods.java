package io.catchflow.readers.grids;

import io.catchflow.models.satellite.Days;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.readers.netcdf.Attributes;
import io.catchflow.readers.netcdf.NetcdfFile;
import io.catchflow.readers.netcdf.Variable;
import io.catchflow.schemas.RejectionCause;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Finds the days that each time step of a variable stands for, from the first of these:
 *
 * <ol>
 *   <li>the period that the user gave;
 *   <li>time bounds;
 *   <li>for a single step, the period in a NASA composite's name;
 *   <li>for a single step, its time coverage, filled out to the stated temporal range;
 *   <li>a stated resolution, range or duration, unless longer than the steps are apart;
 *   <li>the spacing of the steps.
 * </ol>
 *
 * <p>The third and fourth are passed over if the step's stamp lies outside them, or they span more
 * than the stated duration or a year. With the first and the last two, a monthly or yearly stamp
 * stands for its calendar month or year, and any stamp off the calendar's is its period's middle.
 */
final class Periods {
  /** Eighty years of days. */
  private static final int MOST_STEPS = 30_000;

  private Periods() {}

  /** The time coordinate of a variable: one of its dimensions, else a lone time in the file. */
  static Optional<Variable> time(NetcdfFile file, Variable of) {
    List<Variable> times = file.variables().stream().filter(Moments::isTime).toList();
    return times.stream()
        .filter(v -> v.dimensions().size() == 1 && of.dimensions().contains(v.dimensions().get(0)))
        .findFirst()
        .or(
            () ->
                times.stream()
                    .filter(v -> v.shape().isEmpty() || v.shape().equals(List.of(1)))
                    .filter(v -> v.name().equalsIgnoreCase("time"))
                    .findFirst());
  }

  static List<Days> of(Path path, NetcdfFile file, Variable variable, GridOptions options)
      throws BadInput, IOException {
    Variable time = time(file, variable).orElse(null);
    List<LocalDateTime> stamps = time == null ? List.of() : Moments.of(time, time.along(0));
    if (stamps.size() > MOST_STEPS) {
      throw new BadInput(
          RejectionCause.BAD_VALUE,
          "the file has %s time steps, and the limit is %s; split it"
              .formatted(stamps.size(), MOST_STEPS));
    }
    if (time != null && stamps.isEmpty()) {
      throw new BadInput(RejectionCause.MISSING_FIELD, "the file has no time step");
    }
    Attributes global = file.attributes();
    Optional<List<Days>> bounded = time == null ? Optional.empty() : bounds(file, time);
    List<Days> stated =
        bounded.isPresent() || stamps.size() > 1
            ? bounded.orElse(List.of())
            : ofOneStep(path, global, stamps).stream().toList();
    Optional<Days> given = stamps.size() > 1 ? Optional.empty() : options.days();
    if (given.isPresent()) {
      return List.of(given.get());
    } else if (!stated.isEmpty()) {
      Optional<Cadence> told = options.cadence();
      return told.isPresent()
          ? apart(told.get().around(stated.stream().map(Periods::middle).toList()))
          : stated;
    }
    return unbounded(
        global,
        stamps.isEmpty()
            ? Moments.parse(global.text("time_coverage_start")).stream().toList()
            : stamps,
        options);
  }

  /**
   * The days that a composite is named for, else those that its data cover, filled out to its
   * stated length.
   */
  private static Optional<Days> ofOneStep(
      Path path, Attributes global, List<LocalDateTime> stamps) {
    Predicate<Days> fitting = days -> stamps.isEmpty() || fits(days, stamps.get(0), global);
    Optional<Cadence> length = Cadence.parse(global.text("temporal_range"));
    return NominalPeriod.of(global, path)
        .filter(fitting)
        .or(
            () ->
                coverage(global)
                    .filter(fitting)
                    .map(
                        days ->
                            length
                                .filter(own -> days.count() < own.roughDays())
                                .map(own -> own.holding(days))
                                .orElse(days)));
  }

  private static LocalDateTime middle(Days days) {
    return days.first().atStartOfDay().plusHours(12L * days.count());
  }

  /** Of two steps with the same days, one would replace the other. */
  private static List<Days> apart(List<Days> periods) throws BadInput {
    if (Set.copyOf(periods).size() < periods.size()) {
      throw new BadInput(
          RejectionCause.BAD_VALUE,
          "its time steps are closer together than --grid-period; give this file without the flag");
    }
    return periods;
  }

  private static List<Days> unbounded(
      Attributes global, List<LocalDateTime> stamps, GridOptions options) throws BadInput {
    if (stamps.isEmpty()) {
      throw new BadInput(
          RejectionCause.MISSING_FIELD,
          "the file has neither a time nor time_coverage_start and _end; give its days,"
              + " as in --grid-period 2024-06-01/2024-06-30");
    }
    Optional<Cadence> spacing = Cadence.between(stamps);
    if (stamps.size() > 1 && spacing.isEmpty()) {
      throw new BadInput(
          RejectionCause.BAD_VALUE, "time steps are less than a day apart; use daily means");
    }
    // Stated but longer than the spacing, it is the whole file's, or that of a running mean.
    Optional<Cadence> stated =
        Stream.of("time_coverage_resolution", "temporal_range", "time_coverage_duration")
            .flatMap(name -> Cadence.parse(global.text(name)).stream())
            .filter(own -> spacing.isEmpty() || own.roughDays() <= spacing.get().roughDays())
            .findFirst();
    Cadence cadence =
        options
            .cadence()
            .or(() -> stated)
            .or(() -> spacing)
            .orElseThrow(
                () ->
                    new BadInput(
                        RejectionCause.MISSING_FIELD,
                        "the file does not say how long its time step is; give --grid-period"
                            + " day, 8-day, month or year"));
    return apart(cadence.around(stamps));
  }

  private static Optional<List<Days>> bounds(NetcdfFile file, Variable time)
      throws BadInput, IOException {
    Variable bounds = file.variable(time.attributes().text("bounds")).orElse(null);
    if (bounds == null
        || time.shape().isEmpty()
        || !bounds.shape().equals(List.of(time.shape().get(0), 2))) {
      return Optional.empty();
    }
    List<LocalDateTime> starts = Moments.of(time, bounds.along(0));
    List<LocalDateTime> ends = Moments.of(time, bounds.along(1));
    List<Days> periods = new ArrayList<>();
    for (int i = 0; i < starts.size(); i++) {
      if (!ends.get(i).isAfter(starts.get(i).plusHours(20))) {
        return Optional.empty();
      }
      periods.add(between(starts.get(i), ends.get(i)));
    }
    return Optional.of(periods);
  }

  /** A step that was cut from a longer file often keeps that file's coverage. */
  private static boolean fits(Days covered, LocalDateTime stamp, Attributes global) {
    long longest =
        Cadence.parse(global.text("time_coverage_duration"))
            .map(own -> own.roughDays() + 2)
            .orElse(367L);
    LocalDate day = stamp.toLocalDate();
    return covered.count() <= longest
        && covered.shared(new Days(day.minusDays(1), day.plusDays(1))) > 0;
  }

  /** ERDDAP sets both attributes to a lone step's time stamp, which says nothing of its length. */
  private static Optional<Days> coverage(Attributes global) {
    LocalDateTime start = Moments.parse(global.text("time_coverage_start")).orElse(null);
    String endText = global.text("time_coverage_end");
    LocalDateTime end = Moments.parse(endText).orElse(null);
    if (start == null || end == null) {
      return Optional.empty();
    }
    LocalDateTime until = Moments.isDateAlone(endText) ? end.plusDays(1) : end;
    return until.isAfter(start) ? Optional.of(between(start, until)) : Optional.empty();
  }

  /** A satellite's day spills some hours over midnight, so each end goes to the nearest one. */
  private static Days between(LocalDateTime start, LocalDateTime end) {
    LocalDate first = start.plusHours(12).minusSeconds(1).toLocalDate();
    LocalDate after = end.plusHours(12).toLocalDate();
    if (!after.isAfter(first)) {
      return new Days(start.toLocalDate(), start.toLocalDate());
    }
    // From the first of a month to the start of a month's last day is meant to take that day in.
    boolean wholeMonths =
        first.getDayOfMonth() == 1
            && after.getDayOfMonth() == after.lengthOfMonth()
            && end.equals(after.atStartOfDay());
    return new Days(first, wholeMonths ? after : after.minusDays(1));
  }
}
