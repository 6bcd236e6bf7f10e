package io.catchflow.readers.grids;

import io.catchflow.models.satellite.Days;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * How long a composite is.
 *
 * @param unit days, months or years; a month or a year is one of the calendar
 */
record Cadence(int length, ChronoUnit unit) {
  private static final Cadence MONTH = new Cadence(1, ChronoUnit.MONTHS);
  private static final Cadence YEAR = new Cadence(1, ChronoUnit.YEARS);
  private static final Pattern DAYS = Pattern.compile("p?([1-9]\\d{0,2})[ -]?(d|days?)");
  private static final int EIGHT = 8;

  /** From an ISO 8601 duration, or words such as "8-day" and "month". */
  static Optional<Cadence> parse(String text) {
    String words = text.toLowerCase(Locale.ROOT);
    Matcher days = DAYS.matcher(words);
    if (days.matches()) {
      return Optional.of(new Cadence(Integer.parseInt(days.group(1)), ChronoUnit.DAYS));
    }
    return switch (words) {
      case "day", "daily", "pt24h" -> Optional.of(new Cadence(1, ChronoUnit.DAYS));
      case "month", "monthly", "p1m" -> Optional.of(MONTH);
      case "year", "annual", "p1y" -> Optional.of(YEAR);
      default -> Optional.empty();
    };
  }

  /** From the usual gap between time stamps; empty if there is one stamp, or they share days. */
  static Optional<Cadence> between(List<LocalDateTime> stamps) {
    List<LocalDateTime> sorted = stamps.stream().sorted().toList();
    List<Long> gaps =
        IntStream.range(1, sorted.size())
            .mapToObj(i -> Duration.between(sorted.get(i - 1), sorted.get(i)).toHours())
            .sorted()
            .toList();
    if (gaps.isEmpty() || gaps.get(0) < 20) {
      return Optional.empty();
    }
    int least = Math.round(gaps.get(0) / 24f);
    if (least >= 28 && least <= 31) {
      return Optional.of(MONTH);
    }
    if (least >= 365) {
      return Optional.of(YEAR);
    }
    // The year's last eight-day composite is shorter than the rest.
    int usual = Math.round(gaps.get(gaps.size() / 2) / 24f);
    return Optional.of(new Cadence(usual == EIGHT && least >= 5 ? EIGHT : least, ChronoUnit.DAYS));
  }

  long roughDays() {
    return length * unit.getDuration().toDays();
  }

  /** The days of the composites with these time stamps. */
  List<Days> around(List<LocalDateTime> stamps) {
    boolean eights = roughDays() == EIGHT && stamps.stream().allMatch(Cadence::marksAnEight);
    return stamps.stream()
        .map(stamp -> eights ? eight(stamp.toLocalDate()) : around(stamp))
        .toList();
  }

  /**
   * The calendar's month or year, or the eight days counted from New Year, that these days lie in;
   * else they themselves.
   */
  Days holding(Days days) {
    boolean counted = unit != ChronoUnit.DAYS || length == EIGHT;
    Days period =
        unit == ChronoUnit.DAYS
            ? eight(days.first().plusDays(days.count() / 2))
            : around(days.first().plusDays(days.count() / 2).atStartOfDay());
    return counted && period.shared(days) >= days.count() - 1 ? period : days;
  }

  private Days around(LocalDateTime stamp) {
    if (unit == ChronoUnit.MONTHS) {
      return Days.of(YearMonth.from(stamp));
    }
    if (unit == ChronoUnit.YEARS) {
      return new Days(LocalDate.of(stamp.getYear(), 1, 1), LocalDate.of(stamp.getYear(), 12, 31));
    }
    LocalDate first = stamp.minusHours(12L * (length - 1)).toLocalDate();
    return new Days(first, first.plusDays(length - 1L));
  }

  /** Whether it is the start or the middle of eight days as they are counted from each New Year. */
  private static boolean marksAnEight(LocalDateTime stamp) {
    int day = (stamp.getDayOfYear() - 1) % EIGHT;
    return day == 0 || day == 3 || day == 4 || stamp.getDayOfYear() > 360;
  }

  private static Days eight(LocalDate date) {
    int first = (date.getDayOfYear() - 1) / EIGHT * EIGHT + 1;
    return new Days(
        date.withDayOfYear(first),
        date.withDayOfYear(Math.min(first + EIGHT - 1, date.lengthOfYear())));
  }
}
