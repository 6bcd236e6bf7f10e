package io.catchflow.processors.areas;

import io.catchflow.schemas.ClassShares;
import io.catchflow.schemas.ShareChange;
import org.jspecify.annotations.Nullable;

/**
 * Splits the change in a share from one year to the next. The part owed to class is the change
 * among the stocks that count in both years. The rest is owed to those that entered or left.
 */
public final class ChangeSplit {
  private double sumBefore;
  private double sumNow;
  private double movedInBoth;
  private int inBoth;
  private int entered;
  private int left;

  /** Adds a stock's probabilities in the two years, each null if it did not count then. */
  public void add(@Nullable ClassShares before, @Nullable ClassShares now) {
    sumBefore += before == null ? 0 : before.getOverfished();
    sumNow += now == null ? 0 : now.getOverfished();
    if (before != null && now != null) {
      inBoth++;
      movedInBoth += now.getOverfished() - before.getOverfished();
    } else if (now != null) {
      entered++;
    } else if (before != null) {
      left++;
    }
  }

  /** The change in the share overfished. Its figures are null if either year has no share. */
  public ShareChange overfished() {
    if (inBoth + entered == 0 || inBoth + left == 0) {
      return new ShareChange(null, null, null, entered, left);
    }
    double fromClass = inBoth == 0 ? 0 : movedInBoth / inBoth;
    double total =
        entered + left == 0 ? fromClass : sumNow / (inBoth + entered) - sumBefore / (inBoth + left);
    return new ShareChange(total, fromClass, total - fromClass, entered, left);
  }
}
