package io.catchflow.benchmarks.methods;

import io.catchflow.benchmarks.methods.References.JagsRun;
import io.catchflow.benchmarks.methods.TimedFits.Fit;
import io.catchflow.models.status.Outcome;
import io.catchflow.models.stock.Stock;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** Measures one row of {@code benchmarks/run methods}, and ends with status 1 on a miss. */
public final class MethodTargets {
  private static final String[] CATCH_ALONE = {"landings.csv", "stocks.csv"};
  private static final int COMSIR_DRAWS = 1000;

  /** A chain's effective draws a second vary severalfold from seed to seed. */
  private static final int SEEDS_AGAINST_JAGS = 15;

  private final References references;
  private final Path assessed;
  private final Path classic;
  private final Path indices;

  private MethodTargets(Path shared, Path work) {
    references = new References(shared, work);
    assessed = shared.resolve("data/assessed");
    classic = shared.resolve("data/classic");
    indices = shared.resolve("data/indices");
  }

  /** Takes the row, the folder of validation data, the C loop's source, and a folder to work in. */
  public static void main(String[] args) throws IOException, InterruptedException {
    String row = args[0];
    Path work = Path.of(args[3]);
    MethodTargets targets = new MethodTargets(Path.of(args[1]), work);
    System.out.println(row);
    List<Measurement> figures =
        switch (row) {
          case "kernel" -> kernel(Path.of(args[2]), work);
          case "ensemble" -> targets.ensemble();
          case "cmsy" -> targets.cmsy();
          case "comsir" -> targets.comsir();
          case "sscom" -> targets.againstJags(row, 50, targets.assessed, CATCH_ALONE);
          case "bayes-schaefer" ->
              targets.againstJags(row, 20, targets.classic, "landings.csv", "cpue.csv");
          case "bayes-pella" -> targets.bayesPella();
          default -> throw new IllegalArgumentException("no such row: " + row);
        };
    figures.forEach(figure -> System.out.println(figure.line()));
    System.exit(figures.stream().allMatch(Measurement::met) ? 0 : 1);
  }

  private static List<Measurement> kernel(Path source, Path work)
      throws IOException, InterruptedException {
    return List.of(
        Measurement.atMost("time over that of C", new KernelRace().ratio(source, work), 3));
  }

  private List<Measurement> ensemble() throws IOException {
    SortedMap<String, Stock> alone = TimedFits.read(assessed, CATCH_ALONE);
    SortedMap<String, Stock> surveyed =
        TimedFits.read(indices, "landings.csv", "stocks.csv", "series.csv");
    double[] aloneMillis = millisByStock(TimedFits.of("ensemble", Map.of(), alone, 3), 0);
    double[] surveyedMillis = millisByStock(TimedFits.of("ensemble", Map.of(), surveyed, 3), 0);
    return List.of(
        Measurement.atMost("ms from catch alone, median", Measurement.median(aloneMillis), 5),
        Measurement.atMost("ms with surveys, median", Measurement.median(surveyedMillis), 25));
  }

  private List<Measurement> cmsy() throws IOException, InterruptedException {
    int seeds = 5;
    var fits = TimedFits.of("cmsy", Map.of(), TimedFits.read(assessed, CATCH_ALONE), seeds);
    int mismatches = 0;
    for (int run = 0; run < seeds; run++) {
      Map<String, Outcome> outcomes = new TreeMap<>();
      for (Map.Entry<String, List<Fit>> stock : fits.entrySet()) {
        outcomes.put(stock.getKey(), stock.getValue().get(run).outcome());
      }
      mismatches += references.match("cmsy", outcomes) ? 0 : 1;
    }
    double[] millis = millisByStock(fits, 0);
    return List.of(
        Measurement.atMost("seeds whose fits miss the reference posteriors", mismatches, 0),
        Measurement.atMost("ms a stock, median", Measurement.median(millis), 5),
        Measurement.atMost(
            "ms of the slowest stock", Arrays.stream(millis).max().orElseThrow(), 100));
  }

  private List<Measurement> comsir() throws IOException {
    SortedMap<String, Stock> stocks = TimedFits.read(assessed, CATCH_ALONE);
    Map<String, Double> options = Map.of("comsir.draws", (double) COMSIR_DRAWS);
    double[] millis = millisByStock(TimedFits.of("comsir", options, stocks, 3), COMSIR_DRAWS);
    Measurement.detail("with the default comsir.draws:");
    millisByStock(TimedFits.of("comsir", Map.of(), stocks, 1), COMSIR_DRAWS);
    return List.of(
        Measurement.atMost("ms to 1,000 effective draws, median", Measurement.median(millis), 30));
  }

  private List<Measurement> bayesPella() throws IOException {
    SortedMap<String, Stock> stocks =
        TimedFits.read(assessed, "landings.csv", "stocks.csv", "survey.csv");
    stocks.values().removeIf(stock -> stock.indices().isEmpty());
    double[] millis = millisByStock(TimedFits.of("bayes-pella", Map.of(), stocks, 3), 0);
    return List.of(
        Measurement.atMost("ms to a converged fit, median", Measurement.median(millis), 250));
  }

  /**
   * Each stock's median time to an estimate with so many effective draws, which may be infinite.
   */
  private static double[] millisByStock(Map<String, List<Fit>> fits, int draws) {
    double[] millis =
        fits.values().stream()
            .map(runs -> runs.stream().mapToDouble(fit -> fit.millisTo(draws)).toArray())
            .mapToDouble(Measurement::median)
            .toArray();
    var answered = Arrays.stream(millis).filter(Double::isFinite).summaryStatistics();
    Measurement.detail(
        "%d of %d stocks answered; ms: median %.1f, mean %.1f, most %.1f",
        answered.getCount(),
        millis.length,
        Measurement.median(millis),
        answered.getAverage(),
        answered.getMax());
    return millis;
  }

  /**
   * Catchflow's count is the least of the final status's and every parameter's, so it can only
   * understate. A fit without an estimate adds its time and no draws.
   */
  private List<Measurement> againstJags(String method, int target, Path data, String... files)
      throws IOException, InterruptedException {
    SortedMap<String, Stock> stocks = TimedFits.read(data, files);
    List<String> wanted = references.stocks(method);
    stocks.keySet().retainAll(wanted);
    if (wanted.isEmpty() || stocks.size() < wanted.size()) {
      throw new IOException("%s must hold %s's references, %s".formatted(data, method, wanted));
    }
    double logRatios = 0;
    for (var stock : TimedFits.of(method, Map.of(), stocks, SEEDS_AGAINST_JAGS).entrySet()) {
      double draws = stock.getValue().stream().mapToDouble(Fit::effectiveDraws).sum();
      double seconds = stock.getValue().stream().mapToDouble(Fit::millis).sum() / 1000;
      JagsRun jags = references.runJags(data, method, stock.getKey());
      double ratio = draws / seconds / jags.drawsPerSecond();
      Measurement.detail(
          "%s: %.0f effective draws a second; JAGS %.1f (%.0f in %.0f s); %.0f times",
          stock.getKey(),
          draws / seconds,
          jags.drawsPerSecond(),
          jags.effectiveDraws(),
          jags.cpuSeconds(),
          ratio);
      logRatios += Math.log(ratio);
    }
    double mean = Math.exp(logRatios / stocks.size());
    return List.of(Measurement.atLeast("draws a second over JAGS's, geometric mean", mean, target));
  }
}
