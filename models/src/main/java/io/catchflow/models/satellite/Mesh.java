package io.catchflow.models.satellite;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** Cells between ascending edges of latitude and longitude, numbered row by row. */
final class Mesh {
  static final double POLAR_NIGHT_FROM = 66;

  final double[] latitudes;
  final double[] longitudes;

  Mesh(double[] latitudes, double[] longitudes) {
    this.latitudes = latitudes;
    this.longitudes = longitudes;
  }

  /** A block cut at every pixel edge of the tiles, so that no cell straddles two pixels of any. */
  static Mesh of(Block block, List<Tile> tiles) {
    DoubleStream.Builder ys = DoubleStream.builder();
    DoubleStream.Builder xs = DoubleStream.builder();
    for (Tile tile : tiles) {
      for (int i = 0; i <= tile.latitude().count(); i++) {
        ys.add(tile.latitude().edge(i));
      }
      for (int i = 0; i <= tile.longitude().count(); i++) {
        double edge = tile.longitude().edge(i);
        xs.add(edge - 360 * Math.floor((edge - block.west()) / 360));
      }
    }
    // Polar night is judged by row, so rows must be narrow even where there is no tile.
    for (double y = block.south(); y < block.south() + Block.DEGREES; y++) {
      if (Math.abs(y) >= POLAR_NIGHT_FROM) {
        ys.add(y);
      }
    }
    return new Mesh(edges(block.south(), ys), edges(block.west(), xs));
  }

  private static double[] edges(double start, DoubleStream.Builder candidates) {
    double end = start + Block.DEGREES;
    double[] sorted = candidates.build().sorted().toArray();
    double[] edges = new double[sorted.length + 2];
    int count = 0;
    edges[count++] = start;
    for (double edge : sorted) {
      if (edge > edges[count - 1] + GridAxis.SAME_EDGE && edge < end - GridAxis.SAME_EDGE) {
        edges[count++] = edge;
      }
    }
    edges[count++] = end;
    return Arrays.copyOf(edges, count);
  }

  int rows() {
    return latitudes.length - 1;
  }

  int columns() {
    return longitudes.length - 1;
  }

  int cells() {
    return rows() * columns();
  }

  double latitude(int row) {
    return (latitudes[row] + latitudes[row + 1]) / 2;
  }

  /** Hears of a cell, and of the pixel that holds it. */
  interface Visitor {
    void visit(int cell, int pixel);
  }

  void forEachCellUnder(Tile tile, Visitor visitor) {
    int[] pixelColumns = new int[columns()];
    Arrays.setAll(
        pixelColumns, i -> tile.longitude().column((longitudes[i] + longitudes[i + 1]) / 2));
    for (int row = 0; row < rows(); row++) {
      int pixelRow = tile.latitude().row(latitude(row));
      if (pixelRow < 0) {
        continue;
      }
      int firstCell = row * pixelColumns.length;
      int firstPixel = pixelRow * tile.longitude().count();
      for (int column = 0; column < pixelColumns.length; column++) {
        if (pixelColumns[column] >= 0) {
          visitor.visit(firstCell + column, firstPixel + pixelColumns[column]);
        }
      }
    }
  }
}
