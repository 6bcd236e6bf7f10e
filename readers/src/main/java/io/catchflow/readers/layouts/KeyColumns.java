package io.catchflow.readers.layouts;

import io.catchflow.processors.cells.Row;
import io.catchflow.processors.refusal.BadInput;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The columns of a plain table that say whose figures a row holds, under their usual headings. */
final class KeyColumns {
  static final String[] STOCK =
      words("stock stockid stockcode stockkeylabel fishstock stockname poblacion");
  static final String[] SPECIES =
      words(
          "species speciescode 3alphacode alpha3code speciesalpha3code scientificname speciesname"
              + " taxon commonname espece especes especie especies nomscientifique nombrecientifico"
              + " nomcommun nombrecomun recurso");
  static final String[] AREA =
      words(
          "area areacode faoarea faoareacode fishingarea faomajorfishingarea areaname zonedepeche"
              + " zonefao areadepesca areafao zonadepesca");
  static final String[] YEAR =
      words(
          "year yr years catchyear fishingyear calendaryear fiscalyear financialyear quotayear"
              + " landingyear yearc annee annees an ano anos anio period timeperiod periode periodo"
              + " date fecha fishingseason season saison campagne temporada time");
  static final String[] REPORTER =
      words(
          "reporter country countrycode countryname countrynameen reportingcountry flagstate nation"
              + " pays pais pavillon bandera");

  private static final Set<String> STATUSES =
      Set.of("reported", "missing", "confidential", "c", "withdrawn");

  private final Map<String, Column> columns = new HashMap<>();
  private final Set<String> shared = new HashSet<>();
  private final boolean own;
  private final UnitColumns units;
  private final Column symbols;
  private @Nullable String onlyStock;

  KeyColumns(Header header) throws BadInput {
    own =
        header.hasAll("year", "tonnes")
            && (header.hasAll("stock") || header.hasAll("species", "area"));
    put("stock", header.take(STOCK));
    put("species", header.take(SPECIES));
    put("area", header.take(AREA));
    if (!has("stock") && !has("area")) {
      put("area", header.take("region", "subarea", "division", "zone", "zona"));
    }
    put("reporter", header.take(REPORTER));
    put("type", header.take("type", "catchtype"));
    symbols = header.takeFirst(column -> holdsSymbols(header, column));
    put("status", header.takeFirst(column -> header.key(column).equals("status")));
    put(
        "flags",
        header.takeFirst(
            column -> header.key(column).equals("flags") && (own || !symbols.exists())));
    put("revisedAt", header.take("revisedat"));
    units = new UnitColumns(header, own);
  }

  private static String[] words(String words) {
    return words.split(" ", -1);
  }

  /** Whether it holds FAO's flags, which a table keeps when its headings are changed. */
  private static boolean holdsSymbols(Header header, Column column) {
    if (!header.key(column).matches("(obs)?(status|symbol|flags?)(codes?)?|symbole|simbolo")) {
      return false;
    }
    List<String> cells =
        header.sample(column).stream().map(cell -> cell.toLowerCase(Locale.ROOT)).toList();
    boolean ours =
        cells.stream()
            .allMatch(
                cell ->
                    STATUSES.contains(cell)
                        || (header.key(column).equals("flags") && cell.length() > 1));
    return !ours && header.mostly(column, Symbols.FAO::knows);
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

  /** Whether the table has Catchflow's own headings for landings. */
  boolean areOwn() {
    return own;
  }

  Column column(String key) {
    return columns.getOrDefault(key, Column.NONE);
  }

  /** Under Catchflow's own headings. */
  Map<String, Column> byName() {
    return new TreeMap<>(columns);
  }

  /** What tells the row's stock from others; empty in a table of one. */
  String stockOf(List<String> row) {
    if (has("stock")) {
      return shared.contains(column("stock").of(row))
          ? column("species").of(row) + " " + column("stock").of(row)
          : column("stock").of(row);
    }
    return areByArea()
        ? column("species").of(row) + "-" + column("area").of(row)
        : column("species").of(row);
  }

  /** Whether the row is labelled as a sum of others. */
  boolean isTotal(List<String> row) {
    return Stream.of("stock", "species", "area", "reporter")
        .anyMatch(key -> Reasons.isTotal(column(key).of(row)));
  }

  /** Names the stock of a table in which no column does. */
  void nameAfterSheet(Hints hints, Statements out) {
    if (nameAStock()) {
      return;
    }
    nameStock(hints.stock());
    if (hints.statedStock().isEmpty()) {
      out.remark(
          "no column names a stock, so it is called %s; --stock-id gives another name"
              .formatted(BadInput.quote(hints.stock())));
    }
  }

  UnitColumns units() {
    return units;
  }

  /** The column of FAO's flags. */
  Column symbols() {
    return symbols;
  }

  /** The unit for rows that name none, given the one in their heading. */
  String unit(Header header, String heading, boolean isCatch) throws BadInput {
    return units.exist(isCatch) ? heading : header.hints().unit(heading);
  }

  boolean nameAStock() {
    return has("stock") || has("species");
  }

  /** Whether ids are made of species and areas, which may then lie one in another. */
  boolean areByArea() {
    return !has("stock") && has("species") && has("area");
  }

  /**
   * Finds the stocks that hold several species, as "North" does where stocks are named within a
   * species.
   */
  void start(Column year, Statements out) throws BadInput {
    Column stock = columns.get("stock");
    Column species = columns.get("species");
    if (own || stock == null || species == null || out.isSet("stock")) {
      return;
    }
    Map<List<String>, String> held = new HashMap<>();
    Set<String> stocks = new HashSet<>();
    Set<String> several = new TreeSet<>();
    out.scan(
        row -> {
          if (!stock.of(row).isEmpty()
              && !Row.isNoValue(species.of(row))
              && !Reasons.isTotal(species.of(row))) {
            stocks.add(stock.of(row));
            // In different years, they are more likely two names of one species.
            String name = Header.key(species.of(row));
            if (!held.computeIfAbsent(List.of(stock.of(row), year.of(row)), none -> name)
                .equals(name)) {
              several.add(stock.of(row));
            }
          }
        });
    if (!several.isEmpty()) {
      shared.addAll(2 * several.size() >= stocks.size() ? stocks : several);
      out.remark(
          "several species are under %s, so the species is put before the stock's name; to keep them together, give --ignore-column for the species, and --sum-rows"
              .formatted(Reasons.listed(several)));
    }
  }

  Map<String, String> of(List<String> row, String year) {
    Map<String, String> cells = new HashMap<>();
    cells.put("year", year);
    columns.forEach((key, column) -> cells.put(key, column.of(row)));
    String species = cells.getOrDefault("species", "");
    if (onlyStock != null) {
      cells.put("stock", onlyStock);
    } else if (!has("stock") && !has("area")) {
      cells.put("stock", species);
    } else if (!shared.isEmpty() && shared.contains(cells.get("stock"))) {
      cells.put("stock", Row.trim(stockOf(row)));
    }
    return cells;
  }
}
