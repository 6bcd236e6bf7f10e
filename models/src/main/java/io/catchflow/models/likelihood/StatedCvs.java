package io.catchflow.models.likelihood;

import io.catchflow.models.status.Caveat;
import io.catchflow.models.stock.Index;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** The CVs by which values may be weighted. One that is zero or absent takes the median. */
final class StatedCvs {
  private final double[] positive;
  private final int count;

  StatedCvs(List<Index> indices) {
    List<Index.Point> points = indices.stream().flatMap(index -> index.points().stream()).toList();
    count = points.size();
    positive =
        points.stream().mapToDouble(StatedCvs::stated).filter(cv -> cv > 0).sorted().toArray();
  }

  private static double stated(Index.Point point) {
    return Objects.requireNonNullElse(point.cv(), 0.0);
  }

  /** The variance of the value's logarithm. Without any CV, it is the same for all. */
  double logVariance(Index.Point point) {
    double median = positive.length == 0 ? 1 : positive[positive.length / 2];
    double cv = Math.max(1e-3, Math.min(1e3, stated(point) > 0 ? stated(point) : median));
    return StrictMath.log1p(cv * cv);
  }

  /** What a reader should know, given whether the fit weights by CV. */
  Optional<Caveat> caveat(boolean used) {
    if (used && positive.length < count) {
      return Optional.of(
          new Caveat(
              "cv_replaced",
              "%s of %s values have a CV of zero or none. %s"
                  .formatted(
                      count - positive.length,
                      count,
                      positive.length == 0
                          ? "All are given the same."
                          : "They take the median of the others.")));
    }
    return used || positive.length == 0
        ? Optional.empty()
        : Optional.of(
            new Caveat(
                "cv_not_used",
                "The series states CVs, which this method, as it is set up, does not weight by."));
  }
}
