package io.catchflow.readers.layouts;

import io.catchflow.processors.cells.MassUnit;
import io.catchflow.processors.cells.Row;
import io.catchflow.processors.kinds.InputKinds;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.readers.headings.YearCell;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The download of ICES's Stock Assessment Graphs: a row for each stock, assessment and year.
 *
 * <p>ICES compares most stocks with MSY Btrigger, which is the low end of what a stock at Fmsy
 * swings through, and well under Bmsy. So a stock's size gives a B/Bmsy only where the download
 * says that it is one, or names a Bmsy. Otherwise it is a series, and the class is left open.
 */
final class IcesGraphs implements Layout {
  private static final int CUSTOM_POINTS = 5;
  private static final Pattern OTHER_LEVEL = Pattern.compile("(?<![\\d.])(?!95)\\d\\d ?%");

  /** An estimate's column, those of its bounds, and the one that says what it is. */
  private record Estimate(Column value, Column low, Column high, Column description) {
    static Estimate take(Header header, String key) throws BadInput {
      return new Estimate(
          header.take(key),
          header.take("low" + key),
          header.take("high" + key),
          header.take(key + "description"));
    }
  }

  @Override
  public Optional<Reading> recognise(Header header) throws BadInput {
    if (!header.hasAny("fishstock", "stockkeylabel")
        || !header.hasAll("assessmentyear", "year", "stocksize", "fishingpressure")) {
      return Optional.empty();
    }
    GraphRows rows = new GraphRows(header);
    return Optional.of(
        new Reading(
            "ICES's Stock Assessment Graphs", InputKinds.LANDINGS, Set.of(), rows.figures(), rows));
  }

  private static final class GraphRows implements Reading.Rows {
    private final Column stock;
    private final Column issued;
    private final Column purpose;
    private final Column year;
    private final Column species;
    private final Column areas;
    private final Column report;
    private final Column catches;
    private final Column landings;
    private final Column discards;
    private final Column catchUnit;
    private final Estimate size;
    private final Column sizeUnit;
    private final Estimate pressure;
    private final Column fmsy;
    private final Column level;
    private final Map<Column, Column> namedPoints = new LinkedHashMap<>();
    private final Map<String, Integer> newest = new HashMap<>();

    GraphRows(Header header) throws BadInput {
      stock = header.take("fishstock", "stockkeylabel");
      issued = header.take("assessmentyear");
      purpose = header.take("purpose");
      year = header.take("year");
      species = header.take("speciesname");
      areas = header.takeFirst(column -> header.key(column).startsWith("icesarea"));
      report = header.take("report");
      catches = header.take("catches");
      landings = header.take("landings");
      discards = header.take("discards");
      // The download itself misspells the first.
      catchUnit = header.take("catchesladingsunits", "catcheslandingsunits");
      size = Estimate.take(header, "stocksize");
      sizeUnit = header.take("stocksizeunits");
      pressure = Estimate.take(header, "fishingpressure");
      fmsy = header.take("fmsy");
      level = header.take("confidenceintervaldefinition");
      namedPoints.put(Column.NONE, header.take("bmsy"));
      for (int i = 1; i <= CUSTOM_POINTS; i++) {
        Column name = header.take("customrefpointname" + i);
        if (name.exists()) {
          namedPoints.put(name, header.take("customrefpointvalue" + i));
        }
      }
    }

    List<Column> figures() {
      return Stream.concat(
              Stream.of(size, pressure).flatMap(it -> Stream.of(it.value(), it.low(), it.high())),
              Stream.concat(
                  Stream.of(catches, landings, discards, fmsy), namedPoints.values().stream()))
          .filter(Column::exists)
          .toList();
    }

    @Override
    public void start(Statements out) throws BadInput {
      out.scan(
          row -> {
            if (isAdvice(row)) {
              newest.merge(stock.of(row), YearCell.number(issued.of(row)), Math::max);
            }
          });
    }

    private boolean isAdvice(List<String> row) {
      return purpose.of(row).isEmpty() || purpose.of(row).equalsIgnoreCase("advice");
    }

    @Override
    public void read(List<String> row, Statements out) throws BadInput {
      if (!isAdvice(row)) {
        out.skip("of a run that was not the basis of advice");
        return;
      }
      int assessed = cells(row, out, "AssessmentYear", issued).year("AssessmentYear");
      Map<String, String> ratios = new HashMap<>();
      boolean sizeIsRatio = addRatio("bbmsy", size, bmsy(row, out), row, out, ratios);
      addRatio("ffmsy", pressure, fmsy(row, out), row, out, ratios);
      boolean stated = !ratios.isEmpty();
      if (stated) {
        ratios.putAll(Map.of("stock", stock.of(row), "year", year.of(row), "note", report.of(row)));
        ratios.putAll(Map.of("source", "ICES " + assessed, "revisedAt", assessed + "-01-01"));
        out.add(InputKinds.ASSESSMENTS, ratios);
      }
      boolean isNewest = newest.getOrDefault(stock.of(row), assessed) == assessed;
      if (isNewest) {
        stated |= addCatch(row, out);
        stated |= !sizeIsRatio && addSize(row, out);
      }
      if (!stated) {
        out.skip(isNewest ? "without a figure that is read" : "replaced by a later assessment");
      }
    }

    private static Row cells(List<String> row, Statements out, String name, Column column) {
      return new Row(Map.of(name, column.of(row)), out.mark());
    }

    private @Nullable BigDecimal bmsy(List<String> row, Statements out) throws BadInput {
      if (StatedRatios.isRelativeTo("bmsy", size.description().of(row))) {
        return BigDecimal.ONE;
      }
      for (Map.Entry<Column, Column> point : namedPoints.entrySet()) {
        boolean isBmsy =
            !point.getKey().exists() || Header.key(point.getKey().of(row)).equals("bmsy");
        if (isBmsy && !Row.isNoValue(point.getValue().of(row))) {
          return cells(row, out, "Bmsy", point.getValue()).decimal("Bmsy");
        }
      }
      return null;
    }

    private @Nullable BigDecimal fmsy(List<String> row, Statements out) throws BadInput {
      return StatedRatios.isRelativeTo("fmsy", pressure.description().of(row))
          ? BigDecimal.ONE
          : cells(row, out, "FMSY", fmsy).decimal("FMSY");
    }

    private boolean addRatio(
        String ratio,
        Estimate estimate,
        @Nullable BigDecimal reference,
        List<String> row,
        Statements out,
        Map<String, String> to)
        throws BadInput {
      if (reference == null || reference.signum() <= 0 || Row.isNoValue(estimate.value().of(row))) {
        return false;
      }
      to.put(ratio, StatedRatios.divided(ratio, estimate.value().of(row), reference, out));
      if (OTHER_LEVEL.matcher(level.of(row)).find()) {
        out.remark("bounds are read only where they are those of a 95% interval");
      } else {
        to.put(ratio + "_low", StatedRatios.divided(ratio, estimate.low().of(row), reference, out));
        to.put(
            ratio + "_high", StatedRatios.divided(ratio, estimate.high().of(row), reference, out));
      }
      return true;
    }

    private boolean addCatch(List<String> row, Statements out) {
      Map<String, Column> parts =
          Row.isNoValue(catches.of(row))
              ? new TreeMap<>(Map.of("landed", landings, "discarded", discards))
              : new TreeMap<>(Map.of("total", catches));
      parts.values().removeIf(column -> Row.isNoValue(column.of(row)));
      if (!parts.isEmpty() && MassUnit.isCount(catchUnit.of(row))) {
        out.remark("catch in numbers of animals is not read");
        return false;
      }
      if (!parts.isEmpty() && Row.isNoValue(catchUnit.of(row))) {
        out.remark("catch without a unit is read as tonnes, which ICES gives it in");
      }
      parts.forEach(
          (type, column) -> {
            Map<String, String> cells = new HashMap<>();
            cells.putAll(Map.of("stock", stock.of(row), "year", year.of(row), "type", type));
            cells.putAll(Map.of("tonnes", column.of(row), "unit", catchUnit.of(row)));
            cells.put("species", species.of(row));
            cells.put("area", areas.of(row).replaceFirst("(?s)\\D.*", ""));
            out.add(InputKinds.LANDINGS, cells);
          });
      return !parts.isEmpty();
    }

    private boolean addSize(List<String> row, Statements out) {
      if (Row.isNoValue(size.value().of(row))) {
        return false;
      }
      out.remark(
          "MSY Btrigger is not Bmsy, so a stock size without a Bmsy is read as a series and gives"
              + " no class of record");
      String what = size.description().of(row);
      boolean weighed =
          MassUnit.isKnown(sizeUnit.of(row)) && !Header.key(what).matches(".*(index|rel|pue).*");
      Map<String, String> cells = new HashMap<>();
      cells.putAll(
          Map.of("stock", stock.of(row), "year", year.of(row), "index", "ICES stock size"));
      cells.put("value", size.value().of(row));
      cells.putAll(
          weighed
              ? Map.of("kind", "biomass", "unit", sizeUnit.of(row))
              : Map.of("kind", "relative"));
      out.add(InputKinds.SERIES, cells);
      return true;
    }
  }
}
