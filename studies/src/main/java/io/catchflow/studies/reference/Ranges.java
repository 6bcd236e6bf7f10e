package io.catchflow.studies.reference;

import io.catchflow.processors.cells.Cells;
import io.catchflow.processors.refusal.UsageException;
import org.jspecify.annotations.Nullable;

/** Checks of the numbers that flags give. */
final class Ranges {
  private Ranges() {}

  /** The value, which must be there, and between the limits. */
  static double between(String flag, @Nullable Double value, double low, double high) {
    if (value == null) {
      throw new UsageException(flag + " is needed too");
    }
    if (!(value > low && value < high)) {
      throw new UsageException(
          "%s must be above %s and under %s, not %s"
              .formatted(flag, Cells.text(low), Cells.text(high), value));
    }
    return value;
  }
}
