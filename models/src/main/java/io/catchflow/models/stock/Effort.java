package io.catchflow.models.stock;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A series that follows the fishing pressure on a stock, in any unit.
 *
 * @param name for messages only
 * @param points at least one, ascending in time
 * @param creep by how much a unit of effort catches more each year, 0.02 for 2%; null if not stated
 */
public record Effort(String name, List<Index.Point> points, @Nullable Double creep) {
  public Effort {
    points = new Index(name, Index.Kind.RELATIVE, points).points();
    if (creep != null && !(Math.abs(creep) < 1)) {
      throw new IllegalArgumentException("the creep must lie between -1 and 1, but is " + creep);
    }
  }
}
