package io.catchflow.studies.comparison;

import io.catchflow.models.validation.Measure;
import io.catchflow.models.validation.Ranking;
import io.catchflow.studies.learning.Answers;
import io.catchflow.studies.learning.Factors;
import io.catchflow.studies.learning.KnownStock;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Each method's proportional error on each stock and in each scenario. Methods and stocks are known
 * by their positions, and NaN is the error of a fit that failed.
 */
public final class Comparison {
  /** Stocks that share every design factor. */
  record Scenario(List<String> levels, List<Integer> stocks) {}

  final List<KnownStock> stocks;
  final Factors factors;
  final List<String> methods;

  /** In the design's order. None, if the stocks have no factors. */
  final List<Scenario> scenarios = new ArrayList<>();

  private final List<Answers> answers;
  private final Map<Measure, double[][]> means = new HashMap<>();

  public Comparison(List<KnownStock> stocks, List<Answers> answers, Factors factors) {
    this.stocks = stocks;
    this.answers = answers;
    this.factors = factors;
    methods = answers.stream().map(Answers::method).toList();
    for (Measure measure : Measure.ALL) {
      double[][] table = new double[methods.size()][stocks.size()];
      eachMethod().forEach(m -> Arrays.setAll(table[m], s -> mean(yearlyErrors(measure, m, s))));
      means.put(measure, table);
    }
    if (!factors.names().isEmpty()) {
      SortedMap<List<String>, List<Integer>> members =
          new TreeMap<>(factors.order(factors.names()));
      eachStock().forEach(s -> members.computeIfAbsent(levels(s), k -> new ArrayList<>()).add(s));
      members.forEach((levels, own) -> scenarios.add(new Scenario(levels, own)));
    }
  }

  /** The mean of those values that are numbers, or NaN. */
  static double mean(DoubleStream values) {
    return values.filter(value -> !Double.isNaN(value)).average().orElse(Double.NaN);
  }

  IntStream eachMethod() {
    return IntStream.range(0, methods.size());
  }

  IntStream eachStock() {
    return IntStream.range(0, stocks.size());
  }

  List<String> levels(int stock) {
    return factors.of(stocks.get(stock).id());
  }

  DoubleStream yearlyErrors(Measure measure, int method, int stock) {
    return measure.errors(
        answers.get(method).byStock().get(stock).medians(), stocks.get(stock).assessed().bbmsy());
  }

  /** The mean over the stock's years. */
  double error(Measure measure, int method, int stock) {
    return Objects.requireNonNull(means.get(measure))[method][stock];
  }

  /** The mean over those of the scenario's stocks that the method answered. */
  double error(Measure measure, int method, Scenario scenario) {
    return mean(scenario.stocks().stream().mapToDouble(stock -> error(measure, method, stock)));
  }

  boolean failed(Measure measure, int method, int stock) {
    return Double.isNaN(error(measure, method, stock));
  }

  /** Why a method that failed on the stock did. */
  String reason(int method, int stock) {
    String reason = answers.get(method).byStock().get(stock).reason();
    return reason.isEmpty() ? "no_estimate" : reason;
  }

  Ranking ranking(Measure measure, int stock) {
    return new Ranking(eachMethod().mapToDouble(m -> error(measure, m, stock)).toArray());
  }

  Ranking ranking(Measure measure, Scenario scenario) {
    return new Ranking(eachMethod().mapToDouble(m -> error(measure, m, scenario)).toArray());
  }

  /** In how many scenarios the method is the best; without scenarios, on how many stocks. */
  long timesBest(Measure measure, int method) {
    return (scenarios.isEmpty()
            ? eachStock().mapToObj(stock -> ranking(measure, stock))
            : scenarios.stream().map(scenario -> ranking(measure, scenario)))
        .filter(ranking -> ranking.best().orElse(-1) == method)
        .count();
  }
}
