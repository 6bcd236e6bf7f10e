package io.catchflow.readers.layouts;

import io.catchflow.processors.cells.Cells;
import io.catchflow.processors.cells.MassUnit;
import io.catchflow.processors.cells.Row;
import io.catchflow.processors.kinds.InputKinds;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.readers.mapping.Holding;
import io.catchflow.schemas.CatchType;
import io.catchflow.schemas.Landing;
import io.catchflow.schemas.RejectionCause;
import java.math.BigDecimal;
import java.math.MathContext;
import java.text.Normalizer;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** States a plain table's figures as what they are: catch, effort, an index or biomass. */
final class Figures {
  /** SOFIA-TAF's name for a column or row that covers every stock. */
  static final String ALL = "All";

  private final Holding holding;
  private final String index;
  private final Map<String, Map<Integer, BigDecimal>> catches = new TreeMap<>();
  private final Set<String> withOwnEffort = new HashSet<>();

  /** Takes the name that a series is given. */
  Figures(Holding holding, String index) {
    this.holding = holding;
    this.index = index;
  }

  Figures(Holding holding) {
    this(holding, Cells.text(holding));
  }

  /** Tells of a unit other than tonnes that was found outside the rows. */
  static void remarkOn(String unit, Statements out) {
    if (!unit.isEmpty() && !MassUnit.isTonnes(unit)) {
      out.remark("the figures are read in " + BadInput.quote(unit));
    }
  }

  boolean areCatch() {
    return holding == Holding.LANDINGS || holding == Holding.DISCARDS;
  }

  boolean areWeights() {
    return areCatch() || holding == Holding.BIOMASS;
  }

  /** Keeps these stocks from the effort that is given for all. */
  void except(Collection<String> stocks) {
    withOwnEffort.addAll(stocks);
  }

  Reading reading(String shape, boolean nests, List<Column> columns, Reading.Rows rows) {
    Set<Reading.Trait> traits =
        EnumSet.of(holding == Holding.EFFORT ? Reading.Trait.LAST : Reading.Trait.PLAIN);
    if (nests) {
      traits.add(Reading.Trait.NESTS);
    }
    String layout = holding == Holding.LANDINGS ? shape : Cells.text(holding) + " in " + shape;
    return new Reading(
        layout, areCatch() ? InputKinds.LANDINGS : InputKinds.SERIES, traits, columns, rows);
  }

  void start(Statements out) throws BadInput {
    if (holding != Holding.EFFORT) {
      return;
    }
    for (Landing landing : out.beside(Landing.class)) {
      Double tonnes = landing.getTonnes();
      if (tonnes != null && landing.getType() == CatchType.LANDED) {
        catches
            .computeIfAbsent(landing.getStock(), stock -> new HashMap<>())
            .merge(landing.getYear(), BigDecimal.valueOf(tonnes), BigDecimal::add);
      }
    }
    if (catches.isEmpty()) {
      throw new BadInput(
          RejectionCause.MISSING_FIELD,
          "this is taken for effort, which needs the table of catch with it; give both together, or"
              + " if this is the catch, say so with --holds landings");
    }
    out.remark("catch over effort is read as a relative index");
  }

  /**
   * States one figure.
   *
   * @param cells the year, and whose it is
   * @param unit for a row that names none
   */
  void state(Map<String, String> cells, String figure, String unit, Statements out) {
    if (!unit.isEmpty() && cells.getOrDefault("unit", "").isEmpty()) {
      cells.put("unit", unit);
    }
    if (areCatch()) {
      if (holding == Holding.DISCARDS) {
        cells.put("type", "discarded");
      }
      cells.put("tonnes", figure);
      out.add(InputKinds.LANDINGS, cells);
      return;
    }
    if (cells.getOrDefault("stock", "").isEmpty() && cells.containsKey("species")) {
      cells.put("stock", cells.get("species") + "-" + cells.get("area"));
    }
    if (holding != Holding.EFFORT) {
      observe(cells, index, figure, out);
      return;
    }
    try {
      divide(cells, figure, out);
    } catch (BadInput e) {
      out.reject(e);
    }
  }

  private void observe(Map<String, String> cells, String name, String value, Statements out) {
    cells.put("index", name);
    cells.put("kind", holding == Holding.BIOMASS ? "biomass" : "relative");
    cells.put("value", value);
    out.add(InputKinds.SERIES, cells);
  }

  private void divide(Map<String, String> cells, String figure, Statements out) throws BadInput {
    Row row = new Row(Map.of("effort", figure, "year", cells.getOrDefault("year", "")), out.mark());
    int year = row.year("year");
    BigDecimal effort = row.decimal("effort");
    if (effort != null && effort.signum() < 0) {
      throw new BadInput(
          RejectionCause.NEGATIVE_AMOUNT, "effort " + BadInput.quote(figure) + " is negative");
    }
    String named = Normalizer.normalize(cells.getOrDefault("stock", ""), Normalizer.Form.NFC);
    boolean all = named.equalsIgnoreCase(ALL);
    if (!all && !catches.containsKey(named)) {
      out.remark("no catch was given for the effort of " + BadInput.quote(named));
    }
    out.skip("a year without both catch and effort");
    for (String stock : all ? catches.keySet() : Set.of(named)) {
      BigDecimal tonnes = catches.getOrDefault(stock, Map.of()).get(year);
      if (tonnes != null
          && effort != null
          && effort.signum() > 0
          && !(all && withOwnEffort.contains(stock))) {
        String value = out.mark().respell(tonnes.divide(effort, MathContext.DECIMAL64).toString());
        observe(
            new HashMap<>(Map.of("stock", stock, "year", Integer.toString(year))),
            "catch per effort",
            value,
            out);
      }
    }
  }
}
