package io.catchflow.readers.layouts;

import io.catchflow.processors.cells.Row;
import io.catchflow.processors.refusal.BadInput;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Map;

/** What the layouts of assessments share in reading B/Bmsy and F/Fmsy. */
final class StatedRatios {
  private static final MathContext DIGITS = new MathContext(12);

  private StatedRatios() {}

  /**
   * Whether a publisher's words say that a figure is already divided by the reference point, as
   * "B/Bmsy", "SSB/SSBmsy" and "F relative to Fmsy" do. A trigger is never that point.
   */
  static boolean isRelativeTo(String point, String description) {
    String key = Header.key(description);
    return key.contains(point) && !key.startsWith(point) && !key.contains("trigger");
  }

  /** A cell over a reference point. Empty stays empty. */
  static String divided(String name, String cell, BigDecimal by, Statements out) throws BadInput {
    BigDecimal figure = new Row(Map.of(name, cell), out.mark()).decimal(name);
    return figure == null ? "" : written(figure.divide(by, DIGITS));
  }

  /** With an exponent, since 1.234 could be taken to have a thousands separator. */
  static String written(BigDecimal figure) {
    return figure.unscaledValue() + "e" + -figure.scale();
  }
}
