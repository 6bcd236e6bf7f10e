package io.catchflow.models.satellite;

import java.util.Map;

/**
 * A rectangle of pixels.
 *
 * @param bands each row by row from the south-west corner, with NaN for a pixel that was not seen
 */
public record Tile(GridAxis latitude, GridAxis longitude, Map<Band, float[]> bands) {
  public Tile {
    for (float[] values : bands.values()) {
      if (values.length != (long) latitude.count() * longitude.count()) {
        throw new IllegalArgumentException(values.length + " values do not fill the tile");
      }
    }
  }
}
