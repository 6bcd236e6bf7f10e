package io.catchflow.readers.layouts;

import io.catchflow.processors.refusal.BadInput;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The columns of a plain table that say whose figures a row holds, under their usual headings. */
final class KeyColumns {
  static final String[] STOCK = {
    "stock", "stockid", "stockcode", "stockkeylabel", "fishstock", "stockname"
  };
  static final String[] SPECIES = {
    "species",
    "speciescode",
    "3alphacode",
    "alpha3code",
    "scientificname",
    "speciesname",
    "taxon",
    "commonname"
  };
  static final String[] AREA = {
    "area", "areacode", "faoarea", "faoareacode", "fishingarea", "faomajorfishingarea", "areaname"
  };
  static final String[] YEAR = {
    "year", "yr", "years", "catchyear", "fishingyear", "period", "date"
  };

  private static final String[] REPORTER = {
    "reporter", "country", "countrycode", "countryname", "reportingcountry", "flagstate", "nation"
  };

  private final Map<String, Column> columns = new HashMap<>();
  private @Nullable String onlyStock;

  KeyColumns(Header header) throws BadInput {
    put("stock", header.take(STOCK));
    put("species", header.take(SPECIES));
    put("area", header.take(AREA));
    if (!has("stock") && !has("area")) {
      put("area", header.take("region", "subarea", "division"));
    }
    put("reporter", header.take(REPORTER));
    put("unit", header.take("unit", "measure", "uom"));
    put("type", header.take("type", "catchtype"));
    put("status", header.take("status"));
    put("flags", header.take("flags"));
    put("revisedAt", header.take("revisedat"));
  }

  void put(String key, Column column) {
    if (column.exists()) {
      columns.put(key, column);
    }
  }

  /** For a table that is all about one stock. */
  void nameStock(String stock) {
    onlyStock = stock;
  }

  boolean has(String key) {
    return columns.containsKey(key);
  }

  /** The unit for rows that name none, given the one in their heading. */
  String unit(Header header, String heading) throws BadInput {
    return has("unit") ? heading : header.hints().unit(heading);
  }

  boolean nameAStock() {
    return has("stock") || has("species");
  }

  /** Whether ids are made of species and areas, which may then lie one in another. */
  boolean areByArea() {
    return !has("stock") && has("species") && has("area");
  }

  Map<String, String> of(List<String> row) {
    Map<String, String> cells = new HashMap<>();
    columns.forEach((key, column) -> cells.put(key, column.of(row)));
    if (onlyStock != null) {
      cells.put("stock", onlyStock);
    } else if (!has("stock") && !has("area")) {
      cells.put("stock", cells.getOrDefault("species", ""));
    }
    return cells;
  }
}
