package io.catchflow.routes.results;

import io.catchflow.processors.geometry.Geometries;
import io.catchflow.routes.topics.Cluster;
import io.catchflow.schemas.internal.AreaEntry;
import io.catchflow.schemas.internal.BlockFact;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The boundaries in force, coarse enough for a map. One thread may add while others read. */
public final class Boundaries {
  private volatile Map<String, List<double[]>> sketches = Map.of();
  private boolean outdated;

  Boundaries() {}

  /** Each area's rings, as {@link Geometries#sketch} gives them. */
  public Map<String, List<double[]>> sketches() {
    return sketches;
  }

  void add(@Nullable BlockFact fact) {
    outdated |= fact != null && fact.getValue() instanceof AreaEntry;
  }

  /** Reads the vertices if a boundary was added since the last call, and returns whether it did. */
  boolean refresh(Cluster cluster) {
    if (!outdated) {
      return false;
    }
    Map<String, List<double[]>> read = new TreeMap<>();
    InputInForce.spatial(cluster)
        .forEachGeometry(area -> read.put(area.getArea(), Geometries.sketch(area)));
    read.values().removeIf(List::isEmpty);
    sketches = read;
    outdated = false;
    return true;
  }
}
