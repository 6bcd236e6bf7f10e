package io.catchflow.studies.shapes;

import io.catchflow.models.likelihood.ShapeFit;
import io.catchflow.models.production.ProductionCurve;
import io.catchflow.models.stock.Stock;
import io.catchflow.studies.chart.Axis;
import io.catchflow.studies.chart.Chart;
import io.catchflow.studies.chart.Point;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** The meta-analysis as charts. */
final class ShapePlots {
  private static final int CURVE_POINTS = 100;

  private ShapePlots() {}

  /** Each group's curve at its mean shape. */
  static Chart curves(List<ShapeFit.Group> groups) {
    Chart chart =
        new Chart(
            "Production at each group's shape",
            Axis.fromZero("B/K"),
            Axis.fromZero("production / MSY"));
    for (ShapeFit.Group group : groups) {
      ProductionCurve curve = new ProductionCurve(1, 1, group.shape().value());
      chart.line(
          group.name(),
          IntStream.rangeClosed(0, CURVE_POINTS)
              .mapToDouble(i -> (double) i / CURVE_POINTS)
              .mapToObj(p -> new Point(p, curve.surplusTonnes(p)))
              .toList());
    }
    return chart;
  }

  /** The conditional interval of each of a group's stocks, from the lowest mode. */
  static Chart intervals(ShapeFit fit, ShapeFit.Group group) {
    Chart chart =
        new Chart(
            group.name(), Axis.linear("Bmsy/K").including(0, 1), Axis.fromZero("stock, by rank"));
    List<ShapeFit.StockShape> stocks =
        fit.stocks().stream()
            .filter(stock -> stock.group().equals(group.name()))
            .sorted(Comparator.comparingDouble(ShapeFit.StockShape::shape))
            .toList();
    for (int i = 0; i < stocks.size(); i++) {
      ShapeFit.StockShape stock = stocks.get(i);
      chart
          .line("", List.of(peak(stock.lowShape(), i + 1), peak(stock.highShape(), i + 1)))
          .dots("stock's mode", List.of(peak(stock.shape(), i + 1)));
    }
    return chart.upright("group's mean", group.bmsyOverK().value());
  }

  private static Point peak(double shape, int rank) {
    return new Point(ProductionCurve.peakDepletion(shape), rank);
  }

  /** Stocks' modes against their lengths, with each group's fitted line over its own lengths. */
  static Chart lengths(ShapeFit fit, double slope, Map<String, Stock> stocks) {
    Chart chart =
        new Chart(
            fit.configuration().byOrder() ? "By length within each order" : "By length",
            Axis.log("Lmax (cm)"),
            Axis.fromZero("Bmsy/K"));
    for (ShapeFit.Group group : fit.groups()) {
      Double centreCm = group.centreLmaxCm();
      List<Point> modes = new ArrayList<>();
      List<Point> fitted = new ArrayList<>();
      for (ShapeFit.StockShape stock : fit.stocks()) {
        Double lmaxCm = Objects.requireNonNull(stocks.get(stock.id())).traits().lmaxCm();
        boolean member = !fit.configuration().byOrder() || stock.group().equals(group.name());
        if (member && lmaxCm != null && centreCm != null) {
          double shape = group.shape().value() * Math.pow(lmaxCm / centreCm, slope);
          modes.add(new Point(lmaxCm, ProductionCurve.peakDepletion(stock.shape())));
          fitted.add(new Point(lmaxCm, ProductionCurve.peakDepletion(shape)));
        }
      }
      fitted.sort(Comparator.comparingDouble(Point::x));
      chart.dots(group.name(), modes).line(group.name(), fitted);
    }
    return chart;
  }
}
