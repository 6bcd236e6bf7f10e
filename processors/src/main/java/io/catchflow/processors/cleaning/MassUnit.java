package io.catchflow.processors.cleaning;

import io.catchflow.schemas.RejectionCause;
import java.math.BigDecimal;

/** The units in which a catch may be given. */
final class MassUnit {
  private static final BigDecimal KILOGRAM = new BigDecimal("0.001");
  private static final BigDecimal POUND = new BigDecimal("0.00045359237");
  private static final BigDecimal THOUSAND_TONNES = new BigDecimal("1000");

  private MassUnit() {}

  /**
   * The tonnes in one of the row's unit. "Tons" may be short, long or metric, and "Mt" a metric ton
   * or a megatonne, so neither is guessed.
   */
  static BigDecimal tonnesIn(Row row) throws BadInput {
    return switch (row.word("unit")) {
      case "", "t", "tonne", "tonnes", "metric ton", "metric tons" -> BigDecimal.ONE;
      case "kg", "kgs", "kilogram", "kilograms" -> KILOGRAM;
      case "lb", "lbs", "pound", "pounds" -> POUND;
      case "thousand t", "thousand tonnes", "1000 t", "1000t", "kt" -> THOUSAND_TONNES;
      default ->
          throw row.fault(
              RejectionCause.UNKNOWN_UNIT, "unit", "is not known; use t, kg, lb or thousand t");
    };
  }
}
