package io.catchflow.readers.grids;

import io.catchflow.processors.refusal.BadInput;
import io.catchflow.readers.netcdf.Variable;
import io.catchflow.schemas.RejectionCause;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Dates and times as NetCDF files write them, in UTC. */
final class Moments {
  private static final Pattern MOMENT =
      Pattern.compile(
          "(?i)(\\d{1,4})-(\\d\\d?)-(\\d\\d?)(?:[T"
              + " ]+(\\d\\d?)(?::(\\d\\d?))?(?::(\\d\\d?)(?:\\.\\d*)?)?)?"
              + " *(?:Z|UTC|GMT|([-+]\\d\\d?)(?::?\\d\\d)?)?");
  private static final Pattern COMPACT =
      Pattern.compile("(\\d{4})(\\d\\d)(\\d\\d)(?:T?(\\d\\d)(\\d\\d)(\\d\\d)?Z?)?()");
  private static final Pattern SINCE = Pattern.compile("(?i)([a-z]+?)s? +since +(.+)");
  private static final Map<Pattern, Double> SECONDS =
      Map.of(
          Pattern.compile("nanosecond|n"), 1e-9,
          Pattern.compile("microsecond|u"), 1e-6,
          Pattern.compile("millisecond|millisec|msec|m"), 1e-3,
          Pattern.compile("second|sec|s"), 1.0,
          Pattern.compile("minute|min"), 60.0,
          Pattern.compile("hour|hr|h"), 3600.0,
          Pattern.compile("day|d"), 86_400.0,
          Pattern.compile("month"), 31 * 86_400.0);
  private static final LocalDateTime GREGORIAN_FROM = LocalDateTime.of(1582, 10, 15, 0, 0);

  private Moments() {}

  static boolean isTime(Variable variable) {
    return SINCE.matcher(variable.attributes().text("units")).matches();
  }

  static boolean isDateAlone(String text) {
    return text.matches("\\d+-\\d+-\\d+Z?|\\d{8}");
  }

  static Optional<LocalDateTime> parse(String text) {
    Matcher parts = (text.matches("\\d{8}.*") ? COMPACT : MOMENT).matcher(text);
    if (!parts.matches()) {
      return Optional.empty();
    }
    try {
      return Optional.of(
          LocalDate.of(part(parts, 1), part(parts, 2), part(parts, 3))
              .atStartOfDay()
              .plusHours((long) part(parts, 4) - part(parts, 7))
              .plusMinutes(part(parts, 5))
              .plusSeconds(part(parts, 6)));
    } catch (DateTimeException e) {
      return Optional.empty();
    }
  }

  private static int part(Matcher parts, int group) {
    String digits = parts.group(group);
    return digits == null || digits.isEmpty() ? 0 : Integer.parseInt(digits);
  }

  /** The moments that numbers stand for, in the units and calendar of a time variable. */
  static List<LocalDateTime> of(Variable time, double[] numbers) throws BadInput {
    String units = time.attributes().text("units");
    String calendar = time.attributes().text("calendar").toLowerCase(Locale.ROOT);
    // Ocean products write julian for a count of ordinary days, and do not mean the old calendar.
    if (!calendar.matches("|standard|julian|(proleptic_)?gregorian")) {
      throw bad("the calendar " + BadInput.quote(calendar) + " is not that of real days");
    }
    Matcher since = SINCE.matcher(units);
    String unit = since.matches() ? since.group(1).toLowerCase(Locale.ROOT) : "";
    double step =
        SECONDS.entrySet().stream()
            .filter(known -> known.getKey().matcher(unit).matches())
            .findFirst()
            .orElseThrow(
                () ->
                    bad(
                        "time is in "
                            + BadInput.quote(units)
                            + ", not in nanoseconds to months since a date"))
            .getValue();
    LocalDateTime origin =
        parse(since.group(2)).orElseThrow(() -> bad(BadInput.quote(units) + " names no date"));
    if (origin.isBefore(GREGORIAN_FROM) && !calendar.startsWith("proleptic")) {
      int year = origin.minusMonths(2).getYear();
      origin = origin.plusDays(Math.floorDiv(year, 100) - Math.floorDiv(year, 400) - 2L);
    }
    List<LocalDateTime> moments = new ArrayList<>();
    for (double number : numbers) {
      double seconds = number * step;
      if (!(Math.abs(seconds) < 1e12)) {
        throw bad("the time " + number + " " + BadInput.quote(units) + " is no date");
      }
      moments.add(
          unit.equals("month")
              ? origin.plusMonths((long) Math.floor(number))
              : origin.plusSeconds(Math.round(seconds)));
    }
    return moments;
  }

  private static BadInput bad(String reason) {
    return new BadInput(RejectionCause.BAD_VALUE, reason);
  }
}
