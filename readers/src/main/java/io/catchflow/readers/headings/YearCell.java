package io.catchflow.readers.headings;

import io.catchflow.processors.cells.DecimalMark;
import io.catchflow.processors.cells.Row;
import io.catchflow.processors.refusal.BadInput;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Years as tables write them: as seasons, or with a quarter or a month. */
public final class YearCell {
  private static final Pattern SEASON =
      Pattern.compile("(?:FY ?)?(\\d{4}) ?[-/–_] ?(\\d{4}|\\d\\d)\\*?");
  private static final Pattern WITHIN =
      Pattern.compile(
          "(?i)(\\d{4})(?:[.,]\\d+|[-/ ]?[QS][1-4]|(?:[-/]|[-"
              + " ]?M)(?:0?[1-9]|1[0-2]))|(?:Q[1-4]|(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*|FY)[-/"
              + " ]?(\\d{4})");
  private static final Pattern FOOTNOTED =
      Pattern.compile("(\\d{4}) ?(?:[a-z¹²³†‡]|\\((?:[a-z1-9]|(?i:prov|prelim)[a-z.]*)\\))");
  private static final int DIGITS = 4;

  private YearCell() {}

  /** Whether it is a year and the next, as in 2017/18. */
  public static boolean isSeason(String cell) {
    Matcher season = SEASON.matcher(cell);
    return cell.length() > DIGITS
        && season.matches()
        && Integer.toString(Integer.parseInt(season.group(1)) + 1).endsWith(season.group(2));
  }

  /** Whether it says that the year's figures are preliminary. */
  public static boolean isPreliminary(String cell) {
    return cell.matches("(?i)\\d{4} ?\\((prov|prelim).*");
  }

  /** The first year of a season, and a year without its footnote. Any other text stays as it is. */
  public static String withoutSeason(String cell) {
    return isSeason(cell) || FOOTNOTED.matcher(cell).matches()
        ? (isSeason(cell) ? SEASON : FOOTNOTED).matcher(cell).replaceFirst("$1")
        : cell;
  }

  /** As {@link #withoutSeason}, and a quarter, a month or a time such as 2001.25 is its year. */
  public static String whole(String cell) {
    if (cell.length() <= DIGITS) {
      return cell;
    }
    Matcher within = WITHIN.matcher(cell);
    return within.matches()
        ? Objects.requireNonNullElse(within.group(1), within.group(2))
        : withoutSeason(cell);
  }

  /** The year that a cell lies in; zero if it is none. */
  public static int number(String cell) {
    try {
      return new Row(Map.of("year", whole(cell)), DecimalMark.POINT).year("year");
    } catch (BadInput e) {
      return 0;
    }
  }
}
