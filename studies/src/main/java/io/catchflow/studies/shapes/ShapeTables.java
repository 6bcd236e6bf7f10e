package io.catchflow.studies.shapes;

import io.catchflow.models.likelihood.ShapeFit;
import io.catchflow.models.production.ProductionCurve;
import io.catchflow.models.production.ShapeConfiguration;
import io.catchflow.studies.output.NumberTable;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The meta-analysis as tables. */
final class ShapeTables {
  private ShapeTables() {}

  /** Every coefficient, in the layout that {@code --shape-priors} reads. */
  static NumberTable priors(List<ShapeFit> fits) {
    NumberTable table =
        new NumberTable(
            "configuration",
            "term",
            "coefficient",
            "sd_log_shape",
            "bmsy_over_k",
            "se",
            "stocks",
            "centre_lmax_cm",
            "bmsy_over_k_sd",
            "bmsy_over_k_se",
            "bmsy_over_k_predictive_sd",
            "shape",
            "shape_sd",
            "shape_se",
            "shape_predictive_sd");
    for (ShapeFit fit : fits) {
      String label = fit.configuration().label();
      for (ShapeFit.Group group : fit.groups()) {
        ShapeFit.Derived ratio = group.bmsyOverK();
        ShapeFit.Derived shape = group.shape();
        table.add(
            label,
            group.name(),
            group.logShape().value(),
            fit.sd().value(),
            ratio.value(),
            group.logShape().standardError(),
            group.stocks(),
            group.centreLmaxCm(),
            ratio.sd(),
            ratio.standardError(),
            ratio.predictiveSd(),
            shape.value(),
            shape.sd(),
            shape.standardError(),
            shape.predictiveSd());
      }
      ShapeFit.Coefficient slope = fit.slope();
      if (slope != null) {
        @Nullable Object[] cells = {
          label,
          ShapeConfiguration.SLOPE_TERM,
          slope.value(),
          fit.sd().value(),
          null,
          slope.standardError()
        };
        table.add(Arrays.copyOf(cells, table.header().size()));
      }
    }
    return table;
  }

  static NumberTable configurations(List<ShapeFit> fits) {
    NumberTable table =
        new NumberTable(
            "configuration",
            "log_likelihood",
            "parameters",
            "aic",
            "delta_aic",
            "sd_log_shape",
            "sd_log_shape_se",
            "converged");
    for (ShapeFit fit : fits) {
      // Six digits of a likelihood over thousands of years would hide the differences.
      table.add(
          fit.configuration().label(),
          thousandths(fit.logLikelihood()),
          fit.parameters(),
          thousandths(fit.aic()),
          deltaAic(fit, fits),
          fit.sd().value(),
          fit.sd().standardError(),
          fit.converged());
    }
    return table;
  }

  private static BigDecimal thousandths(double value) {
    return BigDecimal.valueOf(Math.round(value * 1000), 3);
  }

  private static double deltaAic(ShapeFit fit, List<ShapeFit> fits) {
    return fit.aic() - fits.stream().mapToDouble(ShapeFit::aic).min().orElseThrow();
  }

  static NumberTable stocks(List<ShapeFit> fits) {
    NumberTable table =
        new NumberTable(
            "configuration",
            "stock",
            "group",
            "bmsy_over_k",
            "bmsy_over_k_low",
            "bmsy_over_k_high",
            "shape",
            "shape_low",
            "shape_high",
            "k",
            "msy",
            "process_sd",
            "on_bound");
    for (ShapeFit fit : fits) {
      for (ShapeFit.StockShape stock : fit.stocks()) {
        table.add(
            fit.configuration().label(),
            stock.id(),
            stock.group(),
            ProductionCurve.peakDepletion(stock.shape()),
            ProductionCurve.peakDepletion(stock.lowShape()),
            ProductionCurve.peakDepletion(stock.highShape()),
            stock.shape(),
            stock.lowShape(),
            stock.highShape(),
            stock.capacityTonnes(),
            stock.msyTonnes(),
            stock.processSd(),
            String.join("; ", stock.onBound()));
      }
    }
    return table;
  }

  static NumberTable leftOut(Map<String, String> reasons) {
    NumberTable table = new NumberTable("stock", "reason");
    reasons.forEach((stock, reason) -> table.add(stock, reason));
    return table;
  }

  /** The comparison of configurations for a reader, under its header. */
  static List<List<String>> comparison(List<ShapeFit> fits) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("configuration", "delta AIC", "SD of ln n", "length slope", "SE"));
    for (ShapeFit fit : fits) {
      ShapeFit.Coefficient slope = fit.slope();
      rows.add(
          List.of(
              fit.configuration().label(),
              String.format(Locale.ROOT, "%.1f", deltaAic(fit, fits)),
              fixed(fit.sd().value()),
              fixed(slope == null ? null : slope.value()),
              fixed(slope == null ? null : slope.standardError())));
    }
    return rows;
  }

  /** One quantity for a reader, pooled and by order, under its header. */
  static List<List<String>> byGroup(
      List<ShapeFit> fits, String name, Function<ShapeFit.Group, ShapeFit.Derived> quantity) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("group", "stocks", name, "SD", "SE", "predictive SD"));
    for (ShapeFit.Group group : groupsWithoutLength(fits)) {
      ShapeFit.Derived derived = quantity.apply(group);
      rows.add(
          List.of(
              group.name(),
              Integer.toString(group.stocks()),
              fixed(derived.value()),
              fixed(derived.sd()),
              fixed(derived.standardError()),
              fixed(derived.predictiveSd())));
    }
    return rows;
  }

  static List<ShapeFit.Group> groupsWithoutLength(List<ShapeFit> fits) {
    return fits.stream()
        .filter(fit -> !fit.configuration().byLength())
        .flatMap(fit -> fit.groups().stream())
        .toList();
  }

  private static String fixed(@Nullable Double value) {
    return value == null ? "" : String.format(Locale.ROOT, "%.3f", value);
  }
}
