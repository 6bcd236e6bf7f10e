package io.catchflow.routes.folds;

/**
 * Spaces out the work of the folds that read many records to publish one key. All folds share a
 * thread, and a revised stock's series must not wait while every area is summed.
 */
final class Pace {
  /** About half of what the thread can read and sum. */
  private static final int RECORDS_IN_A_MILLISECOND = 4;

  /** So much work at once is not noticed. */
  private static final int BURST_MILLIS = 25;

  private long paidOffAtMillis;

  synchronized boolean allows(long nowMillis) {
    return paidOffAtMillis - nowMillis < BURST_MILLIS;
  }

  synchronized void spend(long nowMillis, long records) {
    paidOffAtMillis = Math.max(paidOffAtMillis, nowMillis) + records / RECORDS_IN_A_MILLISECOND;
  }
}
