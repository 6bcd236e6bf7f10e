package io.catchflow.readers.layouts;

import io.catchflow.processors.cells.MassUnit;
import io.catchflow.processors.cells.Row;
import io.catchflow.processors.refusal.BadInput;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The weights of NOAA's Stock SMART, where "mt" is always a metric ton. */
final class SmartUnits {
  private SmartUnits() {}

  /** The tonnes in one of the unit; empty if it is no weight, or is not known. */
  static Optional<BigDecimal> tonnesIn(String unit) {
    return MassUnit.tonnes(unit.toLowerCase(Locale.ROOT));
  }

  /** A cell in tonnes; empty if it is, or if its unit is no weight. */
  static String tonnes(String name, String cell, String unit, Statements out) throws BadInput {
    Optional<BigDecimal> scale = tonnesIn(unit);
    BigDecimal figure = new Row(Map.of(name, cell), out.mark()).decimal(name);
    return figure == null || scale.isEmpty()
        ? ""
        : StatedRatios.written(figure.multiply(scale.get()));
  }
}
