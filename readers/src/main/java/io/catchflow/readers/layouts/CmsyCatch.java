package io.catchflow.readers.layouts;

import io.catchflow.processors.cells.Row;
import io.catchflow.processors.kinds.InputKinds;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.readers.layouts.CmsyStocks.Window;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The catch file of CMSY and CMSY++: catch in tonnes, and an index or biomass. */
final class CmsyCatch implements Layout {
  @Override
  public Optional<Reading> recognise(Header header) throws BadInput {
    if (!header.hasAll("stock", "yr", "ct")) {
      return Optional.empty();
    }
    CatchRows rows =
        new CatchRows(
            header.take("stock"),
            header.take("yr"),
            header.take("ct"),
            header.take("bt"),
            new HashMap<>());
    return Optional.of(
        new Reading(
            "the catch file of CMSY++",
            InputKinds.LANDINGS,
            Set.of(Reading.Trait.PLAIN),
            List.of(rows.tonnes(), rows.index()),
            rows));
  }

  private record CatchRows(
      Column stock, Column year, Column tonnes, Column index, Map<String, Window> windows)
      implements Reading.Rows {
    @Override
    public void start(Statements out) {
      out.beside(Window.class).forEach(window -> windows.put(window.stock(), window));
    }

    @Override
    public void read(List<String> row, Statements out) {
      String id = stock.of(row);
      Window window = windows.getOrDefault(id, new Window(id, 0, Integer.MAX_VALUE, "relative"));
      int number = Span.number(year.of(row));
      if (number > 0 && (number < window.first() || number > window.last())) {
        out.skip("outside the ID file's StartYear to EndYear");
        return;
      }
      out.add(
          InputKinds.LANDINGS,
          new HashMap<>(Map.of("stock", id, "year", year.of(row), "tonnes", tonnes.of(row))));
      if (Row.isNoValue(index.of(row))) {
        return;
      } else if (window.kind().isEmpty()) {
        out.remark("bt is not used where the ID file's btype is None");
        return;
      } else if (!windows.containsKey(id)) {
        out.remark("bt is read as a relative index where no ID file says what it is");
      }
      out.add(
          InputKinds.SERIES,
          new HashMap<>(
              Map.of(
                  "stock",
                  id,
                  "index",
                  "bt",
                  "kind",
                  window.kind(),
                  "year",
                  year.of(row),
                  "value",
                  index.of(row))));
    }
  }
}
