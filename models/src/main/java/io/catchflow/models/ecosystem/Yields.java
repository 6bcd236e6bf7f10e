package io.catchflow.models.ecosystem;

import io.catchflow.models.status.Summary;
import io.catchflow.models.taxa.Node;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;

/**
 * Draws of what some seas produce in a year, in tonnes, and the ratios of a catch to that.
 *
 * <p>Available production is the harvestable share of production. Potential yield is that times the
 * limit exploitation rate, which is microplankton's share of primary production.
 */
final class Yields {
  static final double WET_PER_CARBON = 9;

  private final double[] carbon;
  private final double[] microCarbon;
  private final NodeDraws production;
  private final NodeDraws available;
  private final NodeDraws potential;

  Yields(int draws) {
    carbon = new double[draws];
    microCarbon = new double[draws];
    production = new NodeDraws(draws);
    available = new NodeDraws(draws);
    potential = new NodeDraws(draws);
  }

  void addPrimary(double[] tonnes, double microShare) {
    NodeDraws.addTo(carbon, tonnes, 1);
    NodeDraws.addTo(microCarbon, tonnes, microShare);
  }

  void addNode(Node node, double[] tonnes, double harvestable, double limitRate) {
    production.add(node, tonnes, 1);
    available.add(node, tonnes, harvestable);
    potential.add(node, tonnes, harvestable * limitRate);
  }

  void add(Yields other) {
    NodeDraws.addTo(carbon, other.carbon, 1);
    NodeDraws.addTo(microCarbon, other.microCarbon, 1);
    production.add(other.production);
    available.add(other.available);
    potential.add(other.potential);
  }

  Map<String, Summary> amounts() {
    Map<String, Summary> amounts = new TreeMap<>();
    Summary all = Summary.of(carbon);
    Summary micro = Summary.of(microCarbon);
    amounts.put("primary_production", all);
    amounts.put("primary_production_microplankton", micro);
    if (all.mean() > 0) {
      amounts.put("limit_exploitation_rate", exactly(micro.mean() / all.mean()));
    }
    for (Node node : Node.values()) {
      amounts.put("production_" + node.label(), Summary.of(production.of(node)));
    }
    for (NodeSet nodes : NodeSet.values()) {
      amounts.put("available_production_" + nodes.label(), Summary.of(available.sum(nodes)));
      amounts.put("potential_yield_" + nodes.label(), Summary.of(potential.sum(nodes)));
    }
    return amounts;
  }

  /**
   * Equations 30, 31 and 34, all in wet weight.
   *
   * @param byNode false if too little of the catch has a node, so that only its whole is compared
   */
  Map<String, Summary> ratios(NodeDraws caught, boolean byNode) {
    Map<String, Summary> ratios = new TreeMap<>();
    double[] asCarbon = caught.sum(NodeSet.ALL);
    Arrays.setAll(asCarbon, d -> asCarbon[d] / WET_PER_CARBON);
    putRatio(ratios, "catch_to_primary_production", asCarbon, carbon);
    putRatio(ratios, "catch_to_microplankton_production", asCarbon, microCarbon);
    for (NodeSet nodes : byNode ? NodeSet.values() : new NodeSet[] {NodeSet.ALL}) {
      double[] tonnes = caught.sum(nodes);
      double[] limit = potential.sum(nodes);
      ratios.put("compared_catch_" + nodes.label(), Summary.of(tonnes));
      putRatio(ratios, "catch_to_production_" + nodes.label(), tonnes, available.sum(nodes));
      putRatio(ratios, "catch_to_yield_" + nodes.label(), tonnes, limit);
      ratios.put("p_over_limit_" + nodes.label(), shareOver(tonnes, limit));
    }
    for (Node node : byNode ? Node.values() : new Node[0]) {
      putRatio(ratios, "exploitation_rate_" + node.label(), caught.of(node), production.of(node));
    }
    return ratios;
  }

  /** The sum of the stocks' MSY against the potential yield. */
  Map<String, Summary> msyRatios(NodeDraws msy, boolean byNode) {
    Map<String, Summary> ratios = new TreeMap<>();
    for (NodeSet nodes : NodeSet.WITH_MSY) {
      if (byNode || nodes == NodeSet.ALL) {
        double[] tonnes = msy.sum(nodes);
        double[] limit = potential.sum(nodes);
        putRatio(ratios, "msy_to_yield_" + nodes.label(), tonnes, limit);
        ratios.put("p_msy_over_yield_" + nodes.label(), shareOver(tonnes, limit));
      }
    }
    return ratios;
  }

  private static Summary shareOver(double[] tonnes, double[] limits) {
    int over = 0;
    for (int d = 0; d < limits.length; d++) {
      over += tonnes[d] > limits[d] ? 1 : 0;
    }
    return exactly((double) over / limits.length);
  }

  /** Leaves the ratio out if production is zero in any draw. */
  private static void putRatio(
      Map<String, Summary> ratios, String name, double[] tonnes, double[] production) {
    double[] draws = new double[production.length];
    double total = 0;
    for (int d = 0; d < draws.length; d++) {
      draws[d] = tonnes[d] / production[d];
      total += draws[d];
    }
    if (Double.isFinite(total)) {
      ratios.put(name, Summary.of(draws));
    }
  }

  private static Summary exactly(double value) {
    return new Summary(value, value, value, value, value, value);
  }
}
