package io.catchflow.processors.geometry;

import io.catchflow.processors.refusal.BadInput;
import io.catchflow.schemas.RejectionCause;
import java.util.List;
import org.locationtech.jts.algorithm.LineIntersector;
import org.locationtech.jts.algorithm.RobustLineIntersector;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.noding.MCIndexNoder;
import org.locationtech.jts.noding.SegmentIntersector;
import org.locationtech.jts.noding.SegmentString;
import org.locationtech.jts.noding.SegmentStringUtil;

/**
 * Counts where sides cross, before they are mended or joined. Points in the wrong order cross by
 * the square of their number, and to mend those would take all the memory there is.
 */
final class Crossings implements SegmentIntersector {
  /** Beyond one for each vertex, which neighbours with a carelessly shared border may have. */
  private static final int SPARE = 10_000;

  private final LineIntersector lines = new RobustLineIntersector();
  private long left;

  private Crossings(long allowed) {
    left = allowed;
  }

  static void requireFew(List<Geometry> polygons) throws BadInput {
    Geometry all = Rings.FACTORY.buildGeometry(polygons);
    long allowed = (long) SPARE + all.getNumPoints();
    Crossings crossings = new Crossings(allowed);
    new MCIndexNoder(crossings).computeNodes(SegmentStringUtil.extractBasicSegmentStrings(all));
    if (crossings.isDone()) {
      throw new BadInput(
          RejectionCause.BAD_VALUE,
          "the boundary crosses itself over " + allowed + " times; are its points out of order?");
    }
  }

  @Override
  public void processIntersections(SegmentString one, int i, SegmentString other, int j) {
    lines.computeIntersection(
        one.getCoordinate(i),
        one.getCoordinate(i + 1),
        other.getCoordinate(j),
        other.getCoordinate(j + 1));
    if (lines.isProper()) {
      left--;
    }
  }

  @Override
  public boolean isDone() {
    return left < 0;
  }
}
