package io.catchflow.models.ecosystem;

import io.catchflow.models.ecosystem.WebRow.Value;
import io.catchflow.models.taxa.Node;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One food web, checked, with every node after those that it eats. */
final class FoodWeb {
  static final String MICRO = "microplankton";
  static final String NANO = "nano-picoplankton";
  static final double ASSUMED_CV = 0.2;

  /**
   * A flow of production.
   *
   * @param share of the source's production; null for what the source's other links leave
   */
  record Link(String node, String source, Efficiency efficiency, @Nullable Share share) {}

  /** A uniform distribution. */
  record Share(double min, double max) {}

  /** A node that is no producer. */
  record Eater(String name, List<Link> links, double harvestable, double importGM2, double loss) {}

  private final List<Link> links;
  private final Map<String, WebRow> nodes = new HashMap<>();
  private final Map<String, Eater> eaters = new LinkedHashMap<>();

  FoodWeb(List<WebRow> rows) {
    links =
        rows.stream()
            .filter(row -> !row.source().isEmpty() && row.get(Value.EFFICIENCY, 1) > 0)
            .map(FoodWeb::link)
            .toList();
    rows.stream().filter(row -> row.source().isEmpty()).forEach(row -> nodes.put(row.node(), row));
    for (Node node : Node.values()) {
      place(node.label(), new ArrayList<>());
    }
    for (WebRow row : rows) {
      require(!isProducer(row.node()), row.node() + " is a producer, and can only be a source");
      // A shipped node may be cut off on purpose. Any other is most likely misspelt.
      require(
          eaters.containsKey(row.node())
              || FoodWebs.SHIPPED.stream().anyMatch(shipped -> shipped.node().equals(row.node())),
          row.node() + " leads to no harvested node; check its spelling");
    }
    links.stream().map(Link::source).distinct().forEach(this::checkShares);
  }

  Collection<Eater> eaters() {
    return eaters.values();
  }

  List<Link> linksFrom(String source) {
    return links.stream().filter(link -> link.source().equals(source)).toList();
  }

  private static Link link(WebRow row) {
    String name = "the link from " + row.source() + " to " + row.node();
    require(row.values().containsKey(Value.EFFICIENCY), name + " is new, and needs an efficiency");
    double min = row.get(Value.SHARE_MIN, Double.NaN);
    double max = row.get(Value.SHARE_MAX, Double.NaN);
    boolean rest = Double.isNaN(min) && Double.isNaN(max);
    require(rest || min <= max, name + " needs a share_min, and a share_max that is no less");
    try {
      Efficiency efficiency =
          new Efficiency(row.get(Value.EFFICIENCY, 0), row.get(Value.CV, ASSUMED_CV));
      return new Link(row.node(), row.source(), efficiency, rest ? null : new Share(min, max));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(name + ": " + e.getMessage(), e);
    }
  }

  /** Places the node after all that it eats. The path holds the nodes that wait for it. */
  private void place(String name, List<String> path) {
    if (isProducer(name) || eaters.containsKey(name)) {
      return;
    }
    require(
        !path.contains(name),
        "the web has a cycle: " + String.join(" eats ", path) + " eats " + name);
    List<Link> eaten = links.stream().filter(link -> link.node().equals(name)).toList();
    WebRow own = nodes.getOrDefault(name, new WebRow("", name, "", Map.of()));
    require(
        !eaten.isEmpty() || own.get(Value.IMPORT_G_M2, 0) > 0,
        name + " has neither a source nor an import; check its spelling");
    path.add(name);
    eaten.forEach(link -> place(link.source(), path));
    path.remove(name);
    eaters.put(
        name,
        new Eater(
            name,
            eaten,
            own.get(Value.HARVESTABLE, 0),
            own.get(Value.IMPORT_G_M2, 0),
            own.get(Value.LOSS, 0)));
  }

  private void checkShares(String source) {
    List<Link> out = linksFrom(source);
    require(
        out.stream().filter(link -> link.share() == null).count() <= 1,
        "several links take all that is left of " + source + "; give all but one a share");
    require(
        out.stream().mapToDouble(link -> link.share() == null ? 0 : link.share().max()).sum()
            <= 1 + 1e-9,
        "the shares of " + source + " can add up to more than 1");
  }

  private static boolean isProducer(String name) {
    return name.equals(MICRO) || name.equals(NANO);
  }

  private static void require(boolean holds, String problem) {
    if (!holds) {
      throw new IllegalArgumentException(problem);
    }
  }
}
