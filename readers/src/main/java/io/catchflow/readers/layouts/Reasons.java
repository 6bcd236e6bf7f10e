package io.catchflow.readers.layouts;

import java.util.regex.Pattern;

/** Why rows are skipped, in the words that follow "skipped as". */
public final class Reasons {
  public static final String TOTAL = "a total of other rows";
  static final String COUNTS = "counts of animals, not weights";
  static final String FARMED = "aquaculture";

  private static final Pattern TOTAL_LABEL =
      Pattern.compile("(?is)(grand |sub-? ?)?totals?( ?[:(].*| - .*)?");

  private Reasons() {}

  /** Whether a trimmed cell labels a sum of rows or columns. */
  public static boolean isTotal(String cell) {
    return !cell.isEmpty()
        && "tTgGsS".indexOf(cell.charAt(0)) >= 0
        && TOTAL_LABEL.matcher(cell).matches();
  }
}
