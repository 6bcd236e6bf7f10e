package io.catchflow.models.stock;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A series that follows a stock's abundance. It may have gaps, several values in a year, and values
 * from before the first catch or after the last.
 *
 * @param name for messages only
 * @param points at least one, ascending in time
 */
public record Index(String name, Kind kind, List<Point> points) {
  /** What the values measure. */
  public enum Kind {
    /** A survey or a catch rate, in any unit. */
    RELATIVE,
    /** An assessment's biomass, in tonnes. */
    BIOMASS
  }

  /**
   * One value.
   *
   * @param time 1990 is the start of that year; 1990.8 observes biomass interpolated to then
   * @param value above zero
   * @param cv as stated, which may be zero; null if none was
   */
  public record Point(double time, double value, @Nullable Double cv) {
    public Point {
      if (!(value > 0 && Double.isFinite(value + time)) || (cv != null && !(cv >= 0))) {
        throw new IllegalArgumentException(
            "the index at %s has the value %s and the cv %s".formatted(time, value, cv));
      }
    }

    /** The calendar year that it belongs to. */
    public int year() {
      return (int) Math.floor(time);
    }
  }

  public Index {
    points = List.copyOf(points);
    boolean ascending = !points.isEmpty();
    for (int i = 1; i < points.size(); i++) {
      ascending &= points.get(i - 1).time() < points.get(i).time();
    }
    if (!ascending) {
      throw new IllegalArgumentException("an index needs values in the order of their times");
    }
  }
}
