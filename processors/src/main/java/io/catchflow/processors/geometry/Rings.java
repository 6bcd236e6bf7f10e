package io.catchflow.processors.geometry;

import io.catchflow.processors.refusal.BadInput;
import io.catchflow.schemas.RejectionCause;
import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.geom.util.PolygonExtracter;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** Turns rings on the globe into valid polygons between 180 W and 180 E. */
final class Rings {
  static final GeometryFactory FACTORY = new GeometryFactory();

  private static final double SEAM = 1e-4;

  private static final int MOST_TURNS = 3;

  private boolean crossed;
  private boolean mended;

  /** Whether some side was taken to go the short way round the globe. */
  boolean crossed() {
    return crossed;
  }

  /** Whether some polygon crossed itself. */
  boolean mended() {
    return mended;
  }

  /** A polygon's parts, from its shell and then its holes. */
  List<Geometry> polygon(List<List<Coordinate>> rings) throws BadInput {
    LinearRing shell = unwrap(rings.get(0));
    List<Geometry> holes = new ArrayList<>();
    for (List<Coordinate> ring : rings.subList(1, rings.size())) {
      holes.addAll(wrap(valid(FACTORY.createPolygon(unwrap(ring)))));
    }
    Geometry whole = union(wrap(valid(FACTORY.createPolygon(shell))));
    if (holes.isEmpty()) {
      return parts(whole);
    }
    Geometry cut = union(holes);
    Crossings.requireFew(List.of(whole, cut));
    return parts(OverlayNGRobust.overlay(whole, cut, OverlayNG.DIFFERENCE));
  }

  static Geometry union(List<Geometry> polygons) throws BadInput {
    Geometry all = FACTORY.createMultiPolygon(polygons.toArray(Polygon[]::new));
    if (polygons.size() < 2 || all.isValid()) {
      return all;
    }
    Crossings.requireFew(polygons);
    return OverlayNGRobust.union(polygons, FACTORY);
  }

  static List<Geometry> parts(Geometry geometry) {
    List<?> polygons = PolygonExtracter.getPolygons(geometry);
    return polygons.stream().map(Geometry.class::cast).filter(part -> !part.isEmpty()).toList();
  }

  private Geometry valid(Polygon polygon) throws BadInput {
    if (polygon.isValid()) {
      return polygon;
    }
    Crossings.requireFew(List.of(polygon));
    mended = true;
    return GeometryFixer.fix(polygon);
  }

  /**
   * The closed ring with continuous longitudes. One that goes round the globe takes in its pole.
   */
  private LinearRing unwrap(List<Coordinate> ring) throws BadInput {
    boolean to360 = ring.stream().anyMatch(point -> Math.abs(point.x) > 180 + SEAM);
    List<Coordinate> points = new ArrayList<>(List.of(ring.get(0)));
    double shift = 0;
    for (int i = 1; i < ring.size(); i++) {
      if (crosses(ring, i, to360)) {
        crossed = true;
        shift -= Math.copySign(360, ring.get(i).x - ring.get(i - 1).x);
      }
      if (Math.abs(shift) > 360 * MOST_TURNS) {
        throw new BadInput(
            RejectionCause.BAD_VALUE, "a ring goes round the globe over " + MOST_TURNS + " times");
      }
      points.add(new Coordinate(ring.get(i).x + shift, ring.get(i).y));
    }
    if (shift != 0) {
      double pole = Math.copySign(90, ring.stream().mapToDouble(point -> point.y).sum());
      points.add(new Coordinate(ring.get(0).x + shift, pole));
      points.add(new Coordinate(ring.get(0).x, pole));
      points.add(ring.get(0));
    }
    return FACTORY.createLinearRing(points.toArray(Coordinate[]::new));
  }

  /** Whether the side that ends at a vertex jumps the seam, rather than runs the long way. */
  private static boolean crosses(List<Coordinate> ring, int vertex, boolean to360) {
    Coordinate from = ring.get(vertex - 1);
    Coordinate to = ring.get(vertex);
    double length = Math.abs(to.x - from.x);
    if (length > 360 - SEAM) {
      // Either the side of a band round the globe, or one point written at both ends of the map.
      Coordinate before = ring.get(Math.floorMod(vertex - 2, ring.size() - 1));
      Coordinate after = ring.get((vertex + 1) % (ring.size() - 1));
      return from.y == to.y && Math.abs(to.y) < 90 && before.x != from.x && after.x != to.x;
    }
    boolean fromMapEdge = Math.max(Math.abs(from.x), Math.abs(to.x)) > 180 - SEAM;
    return length > (to360 || fromMapEdge ? 270 : 180);
  }

  private static List<Geometry> wrap(Geometry geometry) {
    Envelope box = geometry.getEnvelopeInternal();
    if (geometry.isEmpty() || (box.getMinX() >= -180 && box.getMaxX() <= 180)) {
      return parts(geometry);
    }
    Geometry map = FACTORY.toGeometry(new Envelope(-180, 180, -90, 90));
    List<Geometry> parts = new ArrayList<>();
    for (int turn = (int) Math.floor((box.getMinX() + 180) / 360);
        360 * turn - 180 < box.getMaxX();
        turn++) {
      Geometry moved = AffineTransformation.translationInstance(-360 * turn, 0).transform(geometry);
      parts.addAll(parts(OverlayNGRobust.overlay(moved, map, OverlayNG.INTERSECTION)));
    }
    return parts;
  }
}
