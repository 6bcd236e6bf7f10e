package io.catchflow.readers.layouts;

import io.catchflow.processors.cells.DecimalMark;
import io.catchflow.processors.cells.MassUnit;
import io.catchflow.processors.cells.Row;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.readers.layouts.FigureHeading.Role;
import io.catchflow.readers.mapping.Holding;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * A row for each year, as in Catchflow's own landings, under those headings or the usual others.
 */
final class LongTable implements Layout {
  private static final String[] INDEX = {"cpue", "lpue", "surveyindex", "abundanceindex"};

  /** A column of figures, with their unit and, if the heading tells it, their type of catch. */
  private record Part(Column column, Figures figures, String unit, String type) {}

  @Override
  public Optional<Reading> recognise(Header header) throws BadInput {
    boolean isSeries =
        header.hasAll("value") && header.hasAny("kind", "index") && !header.hasAll("tonnes");
    if (!header.hasAny(KeyColumns.YEAR) || isSeries) {
      return Optional.empty();
    }
    boolean own =
        header.hasAll("year", "tonnes")
            && (header.hasAll("stock") || header.hasAll("species", "area"));
    Column year = header.take(KeyColumns.YEAR);
    KeyColumns keys = new KeyColumns(header);
    List<Part> parts = catchParts(header, keys, own);
    if (parts.isEmpty() && keys.nameAStock() && header.hasAny("effort")) {
      parts.add(new Part(header.take("effort"), new Figures(Holding.EFFORT), "", ""));
    } else if (!own && header.hasAny(INDEX)) {
      Column index = header.take(INDEX);
      parts.add(new Part(index, new Figures(Holding.INDEX, header.heading(index)), "", ""));
    }
    if (parts.isEmpty() || (!keys.nameAStock() && !nameAfterSheet(header, keys))) {
      return Optional.empty();
    }
    return Optional.of(reading(new LongRows(keys, year, parts, own, header.hints().stock()), own));
  }

  private static Reading reading(LongRows rows, boolean own) {
    Figures first = rows.parts().get(0).figures();
    boolean plainLandings = own && first.areCatch();
    Reading reading =
        first.reading(
            "a long table",
            !own && rows.keys().areByArea(),
            rows.parts().stream().map(Part::column).toList(),
            rows);
    return plainLandings
        ? new Reading("", reading.kind(), reading.traits(), reading.figures(), rows)
        : reading;
  }

  /** Only where no other column could be what tells stocks apart. */
  private static boolean nameAfterSheet(Header header, KeyColumns keys) {
    keys.nameStock(header.hints().stock());
    return !keys.has("area")
        && header.rest().stream().allMatch(column -> header.mostly(column, DecimalMark::isNumber));
  }

  private static List<Part> catchParts(Header header, KeyColumns keys, boolean own)
      throws BadInput {
    Map<Role, FigureHeading> found = headings(header, own);
    List<Part> parts = new ArrayList<>();
    Optional<FigureHeading> first = found.values().stream().findFirst();
    if (first.isEmpty()) {
      return parts;
    }
    Role role = first.get().role();
    boolean byType =
        found.containsKey(Role.DISCARDS)
            || (found.containsKey(Role.LANDINGS) && found.containsKey(Role.CATCH));
    if (byType && role != Role.TONNES && !keys.has("type")) {
      for (var type :
          List.of(
              Map.entry(Role.LANDINGS, "landed"),
              Map.entry(Role.DISCARDS, "discarded"),
              Map.entry(Role.CATCH, "total"))) {
        FigureHeading heading = found.get(type.getKey());
        if (heading != null) {
          parts.add(part(header, keys, heading, Holding.LANDINGS, type.getValue()));
        }
      }
      return parts;
    }
    Optional<Holding> holding =
        role == Role.VALUE ? header.hints().holding() : header.hints().statedHolding();
    if (holding.isPresent() || isOfCatch(first.get(), keys)) {
      parts.add(part(header, keys, first.get(), holding.orElse(Holding.LANDINGS), ""));
    }
    return parts;
  }

  /** A bare value may be anything, unless the columns around it are those of a table of catch. */
  private static boolean isOfCatch(FigureHeading heading, KeyColumns keys) {
    return heading.role() != Role.VALUE
        || !heading.unit().isEmpty()
        || keys.has("unit")
        || keys.has("reporter")
        || keys.areByArea();
  }

  /** The best column for each role: one in tonnes, else one in a known unit, else the first. */
  private static Map<Role, FigureHeading> headings(Header header, boolean own) throws BadInput {
    Map<Role, FigureHeading> found = new TreeMap<>();
    for (Column column : header.rest()) {
      FigureHeading heading = FigureHeading.of(header, column).orElse(null);
      if (heading == null || (own && heading.role() != Role.TONNES) || isText(header, heading)) {
        continue;
      }
      FigureHeading earlier = found.get(heading.role());
      if (earlier != null && header.key(earlier.column()).equals(header.key(column))) {
        throw Header.twice(header.heading(column));
      } else if (earlier == null || rank(heading) > rank(earlier)) {
        found.put(heading.role(), heading);
      }
    }
    return found;
  }

  private static int rank(FigureHeading heading) {
    return heading.unit().isEmpty() || MassUnit.isTonnes(heading.unit())
        ? 2
        : MassUnit.isKnown(heading.unit()) ? 1 : 0;
  }

  /** A heading such as "quantity" also stands over the names of quantities. */
  private static boolean isText(Header header, FigureHeading heading) {
    List<String> cells = header.sample(heading.column());
    return heading.role().compareTo(Role.WEIGHT) >= 0
        && !cells.isEmpty()
        && cells.stream().noneMatch(DecimalMark::isNumber);
  }

  private static Part part(
      Header header, KeyColumns keys, FigureHeading heading, Holding holding, String type)
      throws BadInput {
    Figures figures = new Figures(holding);
    String stated = heading.unit();

    boolean saysTonnes =
        stated.isEmpty() && Header.key(header.heading(heading.column())).equals("tonnes");
    String unit = saysTonnes || !figures.areWeights() ? "" : keys.unit(header, stated);
    return new Part(header.take(heading.column()), figures, unit, type);
  }

  private record LongRows(KeyColumns keys, Column year, List<Part> parts, boolean own, String sheet)
      implements Reading.Rows {
    @Override
    public void start(Statements out) throws BadInput {
      for (Part part : parts) {
        part.figures().start(out);
        Figures.remarkOn(part.unit(), out);
      }
      if (!keys.nameAStock()) {
        out.remark("no column names a stock, so it is called " + BadInput.quote(sheet));
      }
    }

    @Override
    public void read(List<String> row, Statements out) {
      for (Part part : parts) {
        Map<String, String> cells = keys.of(row);
        String figure = part.column().of(row);
        cells.put("year", year.of(row));
        if (!part.type().isEmpty()) {
          cells.put("type", part.type());
        }
        if (!own && part.figures().areCatch() && MassUnit.isCount(cells.getOrDefault("unit", ""))) {
          out.skip(Reasons.COUNTS);

        } else if (part.equals(parts.get(0)) || !Row.isNoValue(figure)) {
          part.figures().state(cells, figure, part.unit(), out);
        }
      }
    }
  }
}
