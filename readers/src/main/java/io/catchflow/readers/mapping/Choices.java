package io.catchflow.readers.mapping;

import io.catchflow.processors.refusal.BadInput;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a user decides for plain tables that have several readings.
 *
 * @param columnsAre null to let the headings and the figures decide
 * @param stockId the stock of a table in which no column names one
 * @param ignored the headings of columns that are not to be read
 * @param keepTotals whether a row or column that looks like the sum of the others is a catch of its
 *     own
 * @param fillDown whether the empty cells at the start of a row repeat those above them
 */
public record Choices(
    @Nullable Arrangement columnsAre,
    @Nullable String stockId,
    List<String> ignored,
    boolean keepTotals,
    boolean fillDown) {
  public static final Choices NONE = new Choices(null, null, List.of(), false, false);

  /** These, and the others where these say nothing. */
  public Choices over(Choices others) {
    return new Choices(
        columnsAre != null ? columnsAre : others.columnsAre,
        stockId != null ? stockId : others.stockId,
        Stream.concat(ignored.stream(), others.ignored.stream()).toList(),
        keepTotals || others.keepTotals,
        fillDown || others.fillDown);
  }

  /** The flags that would say the same. */
  public List<String> flags() {
    List<String> flags = new ArrayList<>();
    if (columnsAre != null) {
      flags.add("--columns-are");
    }
    if (stockId != null) {
      flags.add("--stock-id");
    }
    ignored.forEach(heading -> flags.add(ignoring(heading)));
    if (keepTotals) {
      flags.add("--keep-totals");
    }
    if (fillDown) {
      flags.add("--fill-down");
    }
    return flags;
  }

  /** The flag that leaves a column out. */
  public static String ignoring(String heading) {
    return "--ignore-column " + BadInput.quote(heading);
  }
}
