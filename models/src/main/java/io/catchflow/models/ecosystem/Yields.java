package io.catchflow.models.ecosystem;

import io.catchflow.models.status.Summary;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Draws of what some seas produce in a year, in tonnes, and the ratios of a catch to that.
 *
 * <p>Available production is the harvestable share of production. Potential yield is that times the
 * limit exploitation rate, which is microplankton's share of primary production.
 */
final class Yields {
  static final double WET_PER_CARBON = 9;

  private static final int NODES = Node.values().length;
  private static final int CARBON = 0;
  private static final int MICRO_CARBON = 1;

  // The first of the rows that hold an amount for each node.
  private static final int PRODUCTION = 2;
  private static final int AVAILABLE = PRODUCTION + NODES;
  private static final int YIELD = AVAILABLE + NODES;

  private static final List<Node> FISH = List.of(Node.BENTHIVORE, Node.PLANKTIVORE, Node.PISCIVORE);

  private final double[][] rows;

  Yields(int draws) {
    rows = new double[YIELD + NODES][draws];
  }

  void addPrimary(double[] carbon, double microShare) {
    addTo(rows[CARBON], carbon, 1);
    addTo(rows[MICRO_CARBON], carbon, microShare);
  }

  void addNode(Node node, double[] production, double harvestable, double limitRate) {
    addTo(row(PRODUCTION, node), production, 1);
    addTo(row(AVAILABLE, node), production, harvestable);
    addTo(row(YIELD, node), production, harvestable * limitRate);
  }

  void add(Yields other) {
    for (int row = 0; row < rows.length; row++) {
      addTo(rows[row], other.rows[row], 1);
    }
  }

  Map<String, Summary> amounts() {
    Map<String, Summary> amounts = new TreeMap<>();
    Summary all = Summary.of(rows[CARBON]);
    Summary micro = Summary.of(rows[MICRO_CARBON]);
    amounts.put("primary_production", all);
    amounts.put("primary_production_microplankton", micro);
    if (all.mean() > 0) {
      amounts.put("limit_exploitation_rate", exactly(micro.mean() / all.mean()));
    }
    for (Node node : Node.values()) {
      amounts.put("production_" + node.label(), Summary.of(row(PRODUCTION, node)));
      amounts.put("available_production_" + node.label(), Summary.of(row(AVAILABLE, node)));
      amounts.put("potential_yield_" + node.label(), Summary.of(row(YIELD, node)));
    }
    amounts.put("potential_yield_fish", Summary.of(sum(YIELD, FISH)));
    return amounts;
  }

  /**
   * Equations 30, 31 and 34, all in wet weight. A catch that is all unassigned has none by node.
   */
  Map<String, Summary> ratios(CatchSums caught) {
    Map<String, Summary> ratios = new TreeMap<>();
    double asCarbon = caught.caughtTonnes() / WET_PER_CARBON;
    putRatio(ratios, "catch_to_primary_production", asCarbon, rows[CARBON]);
    putRatio(ratios, "catch_to_microplankton_production", asCarbon, rows[MICRO_CARBON]);
    if (caught.unassignedTonnes() > 0 && caught.unassignedTonnes() >= caught.caughtTonnes()) {
      return ratios;
    }
    for (Node node : Node.values()) {
      putRatio(
          ratios,
          "exploitation_rate_" + node.label(),
          caught.caughtTonnes(node),
          row(PRODUCTION, node));
      putAgainstLimit(ratios, caught, List.of(node));
    }
    putAgainstLimit(ratios, caught, List.of(Node.BENTHIVORE, Node.PISCIVORE));
    return ratios;
  }

  private void putAgainstLimit(Map<String, Summary> ratios, CatchSums caught, List<Node> nodes) {
    String name = nodes.stream().map(Node::label).collect(Collectors.joining("_"));
    double tonnes = nodes.stream().mapToDouble(caught::caughtTonnes).sum();
    putRatio(ratios, "catch_to_production_" + name, tonnes, sum(AVAILABLE, nodes));
    double[] limits = sum(YIELD, nodes);
    int over = 0;
    for (double limit : limits) {
      over += tonnes > limit ? 1 : 0;
    }
    ratios.put("p_over_limit_" + name, exactly((double) over / limits.length));
  }

  /** Leaves the ratio out if production is zero in any draw. */
  private static void putRatio(
      Map<String, Summary> ratios, String name, double tonnes, double[] production) {
    double[] draws = new double[production.length];
    double total = 0;
    for (int d = 0; d < draws.length; d++) {
      draws[d] = tonnes / production[d];
      total += draws[d];
    }
    if (Double.isFinite(total)) {
      ratios.put(name, Summary.of(draws));
    }
  }

  @SuppressWarnings("EnumOrdinal") // The rows never leave this object.
  private double[] row(int first, Node node) {
    return rows[first + node.ordinal()];
  }

  private double[] sum(int first, List<Node> nodes) {
    double[] sum = new double[rows[0].length];
    nodes.forEach(node -> addTo(sum, row(first, node), 1));
    return sum;
  }

  static void addTo(double[] sum, double[] values, double factor) {
    for (int d = 0; d < sum.length; d++) {
      sum[d] += factor * values[d];
    }
  }

  private static Summary exactly(double value) {
    return new Summary(value, value, value, value, value, value);
  }
}
