package io.catchflow.checks.processes;

import java.time.Duration;
import java.util.function.BooleanSupplier;

/** Waits that end by themselves. */
public final class Wait {
  /** Generous, for a machine that has other work. */
  private static final Duration LIMIT = Duration.ofMinutes(6);

  private static final int POLL_MILLIS = 100;

  private Wait() {}

  /**
   * Returns once the condition holds.
   *
   * @throws AssertionError if it does not come to hold
   */
  public static void until(String what, BooleanSupplier condition) {
    long start = System.nanoTime();
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() - start > LIMIT.toNanos()) {
        throw new AssertionError("waited in vain until " + what);
      }
      millis(POLL_MILLIS);
    }
  }

  public static void millis(long millis) {
    try {
      Thread.sleep(millis);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted", e);
    }
  }
}
