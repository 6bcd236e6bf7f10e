package io.catchflow.models.ecosystem;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/**
 * Some values of one link, or of one node, of a food web.
 *
 * @param ecotype empty for every area
 * @param source the node that is eaten; empty in a row about the node itself
 */
public record WebRow(String ecotype, String node, String source, Map<WebRow.Value, Double> values) {
  /** What a row may state. The first four are a link's, and the rest a node's. */
  public enum Value {
    EFFICIENCY,
    CV,
    SHARE_MIN,
    SHARE_MAX,
    HARVESTABLE,
    IMPORT_G_M2,
    LOSS;

    /** Its column in a file. */
    public String column() {
      return name().toLowerCase(Locale.ROOT);
    }

    public boolean isOfLink() {
      return compareTo(SHARE_MAX) <= 0;
    }
  }

  public WebRow {
    values = Map.copyOf(values);
  }

  /** This row, with the other's values wherever the other has one. */
  WebRow under(WebRow other) {
    Map<Value, Double> merged = new HashMap<>(values);
    merged.putAll(other.values);
    return new WebRow(other.ecotype, node, source, merged);
  }

  double get(Value value, double otherwise) {
    return values.getOrDefault(value, otherwise);
  }
}
