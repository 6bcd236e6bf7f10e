package io.catchflow.models.satellite;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.stream.Stream;

/** A run of whole days, with both ends in it. */
public record Days(LocalDate first, LocalDate last) {
  public Days {
    if (last.isBefore(first)) {
      throw new IllegalArgumentException(last + " is before " + first);
    }
  }

  public static Days of(YearMonth month) {
    return new Days(month.atDay(1), month.atEndOfMonth());
  }

  public int count() {
    return (int) (last.toEpochDay() - first.toEpochDay() + 1);
  }

  /** How many days are in both. */
  public int shared(Days other) {
    long from = Math.max(first.toEpochDay(), other.first.toEpochDay());
    return (int) Math.max(0, Math.min(last.toEpochDay(), other.last.toEpochDay()) - from + 1);
  }

  public List<YearMonth> months() {
    return Stream.iterate(
            YearMonth.from(first), month -> !month.atDay(1).isAfter(last), m -> m.plusMonths(1))
        .toList();
  }

  List<Daylight> suns() {
    return first.datesUntil(last.plusDays(1)).map(d -> Daylight.on(d.getDayOfYear())).toList();
  }

  @Override
  public String toString() {
    return first + " to " + last;
  }
}
