package io.catchflow.processors.geometry;

import io.catchflow.models.satellite.Outline;
import io.catchflow.processors.cells.Cells;
import io.catchflow.processors.cells.DecimalMark;
import io.catchflow.processors.cells.Row;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.schemas.AreaGeometry;
import io.catchflow.schemas.RecordStatus;
import io.catchflow.schemas.RejectionCause;
import io.catchflow.schemas.Wire;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.avro.AvroRuntimeException;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;
import org.locationtech.jts.io.WKBWriter;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;

/** Turns boundaries into their records, and records into outlines. */
public final class Geometries {
  public static final Wire<AreaGeometry> WIRE = Wire.of(AreaGeometry.class);

  /** Keeps a record under Kafka's default message size. */
  private static final int MOST_BYTES = 900_000;

  private static final double FIRST_TOLERANCE_DEGREES = 0.0005;

  private Geometries() {}

  /** A boundary as well-known binary, simplified no more than it must be to fit a record. */
  static ByteBuffer bytes(Geometry boundary, Consumer<String> notices) {
    Geometry kept = boundary;
    byte[] bytes = new WKBWriter().write(kept.norm());
    double tolerance = FIRST_TOLERANCE_DEGREES / 2;
    while (bytes.length > MOST_BYTES) {
      tolerance *= 2;
      kept = DouglasPeuckerSimplifier.simplify(boundary, tolerance);
      bytes = new WKBWriter().write(kept.norm());
    }
    if (kept.getNumPoints() < boundary.getNumPoints()) {
      notices.accept(
          String.format(
              Locale.ROOT,
              "was simplified from %d vertices to %d, which changed its surface by %.3f%%",
              boundary.getNumPoints(),
              kept.getNumPoints(),
              100 * (outline(kept).km2() / outline(boundary).km2() - 1)));
    }
    return ByteBuffer.wrap(bytes);
  }

  /** The valid record that bytes from the topic state: Avro, or GeoJSON for one area. */
  public static AreaGeometry read(byte[] value) throws BadInput {
    if (!Wire.isAvro(value)) {
      return GeoJson.one(value);
    }
    try {
      AreaGeometry record = WIRE.decode(value);
      Row row = new Row(Cells.of(record), DecimalMark.POINT);
      RecordStatus status = row.reportedOrWithdrawn();
      if (status == RecordStatus.REPORTED) {
        Geometry boundary = geometry(record);
        if (!new Envelope(-180, 180, -90, 90).contains(boundary.getEnvelopeInternal())
            || !boundary.isValid()
            || !(boundary.getArea() > 0)) {
          throw new BadInput(
              RejectionCause.BAD_VALUE, "wkb is not a valid polygon from 180 W to 180 E");
        }
      }
      return new AreaGeometry(
          row.requiredId("area"), record.getWkb(), status, record.getRevisedAt());
    } catch (AvroRuntimeException | IllegalArgumentException e) {
      throw new BadInput(RejectionCause.UNDECODABLE, "unreadable geometry: " + e.getMessage());
    }
  }

  /** The outline of a valid record. That of a withdrawn one is empty. */
  public static Outline outline(AreaGeometry record) {
    return record.getStatus() == RecordStatus.WITHDRAWN
        ? new Outline(List.of())
        : outline(geometry(record));
  }

  /**
   * The outer rings of a valid record, to about a 200th of its extent, as longitudes and latitudes
   * in turn. A withdrawn one has none.
   */
  public static List<double[]> sketch(AreaGeometry record) {
    if (record.getStatus() == RecordStatus.WITHDRAWN) {
      return List.of();
    }
    Geometry boundary = geometry(record);
    double tolerance = Math.min(0.25, Math.sqrt(boundary.getArea()) / 200);
    List<double[]> rings = new ArrayList<>();
    for (Geometry part : Rings.parts(DouglasPeuckerSimplifier.simplify(boundary, tolerance))) {
      if (!part.isEmpty()) {
        double[] ring = ring(((Polygon) part).getExteriorRing(), true);
        rings.add(DoubleStream.of(ring).map(degrees -> Math.rint(1e3 * degrees) / 1e3).toArray());
      }
    }
    return rings;
  }

  private static Geometry geometry(AreaGeometry record) {
    byte[] bytes = new byte[record.getWkb().remaining()];
    record.getWkb().duplicate().get(bytes);
    WkbLayout.check(bytes);
    try {
      return new WKBReader(Rings.FACTORY).read(bytes);
    } catch (ParseException e) {
      throw new IllegalArgumentException("wkb is not well-known binary", e);
    }
  }

  private static Outline outline(Geometry boundary) {
    List<double[]> rings = new ArrayList<>();
    for (Geometry part : Rings.parts(boundary)) {
      Polygon polygon = (Polygon) part;
      rings.add(ring(polygon.getExteriorRing(), true));
      for (int hole = 0; hole < polygon.getNumInteriorRing(); hole++) {
        rings.add(ring(polygon.getInteriorRingN(hole), false));
      }
    }
    return new Outline(rings);
  }

  private static double[] ring(LinearRing ring, boolean anticlockwise) {
    LinearRing turned =
        Orientation.isCCW(ring.getCoordinates()) == anticlockwise ? ring : ring.reverse();
    return Stream.of(turned.getCoordinates())
        .flatMapToDouble(point -> DoubleStream.of(point.x, point.y))
        .toArray();
  }
}
