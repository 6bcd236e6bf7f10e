package io.catchflow.models.ecosystem;

import static io.catchflow.models.ecosystem.WebRow.Value.CV;
import static io.catchflow.models.ecosystem.WebRow.Value.EFFICIENCY;
import static io.catchflow.models.ecosystem.WebRow.Value.HARVESTABLE;
import static io.catchflow.models.ecosystem.WebRow.Value.SHARE_MAX;
import static io.catchflow.models.ecosystem.WebRow.Value.SHARE_MIN;

import io.catchflow.models.taxa.Node;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The food web of each ecotype: the shipped rows, under a user's general rows, under its own. */
public final class FoodWebs {
  /**
   * The web of the Circular's figure 16. The efficiencies are Catchflow's calibration to its global
   * totals, and not its own distributions. The harvestable shares are its own.
   */
  public static final List<WebRow> SHIPPED =
      List.of(
          link("bacteria", FoodWeb.NANO, 0.30),
          link("microzooplankton", "bacteria", 0.30),
          link("mesozooplankton", "microzooplankton", 0.30),
          link("mesozooplankton", FoodWeb.MICRO, 0.20),
          new WebRow(
              "",
              "benthos",
              FoodWeb.MICRO,
              Map.of(EFFICIENCY, 0.20, CV, FoodWeb.ASSUMED_CV, SHARE_MIN, 0.25, SHARE_MAX, 0.41)),
          link("planktivore", "mesozooplankton", 0.144),
          link("benthivore", "benthos", 0.144),
          link("piscivore", "planktivore", 0.115),
          link("piscivore", "benthivore", 0.115),
          harvested(Node.BENTHOS, 0.10),
          harvested(Node.BENTHIVORE, 0.75),
          harvested(Node.PLANKTIVORE, 0.50),
          harvested(Node.PISCIVORE, 0.90));

  private final FoodWeb general;
  private final Map<String, FoodWeb> byEcotype = new HashMap<>();

  /**
   * Lays the rows over the shipped web.
   *
   * @throws IllegalArgumentException if some ecotype's rows then make no web
   */
  public FoodWebs(List<WebRow> rows) {
    general = overlaid(rows, "");
    for (WebRow row : rows) {
      if (!row.ecotype().isEmpty()) {
        byEcotype.computeIfAbsent(row.ecotype(), ecotype -> overlaid(rows, ecotype));
      }
    }
  }

  /** Whether other ecotypes have rows of their own, and this one has none. */
  public boolean passesOver(String ecotype) {
    return !byEcotype.isEmpty() && !byEcotype.containsKey(ecotype);
  }

  FoodWeb of(String ecotype) {
    return byEcotype.getOrDefault(ecotype, general);
  }

  private static FoodWeb overlaid(List<WebRow> rows, String ecotype) {
    Map<String, WebRow> merged = new TreeMap<>();
    Stream.of(
            SHIPPED.stream(),
            rows.stream().filter(row -> row.ecotype().isEmpty()),
            rows.stream().filter(row -> row.ecotype().equals(ecotype)))
        .flatMap(layer -> layer)
        .forEach(row -> merged.merge(row.node() + "\0" + row.source(), row, WebRow::under));
    try {
      return new FoodWeb(List.copyOf(merged.values()));
    } catch (IllegalArgumentException e) {
      throw ecotype.isEmpty()
          ? e
          : new IllegalArgumentException("in the ecotype " + ecotype + ", " + e.getMessage(), e);
    }
  }

  private static WebRow link(String node, String source, double efficiency) {
    return new WebRow("", node, source, Map.of(EFFICIENCY, efficiency, CV, FoodWeb.ASSUMED_CV));
  }

  private static WebRow harvested(Node node, double share) {
    return new WebRow("", node.label(), "", Map.of(HARVESTABLE, share));
  }
}
