package io.catchflow.models.satellite;

import java.util.Arrays;
import java.util.List;

/**
 * An area's boundary on a sphere of the Earth's surface, with sides that are straight in longitude
 * and latitude. A cell that the boundary cuts counts by the part of it that is inside.
 */
public final class Outline {
  private static final double RADIUS_KM = 6371.0072;
  private static final double KM2_PER_DEGREE_AND_SINE = RADIUS_KM * RADIUS_KM * Math.PI / 180;

  private final List<double[]> rings;

  /**
   * An outline of rings that do not cross.
   *
   * @param rings each closed, as longitude (from -180 to 180) and latitude in turn; anticlockwise
   *     around the area and clockwise around a hole
   */
  public Outline(List<double[]> rings) {
    this.rings = List.copyOf(rings);
  }

  public double km2() {
    return cover(new Mesh(new double[] {-90, 90}, new double[] {-180, 180}))[0];
  }

  /** Whether any of the area is in a rectangle, which may lie across the antimeridian. */
  public boolean reaches(GridAxis latitude, GridAxis longitude) {
    double[] ys = {Math.max(-90, latitude.start()), Math.min(90, latitude.end())};
    double km2 = 0;
    for (int turn = -360; turn <= 360; turn += 360) {
      double[] xs = {
        Math.max(-180, longitude.start() + turn), Math.min(180, longitude.end() + turn)
      };
      km2 += xs[0] < xs[1] ? cover(new Mesh(ys, xs))[0] : 0;
    }
    return km2 > Block.NO_AREA_KM2;
  }

  /**
   * The square kilometres of each cell that are inside. Every side adds what lies east of it if it
   * runs south, and takes that away if it runs north.
   */
  double[] cover(Mesh mesh) {
    Sweep sweep = new Sweep(mesh);
    for (double[] ring : rings) {
      for (int i = 0; i + 3 < ring.length; i += 2) {
        if (ring[i + 1] > ring[i + 3]) {
          sweep.side(ring[i + 2], ring[i + 3], ring[i], ring[i + 1], 1);
        } else if (ring[i + 1] < ring[i + 3]) {
          sweep.side(ring[i], ring[i + 1], ring[i + 2], ring[i + 3], -1);
        }
      }
    }
    return sweep.km2();
  }

  /** Sums in degrees of longitude times the sine of latitude, which is an equal-area measure. */
  private static final class Sweep {
    /** What is left of a cell's share when the sides to its west cancel out. */
    private static final double ROUNDING = 1e-9;

    private final double[] xs;
    private final double[] ys;
    private final int columns;
    private final double[] within;

    /** The height that this cell and all to its east gain over their whole width. */
    private final double[] eastwards;

    Sweep(Mesh mesh) {
      xs = mesh.longitudes;
      ys = mesh.latitudes;
      columns = mesh.columns();
      within = new double[mesh.cells()];
      eastwards = new double[mesh.cells()];
    }

    void side(double x0, double y0, double x1, double y1, int sign) {
      if (y1 <= ys[0] || y0 >= ys[ys.length - 1] || Math.min(x0, x1) >= xs[columns]) {
        return;
      }
      double slope = (x1 - x0) / (y1 - y0);
      for (int row = Math.max(0, cell(ys, y0)); row < ys.length - 1 && ys[row] < y1; row++) {
        double low = Math.max(y0, ys[row]);
        double high = Math.min(y1, ys[row + 1]);
        inRow(row, x0 + slope * (low - y0), low, x0 + slope * (high - y0), high, sign);
      }
    }

    private void inRow(int row, double x0, double y0, double x1, double y1, int sign) {
      int last = cell(xs, x1);
      int direction = x1 > x0 ? 1 : -1;
      double x = x0;
      double y = y0;
      for (int column = cell(xs, x0); column != last; column += direction) {
        double nextX = xs[direction > 0 ? column + 1 : column];
        double nextY = y0 + (y1 - y0) * (nextX - x0) / (x1 - x0);
        inCell(row, column, x, y, nextX, nextY, sign);
        x = nextX;
        y = nextY;
      }
      inCell(row, last, x, y, x1, y1, sign);
    }

    private void inCell(int row, int column, double x0, double y0, double x1, double y1, int sign) {
      if (column >= columns) {
        return;
      }
      double height = sine(y1) - sine(y0);
      if (column >= 0) {
        // The integral of (east edge - x) d sin(y) along the side, by parts.
        double half = Math.toRadians(y1 - y0) / 2;
        double meanSine = sine((y0 + y1) / 2) * (half == 0 ? 1 : Math.sin(half) / half);
        double east = (xs[column + 1] - x0) * height - (x1 - x0) * (sine(y1) - meanSine);
        within[row * columns + column] += sign * east;
      }
      if (column + 1 < columns) {
        eastwards[row * columns + column + 1] += sign * height;
      }
    }

    double[] km2() {
      for (int row = 0; row < ys.length - 1; row++) {
        double noise = ROUNDING * (sine(ys[row + 1]) - sine(ys[row]));
        double height = 0;
        for (int column = 0; column < columns; column++) {
          int cell = row * columns + column;
          height += eastwards[cell];
          double width = xs[column + 1] - xs[column];
          double inside = within[cell] + height * width;
          within[cell] = inside > noise * Math.min(1, width) ? inside * KM2_PER_DEGREE_AND_SINE : 0;
        }
      }
      return within;
    }

    /** The last edge at or below a value; -1 if there is none. */
    private static int cell(double[] edges, double value) {
      int found = Arrays.binarySearch(edges, value + 0.0);
      return found >= 0 ? found : -found - 2;
    }

    private static double sine(double degrees) {
      return Math.sin(Math.toRadians(degrees));
    }
  }
}
