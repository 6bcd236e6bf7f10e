package io.catchflow.readers.layouts;

import io.catchflow.processors.cells.DecimalMark;
import io.catchflow.processors.cells.MassUnit;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.readers.layouts.Years.Year;
import io.catchflow.readers.mapping.Holding;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A row for each stock, and a column for each year. */
final class YearColumns implements Layout {
  /** So many years in a row, under no known heading, are a header and not some figures. */
  private static final int YEARS_IN_A_ROW = 3;

  @Override
  public Optional<Reading> recognise(Header header) throws BadInput {
    boolean keyed = header.hasAny(KeyColumns.STOCK) || header.hasAny(KeyColumns.SPECIES);
    if (Years.count(header) < (keyed ? 1 : YEARS_IN_A_ROW)
        || (!keyed && !startsWithNames(header))) {
      return Optional.empty();
    }
    List<Year> years = Years.take(header, false);
    KeyColumns keys = new KeyColumns(header);
    if (!keyed) {
      keys.put("stock", header.take(new Column(0)));
    }
    Figures figures =
        new Figures(
            keys.has("type")
                ? Holding.LANDINGS
                : header.hints().holding().orElse(Holding.LANDINGS));
    Map<Year, String> units = new LinkedHashMap<>();
    for (Year year : years) {
      units.put(year, figures.areWeights() ? keys.unit(header, year.unit()) : "");
    }
    return Optional.of(
        figures.reading(
            "a table with a column for each year",
            keys.areByArea(),
            Years.figures(years),
            new WideRows(keys, figures, units)));
  }

  /**
   * Whether the first column holds names of no other known sort, and the rest are successive years.
   */
  private static boolean startsWithNames(Header header) {
    Column first = new Column(0);
    if (!header.key(first).matches("|name|id|code|fishery|series|rowlabels|unnamed0")
        || header.mostly(first, DecimalMark::isNumber)) {
      return false;
    }
    return Years.count(header) >= header.rest().size() - 2;
  }

  private record WideRows(KeyColumns keys, Figures figures, Map<Year, String> units)
      implements Reading.Rows {
    @Override
    public void start(Statements out) throws BadInput {
      figures.start(out);
      units.values().forEach(unit -> Figures.remarkOn(unit, out));
    }

    @Override
    public void read(List<String> row, Statements out) {
      if (figures.areCatch() && MassUnit.isCount(keys.of(row).getOrDefault("unit", ""))) {
        out.skip(Reasons.COUNTS);
        return;
      }
      Span span = new Span();
      units.keySet().forEach(year -> span.note(year.year(), year.figure().of(row)));
      units.forEach(
          (year, unit) -> {
            if (span.covers(year.year())) {
              Map<String, String> cells = keys.of(row);
              cells.put("year", year.year());
              figures.state(cells, year.figure().of(row), unit, out);
            }
          });
    }
  }
}
