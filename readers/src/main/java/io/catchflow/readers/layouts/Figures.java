package io.catchflow.readers.layouts;

import io.catchflow.processors.cells.Cells;
import io.catchflow.processors.cells.MassUnit;
import io.catchflow.processors.kinds.InputKinds;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.readers.mapping.Holding;
import io.catchflow.schemas.Landing;
import io.catchflow.schemas.RejectionCause;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** States a plain table's figures as what they are: catch, effort, an index or biomass. */
final class Figures {
  /** SOFIA-TAF's name for a column or row that covers every stock. */
  static final String ALL = "All";

  private final Holding holding;
  private final String index;
  private final Set<String> fished = new TreeSet<>();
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

  void start(Statements out) {
    if (holding == Holding.EFFORT) {
      out.beside(Landing.class).forEach(landing -> fished.add(landing.getStock()));
    }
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
    if (holding != Holding.EFFORT || !cells.getOrDefault("stock", "").equalsIgnoreCase(ALL)) {
      observe(cells, figure, out);
    } else if (fished.isEmpty()) {
      out.reject(
          new BadInput(
              RejectionCause.MISSING_FIELD,
              "effort for All needs the table of catch with it; give both together, or if this is"
                  + " the catch, say so with --holds landings"));
    } else {
      out.skip("effort for All, where every stock has its own");
      for (String stock : fished) {
        if (!withOwnEffort.contains(stock)) {
          Map<String, String> own = new HashMap<>(cells);
          own.put("stock", stock);
          observe(own, figure, out);
        }
      }
    }
  }

  private void observe(Map<String, String> cells, String value, Statements out) {
    cells.put("index", index);
    cells.put(
        "kind",
        holding == Holding.EFFORT ? "effort" : holding == Holding.BIOMASS ? "biomass" : "relative");
    cells.put("value", value);
    out.add(InputKinds.SERIES, cells);
  }
}
