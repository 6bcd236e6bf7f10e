package io.catchflow.app.export;

import io.catchflow.models.satellite.Days;
import io.catchflow.processors.geometry.Geometries;
import io.catchflow.readers.grids.Grids;
import io.catchflow.readers.grids.Layer;
import io.catchflow.schemas.AreaGeometry;
import io.catchflow.studies.output.CsvOut;
import java.io.IOException;
import java.io.Writer;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** Boundaries and grids as they were understood: a table of each, if there are any. */
public final class SpatialCsv {
  private static final List<String> GRID_COLUMNS =
      List.of(
          "file",
          "variable",
          "band",
          "start",
          "end",
          "south",
          "north",
          "west",
          "east",
          "rows",
          "columns",
          "pixels",
          "min",
          "mean",
          "max",
          "unit");

  private SpatialCsv() {}

  /** Writes the tables, each after a blank line if any table is before it. */
  public static void write(
      List<AreaGeometry> areas, List<Grids.Summary> layers, boolean afterTables, Writer to)
      throws IOException {
    if (!areas.isEmpty()) {
      to.write(afterTables ? "\n" : "");
      CsvOut csv = new CsvOut(to, List.of("area", "geometry_km2", "status", "revisedAt"));
      for (AreaGeometry area : areas) {
        csv.cells(area.getArea())
            .estimate(Geometries.outline(area).km2())
            .cells(area.getStatus(), area.getRevisedAt())
            .endRow();
      }
      csv.flush();
    }
    if (!layers.isEmpty()) {
      to.write(afterTables || !areas.isEmpty() ? "\n" : "");
      CsvOut csv = new CsvOut(to, GRID_COLUMNS);
      layers.forEach(layer -> write(layer.layer(), layer.values(), csv));
      csv.flush();
    }
  }

  private static void write(Layer layer, DoubleSummaryStatistics values, CsvOut csv) {
    Days days = layer.days();
    csv.cells(layer.file().toString(), layer.variable(), layer.band())
        .cells(days == null ? "" : days.first(), days == null ? "" : days.last())
        .estimate(layer.latitude().start())
        .estimate(layer.latitude().end())
        .estimate(layer.longitude().start())
        .estimate(layer.longitude().end())
        .cells(layer.latitude().count(), layer.longitude().count(), values.getCount());
    if (values.getCount() == 0) {
      csv.cells("", "", "");
    } else {
      csv.estimate(values.getMin()).estimate(values.getAverage()).estimate(values.getMax());
    }
    csv.cells(layer.band().unit()).endRow();
  }
}
