package io.catchflow.studies.diagnosis;

import static io.catchflow.studies.diagnosis.Plots.points;

import io.catchflow.models.likelihood.Funnel;
import io.catchflow.models.likelihood.Funnel.Window;
import io.catchflow.models.likelihood.ResponseSurface;
import io.catchflow.models.likelihood.ResponseSurface.Node;
import io.catchflow.models.likelihood.ResponseSurface.Slice;
import io.catchflow.models.production.ProductionCurve;
import io.catchflow.models.status.FitContext;
import io.catchflow.models.stock.Stock;
import io.catchflow.studies.chart.Axis;
import io.catchflow.studies.chart.Chart;
import io.catchflow.studies.chart.Point;
import io.catchflow.studies.output.NumberTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** What the data alone can settle: the response surface and the funnel, both by least squares. */
record SurfaceSections(DiagnosisReport report, Stock stock, FitContext context) {
  void add() {
    NumberTable nodes =
        report.table("response-surface.csv", "bmsy", "fmsy", "sum_of_squares", "inside");
    NumberTable edges = report.table("confidence-region.csv", "fmsy", "bmsy_low", "bmsy_high");
    ResponseSurface.of(stock, context)
        .ifPresent(
            surface -> {
              surface
                  .region()
                  .forEach(s -> edges.add(s.fmsy(), s.lowBmsyTonnes(), s.highBmsyTonnes()));
              surface(surface, nodes);
            });
    funnel(Funnel.of(stock, context));
  }

  private void surface(ResponseSurface surface, NumberTable table) {
    surface
        .nodes()
        .forEach(
            node -> table.add(node.bmsyTonnes(), node.fmsy(), node.objective(), node.inside()));
    report.section(
        "Response surface",
        "The pairs of Bmsy and Fmsy that fit by least squares, without priors. A long ridge means"
            + " that the data know their product, MSY, better than either. Dots are within three"
            + " times the region's sum of squares.");
    Chart chart = new Chart("Bmsy against Fmsy", Axis.log("Fmsy"), Axis.log("Bmsy, tonnes"));
    List<Node> near =
        surface.nodes().stream().filter(n -> n.objective() <= 3 * surface.threshold()).toList();
    points(near, Node::fmsy, Node::bmsyTonnes).forEach(point -> chart.circle("", point, 0.4, true));
    List<Point> low = points(surface.region(), Slice::fmsy, Slice::lowBmsyTonnes);
    List<Point> high = points(surface.region(), Slice::fmsy, Slice::highBmsyTonnes);
    String region = "95% confidence region";
    chart.band(region, low, high).line(region, low).line(region, high);
    chart.circle(
        "best fit", new Point(surface.best().fmsy(), surface.best().bmsyTonnes()), 4, true);
    report.show(page -> page.chart(chart));
  }

  private void funnel(List<Window> windows) {
    NumberTable table =
        report.table("funnel.csv", "first_year", "last_year", "bmsy", "fmsy", "msy", "failure");
    NumberTable byLength =
        report.table(
            "funnel-by-length.csv",
            "years",
            "windows",
            "failure_rate",
            "bmsy_min",
            "bmsy_max",
            "fmsy_min",
            "fmsy_max");
    for (Window w : windows) {
      table.add(
          w.firstYear(),
          w.lastYear(),
          of(w, ProductionCurve::bmsyTonnes),
          of(w, ProductionCurve::fmsy),
          of(w, ProductionCurve::msyTonnes),
          w.failure());
    }
    List<Point> failures = new ArrayList<>();
    Map<Integer, List<Window>> lengths =
        windows.stream()
            .collect(Collectors.groupingBy(Window::length, TreeMap::new, Collectors.toList()));
    lengths.forEach(
        (length, same) -> {
          List<ProductionCurve> curves =
              same.stream().map(Window::curve).filter(Objects::nonNull).toList();
          var bmsy = curves.stream().mapToDouble(ProductionCurve::bmsyTonnes).summaryStatistics();
          var fmsy = curves.stream().mapToDouble(ProductionCurve::fmsy).summaryStatistics();
          double failed = 1 - (double) curves.size() / same.size();
          byLength.add(
              length,
              same.size(),
              failed,
              bmsy.getMin(),
              bmsy.getMax(),
              fmsy.getMin(),
              fmsy.getMax());
          failures.add(new Point(length, failed));
        });
    if (windows.isEmpty()) {
      return;
    }
    report.section(
        "Funnel",
        "Least-squares refits on every run of years. Estimates that still spread at the longest"
            + " runs have not settled.");
    Axis years = Axis.linear("years in the window");
    Chart bmsy =
        new Chart("Bmsy by window", years, Axis.log("tonnes"))
            .dots("", points(windows, Window::length, w -> of(w, ProductionCurve::bmsyTonnes)));
    Chart fmsy =
        new Chart("Fmsy by window", years, Axis.log("per year"))
            .dots("", points(windows, Window::length, w -> of(w, ProductionCurve::fmsy)));
    Chart failing =
        new Chart("Refits that failed", years, Axis.fromZero("share").including(1))
            .line("", failures);
    report.show(page -> page.chart(bmsy).chart(fmsy).chart(failing));
  }

  private static double of(Window window, ToDoubleFunction<ProductionCurve> quantity) {
    return window.curve() == null ? Double.NaN : quantity.applyAsDouble(window.curve());
  }
}
