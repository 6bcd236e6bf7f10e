package io.catchflow.readers.layouts;

import io.catchflow.processors.cells.Row;
import io.catchflow.processors.kinds.InputKinds;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.readers.headings.YearCell;
import io.catchflow.readers.layouts.CmsyStocks.Window;
import java.math.BigDecimal;
import java.math.MathContext;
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
            new HashMap<>(),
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
      Column stock,
      Column year,
      Column tonnes,
      Column index,
      Map<String, Window> windows,
      Map<String, Integer> firstIndexed)
      implements Reading.Rows {
    @Override
    public void start(Statements out) throws BadInput {
      out.beside(Window.class).forEach(window -> windows.put(window.stock(), window));
      out.scan(
          row -> {
            Window window = windows.get(stock.of(row));
            int number = YearCell.number(year.of(row));
            if (window != null
                && number >= Math.max(1, window.first())
                && !Row.isNoValue(index.of(row))) {
              firstIndexed.merge(window.stock(), number, Math::min);
            }
          });
    }

    /** As CMSY++ does: a catch rate times (1 - e.creep/100) for each year since its first. */
    private String withoutCreep(String figure, int number, Window window, Statements out)
        throws BadInput {
      if (window.creepPercent() == 0 || number <= 0) {
        return figure;
      } else if (!window.kind().equals("relative")) {
        out.remark("e.creep is applied only where btype is CPUE");
        return figure;
      }
      BigDecimal rate = new Row(Map.of("bt", figure), out.mark()).decimal("bt");
      if (rate == null) {
        return figure;
      }
      out.remark("bt is corrected for the ID file's e.creep");
      BigDecimal kept =
          BigDecimal.ONE.subtract(BigDecimal.valueOf(window.creepPercent()).movePointLeft(2));
      int years = number - firstIndexed.getOrDefault(window.stock(), number);
      return out.mark()
          .respell(
              rate.multiply(kept.pow(years, MathContext.DECIMAL64), MathContext.DECIMAL64)
                  .toString());
    }

    @Override
    public void read(List<String> row, Statements out) {
      String id = stock.of(row);
      Window window = windows.getOrDefault(id, new Window(id, 0, Integer.MAX_VALUE, "relative", 0));
      int number = YearCell.number(year.of(row));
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
      try {
        String value = withoutCreep(index.of(row), number, window, out);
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
                    value)));
      } catch (BadInput e) {
        out.reject(e);
      }
    }
  }
}
