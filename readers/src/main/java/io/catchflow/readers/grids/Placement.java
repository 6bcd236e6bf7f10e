package io.catchflow.readers.grids;

import io.catchflow.models.satellite.Band;
import io.catchflow.models.satellite.Block;
import io.catchflow.models.satellite.Outline;
import io.catchflow.processors.geometry.Geometries;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.schemas.AreaGeometry;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Says which tiles and areas of one command have nothing to go with. */
final class Placement {
  private Placement() {}

  static List<String> notices(List<Composite> composites, List<AreaGeometry> areas) {
    List<Composite> production =
        composites.stream().filter(each -> each.lead.band() != Band.ELEVATION).toList();
    if (production.isEmpty()) {
      return List.of();
    }
    if (areas.isEmpty()) {
      return List.of(
          "No GeoJSON is given: grids count only in areas whose geometry Kafka has, or gets later");
    }
    Map<Block, Map<String, Outline>> outlines = new HashMap<>();
    Set<String> unreached = new TreeSet<>();
    for (AreaGeometry area : areas) {
      Outline outline = Geometries.outline(area);
      for (Block block : Block.under(outline)) {
        outlines.computeIfAbsent(block, b -> new HashMap<>()).put(area.getArea(), outline);
        unreached.add(area.getArea());
      }
    }
    Map<Composite.Window, Set<String>> reach = new HashMap<>();
    Map<Path, Integer> all = new TreeMap<>();
    Map<Path, Integer> outside = new TreeMap<>();
    for (Composite composite : production) {
      for (Composite.Window window : composite.windows()) {
        Set<String> reached = reach.computeIfAbsent(window, w -> areasUnder(w, outlines));
        unreached.removeAll(reached);
        all.merge(composite.lead.file(), 1, Integer::sum);
        if (reached.isEmpty()) {
          outside.merge(composite.lead.file(), 1, Integer::sum);
        }
      }
    }
    List<String> notices = new ArrayList<>();
    outside.forEach(
        (file, tiles) ->
            notices.add(
                "%s: %s of %s tiles fall in none of the areas given"
                    .formatted(file, tiles, all.get(file))));
    unreached.forEach(
        area -> notices.add("Area " + BadInput.quote(area) + " is under none of the grids given"));
    return notices;
  }

  private static Set<String> areasUnder(
      Composite.Window window, Map<Block, Map<String, Outline>> outlines) {
    return Block.under(window.latitude(), window.longitude()).stream()
        .flatMap(block -> outlines.getOrDefault(block, Map.of()).entrySet().stream())
        .filter(area -> area.getValue().reaches(window.latitude(), window.longitude()))
        .map(Map.Entry::getKey)
        .collect(Collectors.toSet());
  }
}
