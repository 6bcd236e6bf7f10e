package io.catchflow.processors.kinds;

import io.catchflow.models.production.ShapeConfiguration;
import io.catchflow.models.production.ShapePriors;
import io.catchflow.processors.cells.Row;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.schemas.RejectionCause;
import io.catchflow.schemas.internal.NumberRow;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/**
 * The table that {@code catchflow shape-priors} writes. A row becomes the options by which {@link
 * ShapePriors} finds it.
 */
final class ShapeTermKind extends SideTableKind<NumberRow> {
  private static final List<String> REQUIRED =
      List.of("configuration", "term", "coefficient", "sd_log_shape");

  ShapeTermKind() {
    super(
        NumberRow.class,
        "configuration",
        List.of("configuration", "term"),
        List.of("coefficient", "sd_log_shape", "se", "centre_lmax_cm"));
  }

  @Override
  public String name() {
    return "shape priors";
  }

  @Override
  public String signature() {
    return String.join(", ", REQUIRED);
  }

  @Override
  public boolean matches(Set<String> header) {
    return REQUIRED.stream().map(InputKind::simplify).allMatch(header::contains);
  }

  @Override
  public NumberRow parse(Row row) throws BadInput {
    ShapeConfiguration configuration =
        Arrays.stream(ShapeConfiguration.values())
            .filter(known -> row.says("configuration", known.label()))
            .findAny()
            .orElseThrow(
                () -> row.badValue("configuration", "is not pooled, order, length or both"));
    String term =
        configuration.terms().stream()
            .filter(known -> row.says("term", known))
            .findAny()
            .orElseThrow(
                () ->
                    row.badValue(
                        "term", "is not one of " + String.join(", ", configuration.terms())));
    boolean slope = term.equals(ShapeConfiguration.SLOPE_TERM);
    // A mean of ln n lies from ln 0.1 to ln 40.
    double coefficient = required(row, "coefficient", slope ? -5 : -2.31, slope ? 5 : 3.69);
    double sd = slope ? 0 : required(row, "sd_log_shape", 0.1, 3);
    double error = Objects.requireNonNullElse(row.number("se", 0, 1e6), 0.0);
    Double centreCm = row.number("centre_lmax_cm", 0.01, 10_000);
    return new NumberRow(
        new ShapePriors.Term(
                configuration, term, coefficient, StrictMath.hypot(sd, error), centreCm)
            .options());
  }

  private static double required(Row row, String column, double min, double max) throws BadInput {
    Double value = row.number(column, min, max);
    if (value == null) {
      throw new BadInput(RejectionCause.MISSING_FIELD, column + " is needed");
    }
    return value;
  }

  /**
   * The last of a row's keys is one that every row has, and it names the configuration and term.
   */
  @Override
  public String identity(NumberRow record) {
    return Collections.max(record.getCells().keySet());
  }
}
