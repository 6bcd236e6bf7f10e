package io.catchflow.readers.layouts;

import io.catchflow.readers.headings.YearCell;
import java.util.Locale;
import java.util.Map;

/** When an assessment in NOAA's Stock SMART was issued. A part that is not given is zero. */
record SmartIssue(int year, int month) {
  private static final int MONTHS = 12;

  static SmartIssue of(String year, String month) {
    int number =
        month.matches("\\d\\d?([.,]0*)?") ? Integer.parseInt(month.split("[.,]", -1)[0]) : 0;
    return new SmartIssue(YearCell.number(year), number <= MONTHS ? number : 0);
  }

  SmartIssue later(SmartIssue other) {
    return other.year > year || (other.year == year && other.month > month) ? other : this;
  }

  /** The source and date of an assessment of record. */
  Map<String, String> cells() {
    if (year <= 0) {
      return Map.of("source", "NOAA");
    }
    String date = String.format(Locale.ROOT, "%04d-%02d", year, Math.max(1, month));
    return Map.of("source", "NOAA " + (month == 0 ? year : date), "revisedAt", date + "-01");
  }
}
