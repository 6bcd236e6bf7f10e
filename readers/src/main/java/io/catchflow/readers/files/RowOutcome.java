package io.catchflow.readers.files;

import io.catchflow.processors.refusal.BadInput;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What became of one row. It is rejected if any part of it is, else used if any part is. */
final class RowOutcome {
  private final int first;
  private final int last;
  private int standing;
  private @Nullable String skipped;
  private @Nullable BadInput problem;
  private int problems;

  RowOutcome(int first, int last) {
    this.first = first;
    this.last = last;
  }

  int first() {
    return first;
  }

  int last() {
    return last;
  }

  /** Counts a record that the row stated. */
  void use() {
    standing++;
  }

  void skip(String reason) {
    skipped = skipped == null ? reason : skipped;
  }

  void reject(BadInput cause) {
    problem = problem == null ? cause : problem;
    problems++;
  }

  /** Takes one of its records back, for a reason that is no fault. */
  void drop(String reason) {
    standing--;
    skip(reason);
  }

  /** Takes one of its records back as bad. */
  void refuse(BadInput cause) {
    standing--;
    reject(cause);
  }

  /** Makes a row that could not be read one that need not be. */
  void excuse(String reason) {
    problem = null;
    problems = 0;
    skipped = reason;
  }

  boolean isUsed() {
    return standing > 0;
  }

  boolean isRejected() {
    return problem != null;
  }

  String skipReason() {
    return Objects.requireNonNullElse(skipped, "without a figure");
  }

  BadInput problem() {
    BadInput cause = Objects.requireNonNull(problem);
    BadInput counted =
        problems > 1
            ? cause.withHint("figures of this line that were refused: " + problems)
            : cause;
    return isUsed() ? counted.withHint("the rest of the line was used") : counted;
  }
}
