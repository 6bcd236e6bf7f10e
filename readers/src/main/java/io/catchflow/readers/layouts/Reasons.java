package io.catchflow.readers.layouts;

import io.catchflow.processors.refusal.BadInput;
import java.util.Collection;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Why rows are skipped, in the words that follow "skipped as". */
public final class Reasons {
  public static final String TOTAL = "a total of other rows";
  static final String COUNTS = "counts of animals, not weights";
  static final String FARMED = "aquaculture";

  private static final Pattern TOTAL_LABEL =
      Pattern.compile(
          "(?is)(grand |gran |sub-? ?|sous-)?tota(ls?|les|ux)( g[eé]n[eé]ral)?( ?[:(].*| - .*)?");

  private static final int MOST_LISTED = 30;

  private Reasons() {}

  /** Some of the user's words, each in quotes. */
  public static String listed(Collection<String> words) {
    return words.stream()
        .limit(MOST_LISTED)
        .map(BadInput::quote)
        .collect(
            Collectors.joining(
                ", ",
                "",
                words.size() > MOST_LISTED
                    ? " and " + (words.size() - MOST_LISTED) + " more"
                    : ""));
  }

  /** Whether a trimmed cell labels a sum of rows or columns. */
  public static boolean isTotal(String cell) {
    return !cell.isEmpty()
        && "tTgGsS".indexOf(cell.charAt(0)) >= 0
        && TOTAL_LABEL.matcher(cell).matches();
  }
}
