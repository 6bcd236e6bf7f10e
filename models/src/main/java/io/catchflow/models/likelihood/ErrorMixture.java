package io.catchflow.models.likelihood;

import io.catchflow.models.stock.Range;

/**
 * The robust law of process errors: (1 - share) N(0, s) + share N(0, width s).
 *
 * @param share of the years that are outliers, from 0 to 0.5
 * @param width the outliers' SD over that of the other years, from 1 to 1000
 */
public record ErrorMixture(double share, double width) {
  static final Range SHARES = new Range(0, 0.5);
  static final Range WIDTHS = new Range(1, 1000);

  /** That of Thorson et al. (2012). */
  public static final ErrorMixture PUBLISHED = new ErrorMixture(0.05, 20);

  public ErrorMixture {
    if (!SHARES.contains(share) || !WIDTHS.contains(width)) {
      throw new IllegalArgumentException(
          "the outliers' share must be from 0 to 0.5 and their width from 1 to 1000, but they are %s and %s"
              .formatted(share, width));
    }
  }
}
