package io.catchflow.processors.kinds;

import io.catchflow.models.stock.Prior;
import io.catchflow.models.stock.PriorOverrides;
import io.catchflow.models.stock.Range;
import io.catchflow.processors.cells.Row;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.schemas.RejectionCause;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The columns in which a profile overrides priors: NAME_min and NAME_max, and mid_year. */
public final class PriorColumns {
  private static final String MID_YEAR = "mid_year";

  private PriorColumns() {}

  static List<String> names() {
    List<String> names = new ArrayList<>();
    for (Prior prior : Prior.values()) {
      names.addAll(List.of(prior.key() + "_min", prior.key() + "_max"));
    }
    names.add(MID_YEAR);
    return names;
  }

  static Map<String, Double> parse(Row row) throws BadInput {
    Map<String, Double> columns = new TreeMap<>();
    for (Prior prior : Prior.values()) {
      for (String column : List.of(prior.key() + "_min", prior.key() + "_max")) {
        Double value = row.number(column, prior.domain().min(), prior.domain().max());
        if (value != null) {
          columns.put(column, value);
        }
      }
    }
    if (!row.word(MID_YEAR).isEmpty()) {
      columns.put(MID_YEAR, (double) row.year(MID_YEAR));
    }
    try {
      overrides(columns);
    } catch (IllegalArgumentException e) {
      throw new BadInput(RejectionCause.BAD_VALUE, String.valueOf(e.getMessage()));
    }
    return columns;
  }

  /**
   * The overrides that the columns state.
   *
   * @throws IllegalArgumentException if a range lacks an end or is empty
   */
  public static PriorOverrides overrides(Map<String, Double> columns) {
    Map<Prior, Range> ranges = new EnumMap<>(Prior.class);
    for (Prior prior : Prior.values()) {
      Double min = columns.get(prior.key() + "_min");
      Double max = columns.get(prior.key() + "_max");
      if (min != null && max != null && min < max) {
        ranges.put(prior, new Range(min, max));
      } else if (min != null || max != null) {
        throw new IllegalArgumentException(
            "%s_min and %1$s_max go together, the first below the second".formatted(prior.key()));
      }
    }
    Double midYear = columns.get(MID_YEAR);
    return new PriorOverrides(ranges, midYear == null ? null : midYear.intValue());
  }
}
