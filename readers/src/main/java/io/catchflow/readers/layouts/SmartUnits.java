package io.catchflow.readers.layouts;

import io.catchflow.processors.cells.Row;
import io.catchflow.processors.refusal.BadInput;
import java.math.BigDecimal;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The weights of NOAA's Stock SMART, where "mt" is always a metric ton. */
final class SmartUnits {
  private static final Pattern WEIGHT =
      Pattern.compile(
          "(thousands?|1000s?|millions?)?(?:of)?(metrictons?|mt|tonnes|pounds|lbs?|kilograms|kg)"
              + "(x1000)?");
  private static final BigDecimal POUND = new BigDecimal("0.00045359237");

  private SmartUnits() {}

  /** The tonnes in one of the unit; empty if it is no weight, or is not known. */
  static Optional<BigDecimal> tonnesIn(String unit) {
    Matcher weight = WEIGHT.matcher(Header.key(unit));
    if (!weight.matches()) {
      return Optional.empty();
    }
    String times = Objects.requireNonNullElse(weight.group(1), "");
    int power =
        (times.isEmpty() ? 0 : times.startsWith("m") ? 6 : 3) + (weight.group(3) == null ? 0 : 3);
    BigDecimal one =
        switch (weight.group(2).charAt(0)) {
          case 'p', 'l' -> POUND;
          case 'k' -> BigDecimal.ONE.movePointLeft(3);
          default -> BigDecimal.ONE;
        };
    return Optional.of(one.movePointRight(power));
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
