package io.catchflow.readers.layouts;

/**
 * The years from a series' first filled cell to its last. An empty cell between them is a missing
 * figure. One outside only squares the table off, and states nothing.
 */
final class Span {
  private int first = Integer.MAX_VALUE;
  private int last = Integer.MIN_VALUE;

  void note(int year, boolean filled) {
    if (filled && year > 0) {
      first = Math.min(first, year);
      last = Math.max(last, year);
    }
  }

  /** A part that has a figure in one year and none in the next may be late as well as closed. */
  void extend() {
    last++;
  }

  boolean covers(int year) {
    return year >= first && year <= last;
  }
}
