package io.catchflow.readers.grids;

import io.catchflow.models.satellite.Band;
import io.catchflow.models.satellite.Block;
import io.catchflow.models.satellite.Outline;
import io.catchflow.processors.geometry.Geometries;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.schemas.AreaGeometry;
import java.io.IOException;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Says which grids and areas are left without a single pixel. It reads only until it finds one. */
final class EmptyGrids {
  private EmptyGrids() {}

  /**
   * Whether any of a variable's time steps has a value. A file that fails is refused when its tiles
   * are read.
   */
  static boolean hasValue(List<Layer> steps) throws IOException {
    try (Sampler sampler = new Sampler()) {
      for (Layer layer : steps) {
        for (Composite.Window window : Composite.windows(layer.latitude(), layer.longitude())) {
          for (float value : sampler.sample(layer, window.latitude(), window.longitude())) {
            if (!Float.isNaN(value)) {
              return true;
            }
          }
        }
      }
      return false;
    } catch (Sampler.Unreadable e) {
      return true;
    }
  }

  /** Names the areas that lie under grids of production, but under none of their values. */
  static List<String> notices(List<Composite> composites, List<AreaGeometry> areas)
      throws IOException {
    Map<String, Outline> unseen = new TreeMap<>();
    areas.forEach(area -> unseen.put(area.getArea(), Geometries.outline(area)));
    Map<String, List<Block>> blocks = new HashMap<>();
    unseen.forEach((area, outline) -> blocks.put(area, Block.under(outline)));
    Set<String> covered = new TreeSet<>();
    for (Composite composite : composites) {
      if (composite.lead.band() == Band.ELEVATION || unseen.isEmpty()) {
        continue;
      }
      try (Sampler sampler = new Sampler()) {
        for (Composite.Window window : composite.windows()) {
          List<Block> under = Block.under(window.latitude(), window.longitude());
          List<String> reached =
              unseen.entrySet().stream()
                  .filter(
                      area ->
                          !Collections.disjoint(
                              under, blocks.getOrDefault(area.getKey(), List.of())))
                  .filter(area -> area.getValue().reaches(window.latitude(), window.longitude()))
                  .map(Map.Entry::getKey)
                  .toList();
          if (!reached.isEmpty()) {
            covered.addAll(reached);
            BitSet seen = composite.seen(window, sampler);
            unseen
                .entrySet()
                .removeIf(
                    area ->
                        reached.contains(area.getKey()) && reaches(area.getValue(), window, seen));
          }
        }
      } catch (Sampler.Unreadable e) {
        return List.of();
      }
    }
    covered.retainAll(unseen.keySet());
    return covered.stream()
        .map(
            area ->
                "Area "
                    + BadInput.quote(area)
                    + " has no pixel with a value in the grids given, so they say nothing of its"
                    + " production")
        .toList();
  }

  /** Tries each run of pixels in a row. */
  private static boolean reaches(Outline outline, Composite.Window window, BitSet seen) {
    int width = window.longitude().count();
    for (int from = seen.nextSetBit(0); from >= 0; ) {
      int row = from / width;
      int to = Math.min(seen.nextClearBit(from), (row + 1) * width);
      if (outline.reaches(
          window.latitude().part(row, 1), window.longitude().part(from % width, to - from))) {
        return true;
      }
      from = seen.nextSetBit(to);
    }
    return false;
  }
}
