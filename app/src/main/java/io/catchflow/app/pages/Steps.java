package io.catchflow.app.pages;

import java.util.List;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Columns of whole numbers as short text, which {@code packed.js} reads back. Each number is
 * written as its step from the one before, five bits to a character, as in an encoded polyline. The
 * codes keep a figure to the digits that the pages show, and are 0 where there is none.
 */
final class Steps {
  private static final int FIRST_CHARACTER = 63;
  private static final int MORE = 32;
  private static final double LARGEST_RATIO = 1e12;

  private final StringBuilder text = new StringBuilder();
  private long last;

  /** Appends one number for each row. */
  <T> Steps column(List<T> rows, ToLongFunction<T> code) {
    for (T row : rows) {
      long next = code.applyAsLong(row);
      long rest = next < last ? 2 * (last - next) - 1 : 2 * (next - last);
      for (; rest >= MORE; rest /= MORE) {
        text.append((char) (FIRST_CHARACTER + MORE + rest % MORE));
      }
      text.append((char) (FIRST_CHARACTER + rest));
      last = next;
    }
    return this;
  }

  /** A ratio from zero, to two decimals. */
  static long ratio(@Nullable Double value) {
    return value == null ? 0 : 1 + Math.round(100 * Math.max(0, Math.min(LARGEST_RATIO, value)));
  }

  /** A probability, by the half percent that it lies in. None and all stay exact. */
  static long chance(@Nullable Double probability) {
    if (probability == null) {
      return 0;
    }
    return probability <= 0 ? 1 : 2 + (long) (200 * Math.min(1, probability));
  }

  /** Tonnes to three digits, from a kilogram up. */
  static long tonnes(double value) {
    if (!(value >= 0.001)) {
      return 0;
    }
    int power = (int) Math.floor(Math.log10(value));
    return 900L * (power + 3) + Math.round(value * Math.pow(10, 2 - power)) - 99;
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
