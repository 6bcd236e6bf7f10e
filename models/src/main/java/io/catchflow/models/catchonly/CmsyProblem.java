package io.catchflow.models.catchonly;

import io.catchflow.models.stock.Range;
import java.util.List;

/**
 * One Catch-MSY posterior, in units of the largest catch.
 *
 * @param inverseK the range of 1/K, which is log-uniform because K is
 * @param windows in order of time; the last one is the final window
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and read in the innermost loop.
record CmsyProblem(
    double[] catches,
    Range rate,
    Range inverseK,
    Range start,
    List<Window> windows,
    double processSd) {

  /** The range in which B/K must lie after the given number of catches. */
  record Window(int afterYears, Range depletion) {}
}
