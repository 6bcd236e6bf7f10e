package io.catchflow.models.satellite;

/**
 * Pixels of one size along latitude or longitude, ascending.
 *
 * @param start the first pixel's lower edge, in degrees
 */
public record GridAxis(double start, double step, int count) {
  /** Edges closer than this, in degrees, are one edge. It is about a metre. */
  static final double SAME_EDGE = 1e-5;

  public GridAxis {
    if (!Double.isFinite(start) || !(step > 0) || count < 1) {
      throw new IllegalArgumentException("no axis has " + count + " steps of " + step);
    }
  }

  double edge(int index) {
    return start + index * step;
  }

  public double centre(int index) {
    return start + (index + 0.5) * step;
  }

  public double end() {
    return edge(count);
  }

  /** The pixel that holds a latitude, or -1. */
  public int row(double latitude) {
    return latitude >= start ? index(latitude - start) : -1;
  }

  /** The pixel that holds a longitude of either convention, or -1. */
  public int column(double longitude) {
    double east = longitude - start;
    return index(east - 360 * Math.floor(east / 360));
  }

  private int index(double offset) {
    double index = offset / step;
    return index < count ? (int) index : -1;
  }

  public GridAxis part(int from, int pixels) {
    return new GridAxis(edge(from), step, pixels);
  }
}
