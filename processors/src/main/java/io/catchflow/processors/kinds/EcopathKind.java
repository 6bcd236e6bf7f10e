package io.catchflow.processors.kinds;

import io.catchflow.models.ecosystem.EcopathFit;
import io.catchflow.processors.cells.Row;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.schemas.RejectionCause;
import io.catchflow.schemas.internal.EcopathRow;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The transfer efficiencies and consumption of Ecopath models, one model a row. */
final class EcopathKind extends SideTableKind<EcopathRow> {
  EcopathKind() {
    super(
        EcopathRow.class,
        "model",
        List.of("model", "ecotype"),
        List.of(
            "te2",
            "te3",
            "te4",
            "benthic_share",
            "microplankton_eaten",
            "microplankton_eaten_by_zooplankton",
            "producers_eaten",
            "producers_eaten_by_zooplankton"));
  }

  @Override
  public String name() {
    return "Ecopath models";
  }

  @Override
  public EcopathRow parse(Row row) throws BadInput {
    Map<String, Double> efficiencies = new TreeMap<>();
    for (EcopathFit.Step step : EcopathFit.Step.values()) {
      Double value = share(row, step.column());
      if (value != null && (value < 1e-6 || value > 1 - 1e-6)) {
        throw row.badValue(
            step.column(), "is not between 0 and 1; leave it empty if the model lacks the step");
      } else if (value != null) {
        efficiencies.put(step.column(), value);
      }
    }
    Double stated = share(row, "benthic_share");
    Double derived =
        EcopathFit.benthicShare(
            byZooplankton(row, "microplankton_eaten"), byZooplankton(row, "producers_eaten"));
    if (stated != null && derived != null) {
      throw row.badValue(
          "benthic_share", "also follows from the row's consumption; give one of them");
    }
    return new EcopathRow(
        row.requiredId("model"), ecotype(row), efficiencies, stated != null ? stated : derived);
  }

  /** Zooplankton's share of what is eaten; null if nothing is. */
  private static @Nullable Double byZooplankton(Row row, String column) throws BadInput {
    String partColumn = column + "_by_zooplankton";
    Double all = row.number(column, 0, 1e15);
    Double part = row.number(partColumn, 0, all == null ? 1e15 : all);
    if ((all == null) != (part == null)) {
      throw new BadInput(
          RejectionCause.MISSING_FIELD, column + " and " + partColumn + " are needed together");
    }
    return all == null || part == null || all == 0 ? null : part / all;
  }

  @Override
  public String identity(EcopathRow row) {
    return row.getEcotype() + "\0" + row.getModel();
  }
}
