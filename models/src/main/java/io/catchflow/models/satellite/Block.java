package io.catchflow.models.satellite;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A square of ten degrees. The census counts each by itself, so that no step holds more pixels.
 *
 * @param index counted eastwards from 180 W, then northwards from the South Pole
 */
public record Block(int index) {
  public static final int DEGREES = 10;

  private static final int COLUMNS = 360 / DEGREES;
  private static final int ROWS = 180 / DEGREES;

  /** An outline that only runs along a block's side leaves rounding error in it. */
  static final double NO_AREA_KM2 = 1e-6;

  public double south() {
    return -90 + DEGREES * Math.floorDiv(index, COLUMNS);
  }

  public double west() {
    return -180 + DEGREES * (index % COLUMNS);
  }

  /** The blocks that a rectangle overlaps. */
  public static List<Block> under(GridAxis latitude, GridAxis longitude) {
    List<Block> blocks = new ArrayList<>();
    int top = Math.min(ROWS - 1, floor(latitude.end() + 90 - GridAxis.SAME_EDGE));
    int left = floor(longitude.start() + 180 + GridAxis.SAME_EDGE);
    int right = Math.min(left + COLUMNS - 1, floor(longitude.end() + 180 - GridAxis.SAME_EDGE));
    for (int row = Math.max(0, floor(latitude.start() + 90 + GridAxis.SAME_EDGE));
        row <= top;
        row++) {
      for (int column = left; column <= right; column++) {
        blocks.add(new Block(row * COLUMNS + Math.floorMod(column, COLUMNS)));
      }
    }
    return blocks;
  }

  /** The blocks that hold some of an outline. */
  public static List<Block> under(Outline outline) {
    double[] km2 = outline.cover(new Mesh(edges(-90, ROWS), edges(-180, COLUMNS)));
    return IntStream.range(0, km2.length)
        .filter(index -> km2[index] > NO_AREA_KM2)
        .mapToObj(Block::new)
        .toList();
  }

  private static double[] edges(int start, int count) {
    return IntStream.rangeClosed(0, count).mapToDouble(i -> start + DEGREES * i).toArray();
  }

  private static int floor(double degrees) {
    return (int) Math.floor(degrees / DEGREES);
  }
}
