package io.catchflow.processors.kinds;

import io.catchflow.models.ecosystem.WebRow.Value;
import io.catchflow.models.taxa.Node;
import io.catchflow.processors.cells.Row;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.schemas.FoodWebRow;
import java.util.Arrays;
import java.util.List;

/** The links and nodes of a food web. */
final class FoodWebKind extends SideTableKind<FoodWebRow> {
  private static final double MAX_CV = 5;
  private static final double MAX_IMPORT = 1e5;

  FoodWebKind() {
    super(
        FoodWebRow.class,
        "node",
        List.of("ecotype", "node", "source"),
        Arrays.stream(Value.values()).map(Value::column).toList());
  }

  @Override
  public String name() {
    return "food webs";
  }

  @Override
  public FoodWebRow parse(Row row) throws BadInput {
    String node = nodeName(row.requiredId("node"));
    String source = row.word("source").isEmpty() ? "" : nodeName(row.requiredId("source"));
    for (Value value : Value.values()) {
      if (row.decimal(value.column()) != null && value.isOfLink() == source.isEmpty()) {
        throw row.badValue(
            value.column(),
            source.isEmpty()
                ? "is a link's, so the row needs a source"
                : "is a node's, so it needs a row without a source");
      }
    }
    Double harvestable = share(row, "harvestable");
    if (harvestable != null && Node.named(node).isEmpty()) {
      throw row.badValue(
          "harvestable", "is only for benthos, benthivore, planktivore and piscivore");
    }
    return new FoodWebRow(
        ecotype(row),
        node,
        source,
        share(row, "efficiency"),
        row.number("cv", 0, MAX_CV),
        share(row, "share_min"),
        share(row, "share_max"),
        harvestable,
        row.number("import_g_m2", 0, MAX_IMPORT),
        share(row, "loss"));
  }

  private static String nodeName(String text) {
    return Node.named(lower(text)).map(Node::label).orElse(lower(text));
  }

  @Override
  public String identity(FoodWebRow row) {
    return row.getEcotype() + "\0" + row.getNode() + "\0" + row.getSource();
  }
}
