package io.catchflow.processors.ecosystem;

import io.catchflow.models.ecosystem.FoodWebs;
import io.catchflow.models.ecosystem.WebRow;
import io.catchflow.models.ecosystem.WebRow.Value;
import io.catchflow.schemas.FoodWebRow;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** From the rows of a food web file to the model's. */
public final class WebRows {
  private WebRows() {}

  /**
   * The webs that the rows make.
   *
   * @throws IllegalArgumentException with the reason, if they make none
   */
  public static FoodWebs webs(List<FoodWebRow> rows) {
    return new FoodWebs(rows.stream().map(WebRows::row).toList());
  }

  public static WebRow row(FoodWebRow row) {
    Map<Value, Double> values = new EnumMap<>(Value.class);
    for (Value value : Value.values()) {
      if (row.get(value.column()) instanceof Double number) {
        values.put(value, number);
      }
    }
    return new WebRow(row.getEcotype(), row.getNode(), row.getSource(), values);
  }
}
