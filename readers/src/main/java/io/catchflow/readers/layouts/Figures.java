package io.catchflow.readers.layouts;

import io.catchflow.processors.cells.AreaCodes;
import io.catchflow.processors.cells.Cells;
import io.catchflow.processors.cells.MassUnit;
import io.catchflow.processors.cells.Row;
import io.catchflow.processors.kinds.InputKinds;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.readers.mapping.Holding;
import io.catchflow.schemas.Landing;
import io.catchflow.schemas.RejectionCause;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** States a plain table's figures as what they are: catch, effort, an index or biomass. */
final class Figures {
  /** SOFIA-TAF's name for a column or row that covers every stock. */
  static final String ALL = "All";

  private final Holding holding;
  private final KeyColumns keys;
  private final String unit;
  private final Set<String> fished = new TreeSet<>();

  /** Takes the unit in the figures' heading. */
  Figures(Header header, KeyColumns keys, Holding holding, String unit) throws BadInput {
    this.holding = holding;
    this.keys = keys;
    this.unit = areCatch() || holding == Holding.BIOMASS ? keys.unit(header, unit, areCatch()) : "";
  }

  static boolean isCatch(Holding holding) {
    return holding == Holding.LANDINGS || holding == Holding.DISCARDS;
  }

  static Reading reading(
      Holding holding,
      String shape,
      Set<Reading.Trait> more,
      List<Column> columns,
      Reading.Rows rows) {
    Set<Reading.Trait> traits =
        EnumSet.of(
            isCatch(holding)
                ? Reading.Trait.PLAIN
                : holding == Holding.CV ? Reading.Trait.LENDS : Reading.Trait.LAST);
    traits.addAll(more);
    String layout =
        holding == Holding.CV
            ? "the errors of the indices in another table"
            : holding == Holding.LANDINGS ? shape : Cells.text(holding) + " in " + shape;
    return new Reading(
        layout, isCatch(holding) ? InputKinds.LANDINGS : InputKinds.SERIES, traits, columns, rows);
  }

  boolean areCatch() {
    return isCatch(holding);
  }

  Holding holding() {
    return holding;
  }

  /** Tells of a unit other than tonnes that was found outside the rows. */
  void remarkOnUnit(Statements out) {
    if (!unit.isEmpty() && !MassUnit.isTonnes(unit)) {
      out.remark("the figures are read in " + BadInput.quote(unit));
    }
  }

  /** Names the stocks that effort for All is of. */
  void cover(Collection<String> stocks) {
    fished.addAll(stocks);
  }

  /**
   * States one figure of a row.
   *
   * @param cells the year, and whose it is
   */
  void state(Map<String, String> cells, String figure, List<String> row, Statements out) {
    try {
      if (areCatch()) {
        stateCatch(cells, figure, row, out);
      } else {
        observe(cells, figure, row, out);
      }
    } catch (BadInput e) {
      out.reject(e, cells);
    }
  }

  private void stateCatch(
      Map<String, String> cells, String figure, List<String> row, Statements out) throws BadInput {
    String stated =
        Row.isNoValue(figure) && !keys.units().counts(row) ? "" : keys.units().of(row, true, unit);
    cells.put("unit", stated);
    if (holding == Holding.DISCARDS) {
      cells.put("type", "discarded");
    }
    if (!keys.areOwn() && MassUnit.isCount(stated)) {
      out.skip(Reasons.COUNTS);
    } else if (keys.symbols().exists() || cells.containsKey(Symbols.APART)) {
      Symbols.FAO.state(
          cells, figure, cells.getOrDefault(Symbols.APART, keys.symbols().of(row)), out);
    } else {
      cells.put("tonnes", figure);
      out.add(InputKinds.LANDINGS, cells);
    }
  }

  private void observe(Map<String, String> cells, String figure, List<String> row, Statements out)
      throws BadInput {
    if (cells.getOrDefault("stock", "").isEmpty() && !cells.getOrDefault("species", "").isEmpty()) {
      cells.put("stock", cells.get("species") + "-" + AreaCodes.id(cells.getOrDefault("area", "")));
    }
    cells.putIfAbsent("index", Cells.text(holding));
    cells.put("kind", holding == Holding.INDEX ? "relative" : Cells.text(holding));
    cells.put("value", figure);
    if (holding == Holding.BIOMASS) {
      cells.put("unit", keys.units().of(row, false, unit));
    }
    if (holding != Holding.EFFORT || !cells.getOrDefault("stock", "").equalsIgnoreCase(ALL)) {
      out.add(InputKinds.SERIES, cells);
      return;
    } else if (fished.isEmpty() && out.beside(Landing.class).isEmpty()) {
      throw new BadInput(
          RejectionCause.MISSING_FIELD,
          "effort for All needs the table of catch with it; give both together, or if this is the"
              + " catch, say so with --holds landings");
    }
    out.skip("effort for All, where every stock has its own");
    for (String stock : fished) {
      Map<String, String> own = new HashMap<>(cells);
      own.put("stock", stock);
      out.add(InputKinds.SERIES, own);
    }
  }

  /** The stocks in the tables of catch that belong with this one. */
  static Set<String> stocksBeside(Statements out) {
    return out.beside(Landing.class).stream()
        .map(Landing::getStock)
        .collect(Collectors.toCollection(TreeSet::new));
  }
}
