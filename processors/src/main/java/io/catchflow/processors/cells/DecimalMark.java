package io.catchflow.processors.cells;

import io.catchflow.processors.refusal.BadInput;
import io.catchflow.schemas.RejectionCause;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.regex.Pattern;

/** What is known of how a source writes numbers, and the reading of a number under that. */
public enum DecimalMark {
  POINT,
  COMMA,
  /** As in canonical CSV and JSON: {@code 1.234} is a decimal, but {@code 1,234} is in doubt. */
  LIKELY_POINT,
  /** Both {@code 1.234} and {@code 1,234} are in doubt. */
  UNKNOWN;

  private static final int MAX_CHARS = 64;
  private static final Pattern NON_FINITE = Pattern.compile("(?i)[+-]?(nan|inf|infinity|∞)");
  private static final Pattern WITH_POINT = number("\\.", ",");
  private static final Pattern WITH_COMMA = number(",", "\\.");
  private static final Pattern SPACING = Pattern.compile("[\\p{Zs}'’]");

  private static Pattern number(String mark, String grouping) {
    String grouped = "[1-9]\\d{0,2}([" + grouping + "\\p{Zs}'’]\\d{3})+";
    return Pattern.compile(
        "[+-]?((\\d+|%s)(%s\\d*)?|%2$s\\d+)([eE][+-]?\\d{1,3})?".formatted(grouped, mark));
  }

  /** The mark that the text proves, if it can be read in only one way. */
  public static Optional<DecimalMark> provedBy(String text) {
    if (text.length() > MAX_CHARS || (text.indexOf('.') < 0 && text.indexOf(',') < 0)) {
      return Optional.empty();
    }
    boolean point = WITH_POINT.matcher(text).matches();
    boolean comma = WITH_COMMA.matcher(text).matches();
    return point == comma ? Optional.empty() : Optional.of(point ? POINT : COMMA);
  }

  /** Reads a number exactly, so that a change of unit loses nothing. */
  BigDecimal read(String column, String cell) throws BadInput {
    return isDigits(cell) || isPlainDecimal(cell) ? new BigDecimal(cell) : readMarked(column, cell);
  }

  /** Digits around a point that can be nothing but the decimal mark. */
  private boolean isPlainDecimal(String cell) {
    int point = cell.indexOf('.');
    return (this == POINT || this == LIKELY_POINT)
        && point > 0
        && cell.length() <= MAX_CHARS
        && isDigits(cell.substring(0, point))
        && isDigits(cell.substring(point + 1));
  }

  private BigDecimal readMarked(String column, String cell) throws BadInput {
    String text = cell.replace('−', '-');
    boolean fits = text.length() <= MAX_CHARS;
    boolean point = fits && this != COMMA && WITH_POINT.matcher(text).matches();
    boolean settled = point && this != UNKNOWN && text.indexOf(',') < 0;
    boolean comma = fits && !settled && this != POINT && WITH_COMMA.matcher(text).matches();
    if (!point && !comma) {
      throw unreadable(column, cell);
    }
    if (point && comma && (text.contains(".") || text.contains(","))) {
      throw new BadInput(
          RejectionCause.AMBIGUOUS_NUMBER,
          "%s %s could have a decimal mark or a thousands separator; for a file, say which with --decimal-mark point or --decimal-mark comma"
              .formatted(column, BadInput.quote(cell)));
    }
    String plain = point ? text.replace(",", "") : text.replace(".", "").replace(',', '.');
    return new BigDecimal(SPACING.matcher(plain).replaceAll(""));
  }

  static boolean isDigits(String cell) {
    for (int i = 0; i < cell.length(); i++) {
      if (cell.charAt(i) < '0' || cell.charAt(i) > '9') {
        return false;
      }
    }
    return !cell.isEmpty() && cell.length() <= MAX_CHARS;
  }

  public static boolean startsAsNumber(String text) {
    return !text.isEmpty() && Character.isDigit(text.charAt(0));
  }

  /** Whether the text is a number under either mark. */
  public static boolean isNumber(String text) {
    return text.length() <= MAX_CHARS
        && (WITH_POINT.matcher(text).matches() || WITH_COMMA.matcher(text).matches());
  }

  /** A number that is known to have a decimal point, written so that this mark reads it rightly. */
  public String respell(String number) {
    if (this == COMMA) {
      return number.replace('.', ',');
    }
    return this == UNKNOWN && number.contains(".") && provedBy(number).isEmpty()
        ? number + "0"
        : number;
  }

  private BadInput unreadable(String column, String cell) {
    String subject = column + " " + BadInput.quote(cell);
    if (NON_FINITE.matcher(cell).matches()) {
      return new BadInput(RejectionCause.NON_FINITE_AMOUNT, subject + " is not a finite number");
    }
    if (cell.length() == 1 && "-–—".contains(cell)) {
      return new BadInput(
          RejectionCause.BAD_VALUE,
          subject
              + " could be zero or missing; write 0 or NA, or say which with replace in a --mapping"
              + " file");
    }
    String hint =
        provedBy(cell).isEmpty()
            ? ""
            : " with a decimal " + (this == COMMA ? "comma" : "point") + "; see --decimal-mark";
    return new BadInput(RejectionCause.BAD_VALUE, subject + " is not a number" + hint);
  }
}
