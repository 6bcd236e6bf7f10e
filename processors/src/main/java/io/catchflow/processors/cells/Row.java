package io.catchflow.processors.cells;

import static io.catchflow.processors.refusal.BadInput.quote;

import io.catchflow.processors.refusal.BadInput;
import io.catchflow.schemas.RecordStatus;
import io.catchflow.schemas.RejectionCause;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.Year;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.DateTimeParseException;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAccessor;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One record's cells as text, by column. Files, JSON and Avro all pass through here, so they are
 * held to the same rules.
 */
public final class Row {
  /** How far ahead a date may be. One without a zone is read as UTC, which lags up to 14 hours. */
  public static final Duration CLOCK_TOLERANCE = Duration.ofDays(1);

  private static final int FIRST_YEAR = 1500;

  @SuppressWarnings("TimeInStaticInitializer") // A later year only takes the way through text.
  private static final int YEAR_AT_START = Year.now(ZoneOffset.UTC).getValue();

  private static final String IN_FUTURE =
      "is in the future, and would block every correction until then";
  private static final int MAX_ID_CHARS = 200;
  private static final int MAX_TEXT_CHARS = 1000;

  /** What spreadsheets, R and statistical tables write for no figure. */
  private static final Set<String> NO_VALUE =
      Set.of("na", "n/a", "#n/a", "null", "none", "missing", "..", "...", "…", ":");

  /** A year, which a spreadsheet may have given a thousands separator, or a date that starts so. */
  private static final Pattern YEAR =
      Pattern.compile("(\\d[,.\\p{Zs}]?\\d{3})([.,]0*|\\*+|([-/.])\\d\\d?\\3\\d\\d?([T ].*)?)?");

  /** Whichever of day and month comes first, the year is not in doubt. */
  private static final Pattern DATE_ENDING_IN_YEAR =
      Pattern.compile("\\d\\d?[-/. ](?:\\d\\d?|\\p{L}{3,9})[-/. ](\\d{4})( .*)?");

  private static final Pattern NOT_DIGIT = Pattern.compile("\\D");
  private static final Pattern OTHER_DATE =
      Pattern.compile("(?!\\d{4}-\\d\\d-\\d\\d).*\\d[-/. ]\\w+[-/. ]\\d.*");
  private static final Pattern FRACTIONAL_YEAR = Pattern.compile("(\\d{4})[.,](\\d{1,16})");
  private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}]+");
  private static final DateTimeFormatter MOMENT =
      new DateTimeFormatterBuilder()
          .parseCaseInsensitive()
          .appendPattern("uuuu-MM-dd['T'")
          .append(DateTimeFormatter.ISO_LOCAL_TIME)
          .appendPattern("[XXX][X]]")
          .toFormatter(Locale.ROOT)
          .withResolverStyle(ResolverStyle.STRICT);

  private final Map<String, String> cells;
  private final DecimalMark decimalMark;

  public Row(Map<String, String> cells, DecimalMark decimalMark) {
    this.cells = cells;
    this.decimalMark = decimalMark;
  }

  /** The cell without the white space around it, no-break spaces included. */
  public static String trim(String cell) {
    int start = 0;
    int end = cell.length();
    while (start < end && isSpace(cell.charAt(start))) {
      start++;
    }
    while (end > start && isSpace(cell.charAt(end - 1))) {
      end--;
    }
    return cell.substring(start, end);
  }

  private static boolean isSpace(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\u200b' || c == '\ufeff';
  }

  boolean has(String column) {
    return cells.containsKey(column);
  }

  public boolean says(String column, String word) {
    return cell(column).equalsIgnoreCase(word);
  }

  /** The trimmed cell; empty if it is absent. */
  String cell(String column) {
    return trim(cells.getOrDefault(column, ""));
  }

  /** The cell in lower case, for matching against a list of words; empty if it has no value. */
  public String word(String column) {
    String word = cell(column).toLowerCase(Locale.ROOT);
    return NO_VALUE.contains(word) ? "" : word;
  }

  /** Whether a trimmed cell is empty, or one of the usual words for no figure. */
  public static boolean isNoValue(String cell) {
    return cell.isEmpty() || NO_VALUE.contains(cell.toLowerCase(Locale.ROOT));
  }

  /** An identifier. Any text is one, so {@code NA} is Namibia and {@code NAN} a species. */
  public @Nullable String id(String column) throws BadInput {
    String cell = cell(column);
    for (int i = 0; i < cell.length(); i++) {
      if (Character.isISOControl(cell.charAt(i))) {
        throw badValue(column, "has a control character");
      }
    }
    if (isTotal(cell)) {
      throw badValue(
          column, "marks a sum of other rows, which would then count twice; take it out");
    }
    String id = column.equals("area") ? AreaCodes.id(cell) : cell.replace('\u00a0', ' ');
    return id.isEmpty() ? null : normalised(column, id, MAX_ID_CHARS);
  }

  /** Whether {@link #id} would plainly take this text as it is. */
  public static boolean isPlainId(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) < ' ' || text.charAt(i) > '~') {
        return false;
      }
    }
    return !text.isEmpty()
        && text.length() <= MAX_ID_CHARS
        && trim(text).length() == text.length()
        && !isTotal(text);
  }

  private static boolean isTotal(String cell) {
    return cell.equalsIgnoreCase("total") || cell.equalsIgnoreCase("grand total");
  }

  /** Whether the year is possible and had begun when this process did, which needs no clock. */
  public static boolean isPastYear(int year) {
    return year >= FIRST_YEAR && year <= YEAR_AT_START;
  }

  public String requiredId(String column) throws BadInput {
    String id = id(column);
    if (id == null) {
      throw new BadInput(RejectionCause.MISSING_FIELD, column + " is needed");
    }
    return id;
  }

  /** Free text, on one line. */
  public @Nullable String text(String column) throws BadInput {
    return word(column).isEmpty()
        ? null
        : normalised(column, SPACES.matcher(cell(column)).replaceAll(" "), MAX_TEXT_CHARS);
  }

  private String normalised(String column, String text, int maxChars) throws BadInput {
    if (text.length() > maxChars) {
      throw badValue(column, "is longer than " + maxChars + " characters");
    }
    if (isAscii(text)) {
      return text;
    }
    if (text.codePoints().anyMatch(c -> Character.getType(c) == Character.SURROGATE)) {
      throw badValue(column, "is not valid Unicode");
    }
    return Normalizer.normalize(text, Normalizer.Form.NFC);
  }

  private static boolean isAscii(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) > '~') {
        return false;
      }
    }
    return true;
  }

  /** The cell as an exact number; null if it has no value. */
  public @Nullable BigDecimal decimal(String column) throws BadInput {
    return word(column).isEmpty() ? null : decimalMark.read(column, cell(column));
  }

  /** A number from {@code min} to {@code max}, both included. */
  public @Nullable Double number(String column, double min, double max) throws BadInput {
    BigDecimal decimal = decimal(column);
    if (decimal == null) {
      return null;
    }
    double value = decimal.doubleValue();
    if (!(value >= min && value <= max)) {
      throw badValue(column, "is not from " + Cells.plain(min) + " to " + Cells.plain(max));
    }
    return value;
  }

  public @Nullable Integer wholeNumber(String column, int min, int max) throws BadInput {
    Double value = number(column, min, max);
    if (value != null && value != Math.rint(value)) {
      throw badValue(column, "is not a whole number");
    }
    return value == null ? null : value.intValue();
  }

  /** A year up to next year, which a fishing season that has begun may be named after. */
  public int year(String column) throws BadInput {
    if (word(column).isEmpty()) {
      throw new BadInput(RejectionCause.MISSING_FIELD, column + " is needed");
    }
    if (cell(column).length() == "yyyy".length() && DecimalMark.isDigits(cell(column))) {
      return possibleYear(column, Integer.parseInt(cell(column)));
    }
    Matcher matcher = YEAR.matcher(cell(column));
    if (!matcher.matches() && !matcher.usePattern(DATE_ENDING_IN_YEAR).matches()) {
      return possibleYear(column, 0);
    }
    String year = matcher.group(1);
    return possibleYear(
        column,
        Integer.parseInt(year.length() > 4 ? NOT_DIGIT.matcher(year).replaceAll("") : year));
  }

  /** A year with the part of it that had passed, from a number such as 1990.8 or from a date. */
  public double time(String column) throws BadInput {
    Matcher fractional = FRACTIONAL_YEAR.matcher(cell(column));
    if (fractional.matches()) {
      int year = possibleYear(column, Integer.parseInt(fractional.group(1)));
      return Double.parseDouble(year + "." + fractional.group(2));
    }
    int year = year(column);
    if (OTHER_DATE.matcher(cell(column)).matches()) {
      throw badValue(column, "leaves day and month in doubt; write it as 1990-10-31");
    }
    if (cell(column).indexOf('-') < 0) {
      return year;
    }
    try {
      LocalDate date = LocalDate.parse(cell(column).substring(0, "yyyy-mm-dd".length()));
      return Math.round(1000 * (year + (date.getDayOfYear() - 1.0) / date.lengthOfYear())) / 1000.0;
    } catch (DateTimeParseException e) {
      throw badValue(column, "is not a year or a date");
    }
  }

  private int possibleYear(String column, int year) throws BadInput {
    int last = Year.now(ZoneOffset.UTC).getValue() + 1;
    if (year < FIRST_YEAR || year > last) {
      throw new BadInput(
          RejectionCause.IMPOSSIBLE_YEAR,
          "%s %s is not a year from %s to %s"
              .formatted(column, quote(cell(column)), FIRST_YEAR, last));
    }
    return year;
  }

  /** An ISO 8601 instant. A time without a zone is in UTC, and a date is its midnight. */
  public @Nullable Instant instant(String column) throws BadInput {
    if (word(column).isEmpty()) {
      return null;
    }
    try {
      TemporalAccessor parsed =
          MOMENT.parseBest(
              cell(column).replace(' ', 'T'),
              OffsetDateTime::from,
              LocalDateTime::from,
              LocalDate::from);
      OffsetDateTime moment =
          parsed instanceof OffsetDateTime zoned
              ? zoned
              : parsed instanceof LocalDateTime local
                  ? local.atOffset(ZoneOffset.UTC)
                  : LocalDate.from(parsed).atStartOfDay().atOffset(ZoneOffset.UTC);
      if (moment.getYear() < 1 || moment.getYear() > 9998) {
        throw badValue(column, "is not in the years 1 to 9998");
      }
      if (isInFuture(moment.toInstant())) {
        throw badValue(column, IN_FUTURE);
      }
      return moment.toInstant().truncatedTo(ChronoUnit.MICROS);
    } catch (DateTimeParseException e) {
      throw badValue(column, "is not an ISO 8601 instant, such as 2024-06-30T12:00:00Z");
    }
  }

  /** Whether a record of this date cannot have been issued yet. */
  public static boolean isInFuture(Instant date) {
    return date.isAfter(Instant.now().plus(CLOCK_TOLERANCE));
  }

  /**
   * Refuses such a date.
   *
   * @param name what the sender knows it by
   */
  public static void requireNotInFuture(String name, Instant date) throws BadInput {
    if (isInFuture(date)) {
      throw new BadInput(RejectionCause.BAD_VALUE, name + " " + date + " " + IN_FUTURE);
    }
  }

  /** The row that would take this one back: these of its cells, and the status. */
  public Row withdrawn(Set<String> columns) {
    Map<String, String> kept = new HashMap<>(cells);
    kept.keySet().retainAll(columns);
    kept.put("status", "withdrawn");
    return new Row(kept, decimalMark);
  }

  /** The status of a figure: from the status column, or from a word that stands in its place. */
  public RecordStatus statusOf(String figure) throws BadInput {
    RecordStatus stated =
        says("status", "missing") ? RecordStatus.MISSING : withoutFigure(word("status"));
    if (stated != null) {
      return stated;
    }
    if (!Set.of("", "reported").contains(word("status"))) {
      throw badValue("status", "is not reported, missing, confidential or withdrawn");
    }
    if (!has(figure) && !has("status")) {
      throw new BadInput(
          RejectionCause.MISSING_FIELD, figure + " is needed; send null for a missing figure");
    }
    return Objects.requireNonNullElse(withoutFigure(word(figure)), RecordStatus.REPORTED);
  }

  private static @Nullable RecordStatus withoutFigure(String word) {
    return switch (word) {
      case "confidential", "c" -> RecordStatus.CONFIDENTIAL;
      case "withdrawn" -> RecordStatus.WITHDRAWN;
      default -> null;
    };
  }

  /** The status of a record that is either there or taken back. */
  public RecordStatus reportedOrWithdrawn() throws BadInput {
    return switch (word("status")) {
      case "", "reported" -> RecordStatus.REPORTED;
      case "withdrawn" -> RecordStatus.WITHDRAWN;
      default -> throw badValue("status", "is not reported or withdrawn");
    };
  }

  public BadInput badValue(String column, String problem) {
    return fault(RejectionCause.BAD_VALUE, column, problem);
  }

  public BadInput fault(RejectionCause cause, String column, String problem) {
    return new BadInput(cause, column + " " + quote(cell(column)) + " " + problem);
  }
}
