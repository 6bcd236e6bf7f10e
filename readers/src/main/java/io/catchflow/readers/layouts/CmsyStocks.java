package io.catchflow.readers.layouts;

import io.catchflow.processors.cells.DecimalMark;
import io.catchflow.processors.cells.Row;
import io.catchflow.processors.kinds.InputKinds;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.schemas.RejectionCause;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The ID file of CMSY and CMSY++: a profile for each stock, and how its catch file is to be read.
 */
final class CmsyStocks implements Layout {
  private static final Map<String, String> PRIORS =
      Map.of(
          "r_min",
          "rlow",
          "r_max",
          "rhi",
          "start_min",
          "stblow",
          "start_max",
          "stbhi",
          "mid_min",
          "intblow",
          "mid_max",
          "intbhi",
          "mid_year",
          "intyr",
          "final_min",
          "endblow",
          "final_max",
          "endbhi");

  /**
   * The years that a stock's priors are for, and what its {@code bt} is.
   *
   * @param kind of series; empty if {@code bt} is not to be used
   * @param creepPercent the yearly gain in the fleet's efficiency that a catch rate hides
   */
  record Window(String stock, int first, int last, String kind, double creepPercent) {}

  @Override
  public Optional<Reading> recognise(Header header) throws BadInput {
    if (!header.hasAll("stock")
        || !header.hasAny("rlow", "stblow", "endblow", "btype")
        || header.hasAny("yr", "year")) {
      return Optional.empty();
    }
    Map<String, Column> columns = new HashMap<>();
    for (Map.Entry<String, String> prior : PRIORS.entrySet()) {
      columns.put(prior.getKey(), header.take(prior.getValue()));
    }
    List<Column> figures = List.copyOf(columns.values());
    Column stock = header.take("stock");
    columns.put("stock", stock);
    columns.put("name", header.take("name", "englishname"));
    columns.put("species", header.take("scientificname"));
    columns.put("resilience", header.take("resilience"));
    Column first = header.take("startyear");
    Column last = header.take("endyear");
    Column type = header.take("btype");
    Column creep = header.take("ecreep");
    Reading.Rows rows =
        (row, out) -> {
          Map<String, String> profile = new HashMap<>();
          columns.forEach(
              (name, column) ->
                  profile.put(
                      name,
                      name.equals("stock") || !Row.isNoValue(column.of(row))
                          ? column.of(row)
                          : ""));
          if (profile.getOrDefault("mid_min", "").isEmpty()
              && profile.getOrDefault("mid_max", "").isEmpty()) {
            profile.remove("mid_year");
          }
          out.leave(
              new Window(
                  stock.of(row),
                  year("StartYear", first.of(row), 0),
                  year("EndYear", last.of(row), Integer.MAX_VALUE),
                  kind(type.of(row)),
                  creep(creep.of(row), out.mark())));
          out.add(InputKinds.PROFILES, profile);
        };
    return Optional.of(
        new Reading(
            "the ID file of CMSY++",
            InputKinds.PROFILES,
            Set.of(Reading.Trait.FIRST),
            figures,
            rows));
  }

  private static int year(String heading, String cell, int otherwise) throws BadInput {
    return Row.isNoValue(cell)
        ? otherwise
        : new Row(Map.of(heading, cell), DecimalMark.POINT).year(heading);
  }

  private static double creep(String cell, DecimalMark mark) throws BadInput {
    Double percent =
        Row.isNoValue(cell)
            ? null
            : new Row(Map.of("e.creep", cell), mark).number("e.creep", -50, 50);
    return percent == null ? 0 : percent;
  }

  private static String kind(String btype) throws BadInput {
    return switch (btype.toLowerCase(Locale.ROOT)) {
      case "none" -> "";
      case "biomass", "observed" -> "biomass";
      case "cpue", "", "na" -> "relative";
      default ->
          throw new BadInput(
              RejectionCause.BAD_VALUE,
              "btype " + BadInput.quote(btype) + " is not CPUE, biomass or None");
    };
  }
}
