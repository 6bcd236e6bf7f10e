package io.catchflow.models.ensemble;

import io.catchflow.models.status.Outcome;
import io.catchflow.models.status.Outcome.Estimate;
import io.catchflow.models.status.YearStatus;
import io.catchflow.models.stock.CatchSeries;
import io.catchflow.models.stock.Stock;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * What a superensemble reads of a stock, by name. It reads no year, tonnage, area or taxon, which a
 * simulation only makes up.
 */
final class SuperInputs {
  private static final int RECENT_YEARS = 5;
  private static final double MEDIUM_RESILIENCE = 2;

  /** In cycles a year, as in Anderson et al. (2017). */
  private static final List<Double> FREQUENCIES = List.of(0.05, 0.2);

  private SuperInputs() {}

  /** A member without an estimate takes the mean of the others', or B/Bmsy = 1 if none has one. */
  static Map<String, Double> of(Stock stock, Map<String, Outcome> members) {
    Map<String, Double> inputs = new LinkedHashMap<>();
    add(inputs, "last", members, SuperInputs::logMedian);
    add(inputs, "recent", members, SuperInputs::logRecentMean);
    CatchSeries catches = stock.catches();
    for (double frequency : FREQUENCIES) {
      inputs.put("spectrum " + frequency, logSpectralDensity(catches.scaled(), frequency));
    }
    double[] shape = Input.read(new CatchShape(catches, catches.lastYear(), false), stock.traits());
    for (Input input : Input.ALL) {
      if (isRead(input)) {
        double unknown = input == Input.RESILIENCE ? MEDIUM_RESILIENCE : 0;
        double value = shape[input.position()];
        inputs.put(input.key(), Double.isFinite(value) ? value : unknown);
      }
    }
    return inputs;
  }

  static boolean isKnown(String input) {
    return input.matches("[a-z-]+ (last|recent)")
        || FREQUENCIES.stream().anyMatch(frequency -> input.equals("spectrum " + frequency))
        || Input.ALL.stream().anyMatch(shape -> isRead(shape) && shape.key().equals(input));
  }

  private static boolean isRead(Input input) {
    return input.topic == InputGroup.CATCH_HISTORY || input == Input.RESILIENCE;
  }

  static boolean isOfMember(String input, String member) {
    return input.equals(member + " last") || input.equals(member + " recent");
  }

  private static void add(
      Map<String, Double> inputs,
      String suffix,
      Map<String, Outcome> members,
      ToDoubleFunction<Estimate> view) {
    double mean =
        members.values().stream()
            .filter(Estimate.class::isInstance)
            .map(Estimate.class::cast)
            .mapToDouble(view)
            .average()
            .orElse(0);
    members.forEach(
        (name, outcome) ->
            inputs.put(
                name + " " + suffix, outcome instanceof Estimate e ? view.applyAsDouble(e) : mean));
  }

  private static double logMedian(Estimate estimate) {
    return StrictMath.log(Numbers.clamp(estimate.last().bbmsy().q50(), 0.01, 10));
  }

  private static double logRecentMean(Estimate estimate) {
    List<YearStatus> years = estimate.years();
    double mean =
        years.subList(Math.max(0, years.size() - RECENT_YEARS), years.size()).stream()
            .mapToDouble(year -> year.bbmsy().q50())
            .average()
            .orElseThrow();
    return StrictMath.log(Numbers.clamp(mean, 0.01, 10));
  }

  /**
   * The periodogram, smoothed by Bartlett's window over lags of up to half the series.
   *
   * <pre>S(f) = g(0) + 2 sum of (1 - k/m) g(k) cos(2 pi f k)</pre>
   *
   * <p>g is the autocovariance, and m the first lag left out.
   */
  static double logSpectralDensity(double[] series, double frequency) {
    int n = series.length;
    double mean = Numbers.mean(series, Numbers.each(n, t -> 1));
    int window = Math.max(1, n / 2);
    double density = 0;
    for (int lag = 0; lag < window; lag++) {
      double products = 0;
      for (int t = lag; t < n; t++) {
        products += (series[t] - mean) * (series[t - lag] - mean);
      }
      double weight = lag == 0 ? 1 : 2 * (1 - (double) lag / window);
      density += weight * products / n * StrictMath.cos(2 * Math.PI * frequency * lag);
    }
    return StrictMath.log(Math.max(density, 1e-8));
  }
}
