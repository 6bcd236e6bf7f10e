package io.catchflow.models.ecosystem;

import io.catchflow.models.taxa.Node;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;

/** Draws of an amount at each harvested node. */
final class NodeDraws {
  private final Map<Node, double[]> rows = new EnumMap<>(Node.class);
  private final int draws;

  NodeDraws(int draws) {
    this.draws = draws;
    for (Node node : Node.values()) {
      rows.put(node, new double[draws]);
    }
  }

  /** Not a copy. */
  double[] of(Node node) {
    return Objects.requireNonNull(rows.get(node));
  }

  double[] sum(NodeSet nodes) {
    double[] sum = new double[draws];
    nodes.nodes().forEach(node -> addTo(sum, of(node), 1));
    return sum;
  }

  void add(Node node, double[] values, double factor) {
    addTo(of(node), values, factor);
  }

  void add(NodeDraws other) {
    other.rows.forEach((node, values) -> add(node, values, 1));
  }

  static void addTo(double[] sum, double[] values, double factor) {
    for (int d = 0; d < sum.length; d++) {
      sum[d] += factor * values[d];
    }
  }
}
