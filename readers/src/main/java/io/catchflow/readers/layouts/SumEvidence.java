package io.catchflow.readers.layouts;

/** Whether one row or column is the sum of some others, by the figures alone. */
public final class SumEvidence {
  private static final double TOLERANCE = 0.005;
  private static final double USUALLY = 0.9;
  private static final int CASES_THAT_PROVE = 3;
  private static final double VARYING_SHARE = 0.02;

  private int matches;
  private int misses;
  private double leastShare = 1;
  private double mostShare;

  /** Whether a total is the sum of so many figures, but for their rounding to whole numbers. */
  public static boolean agrees(double total, double sum, int figures) {
    return Math.abs(total - sum) <= Math.min(TOLERANCE * total, 0.5 * (figures + 1));
  }

  /**
   * Notes one year.
   *
   * @param largest of the others
   * @param figures how many of the others are above zero
   */
  public void note(double total, double sum, double largest, int figures) {
    if (figures > 0 && !agrees(total, sum, figures)) {
      misses++;
    } else if (figures > 1) {
      matches++;
      double rounding = total == Math.rint(total) ? 1 / total : 0;
      leastShare = Math.min(leastShare, largest / total + rounding);
      mostShare = Math.max(mostShare, largest / total - rounding);
    }
  }

  /** Whether it is the sum nearly wherever that can be seen. In few years that may be chance. */
  public boolean suggests() {
    return matches > 0 && matches >= USUALLY * (matches + misses);
  }

  /**
   * Whether chance is ruled out. So is a key that shares a catch out as 50, 30 and 20%, under which
   * one share is the sum of the others in every year.
   */
  public boolean proves() {
    return suggests() && matches >= CASES_THAT_PROVE && mostShare - leastShare > VARYING_SHARE;
  }

  public int matches() {
    return matches;
  }

  int misses() {
    return misses;
  }
}
