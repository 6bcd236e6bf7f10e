package io.catchflow.readers.files;

/**
 * Keeps users' text from running as a formula in a spreadsheet, by an apostrophe in front that the
 * reader takes off again.
 */
public final class CsvText {
  private static final String FORMULA_STARTS = "=+-@\t\r";

  private CsvText() {}

  public static String guard(String text) {
    return needsGuard(text) ? "'" + text : text;
  }

  public static String unguard(String cell) {
    return cell.startsWith("'") && needsGuard(cell) ? cell.substring(1) : cell;
  }

  /** Text that has apostrophes before such a start gets one more, so that it comes back whole. */
  private static boolean needsGuard(String text) {
    int at = 0;
    while (at < text.length() && text.charAt(at) == '\'') {
      at++;
    }
    return at < text.length() && FORMULA_STARTS.indexOf(text.charAt(at)) >= 0;
  }
}
