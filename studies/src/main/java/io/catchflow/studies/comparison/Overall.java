package io.catchflow.studies.comparison;

import io.catchflow.models.validation.Measure;
import io.catchflow.studies.learning.Scoreboard;
import io.catchflow.studies.output.CsvOut;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.stat.descriptive.rank.Median;

/**
 * One method over all stocks, in one period.
 *
 * @param failed stocks for which the method has no estimate in the period
 */
record Overall(String method, String period, int stocks, long failed, Spread pe, Spread ape) {
  static final List<String> COLUMNS =
      List.of(
          ("method period stocks failed mean_pe median_pe common_mean_pe yearly_mean_pe"
                  + " yearly_median_pe best_pe mean_ape median_ape common_mean_ape yearly_mean_ape"
                  + " yearly_median_ape best_ape")
              .split(" "));

  /** The columns of {@link #brief}. */
  static final List<String> BRIEF =
      List.of(
          "method period failed mean_pe median_pe mean_ape median_ape best_pe best_ape".split(" "));

  /**
   * The errors by one measure.
   *
   * @param mean like the median, of each answered stock's mean over its years
   * @param commonMean the same, on the stocks that every method answered
   * @param yearlyMean like the yearly median, of all years of all stocks together
   */
  record Spread(
      double mean,
      double median,
      double commonMean,
      double yearlyMean,
      double yearlyMedian,
      long timesBest) {
    static Spread of(Comparison all, Measure measure, int method) {
      double[] means =
          all.eachStock()
              .filter(s -> !all.failed(measure, method, s))
              .mapToDouble(s -> all.error(measure, method, s))
              .toArray();
      double[] yearly =
          all.eachStock()
              .boxed()
              .flatMapToDouble(s -> all.yearlyErrors(measure, method, s))
              .toArray();
      return new Spread(
          Comparison.mean(Arrays.stream(means)),
          medianOf(means),
          Comparison.mean(
              all.eachStock()
                  .filter(s -> all.eachMethod().noneMatch(m -> all.failed(measure, m, s)))
                  .mapToDouble(s -> all.error(measure, method, s))),
          Comparison.mean(Arrays.stream(yearly)),
          medianOf(yearly),
          all.timesBest(measure, method));
    }

    private static double medianOf(double[] values) {
      return new Median().evaluate(values);
    }
  }

  /** Every method over all years, and then over the last five. */
  static List<Overall> of(Comparison all) {
    return Stream.of(false, true)
        .flatMap(lastFive -> all.eachMethod().mapToObj(m -> of(all, m, lastFive)))
        .toList();
  }

  private static Overall of(Comparison all, int method, boolean lastFive) {
    Measure signed = new Measure(false, lastFive);
    return new Overall(
        all.methods.get(method),
        signed.period(),
        all.stocks.size(),
        all.eachStock().filter(s -> all.failed(signed, method, s)).count(),
        Spread.of(all, signed, method),
        Spread.of(all, new Measure(true, lastFive), method));
  }

  void write(CsvOut csv) {
    csv.cells(method, period, stocks, failed);
    for (Spread s : List.of(pe, ape)) {
      ComparisonReport.figures(
          csv, s.mean(), s.median(), s.commonMean(), s.yearlyMean(), s.yearlyMedian());
      csv.cells(s.timesBest());
    }
    csv.endRow();
  }

  /** The main figures, for a person to read. */
  List<String> brief() {
    return List.of(
        method,
        period,
        Long.toString(failed),
        Scoreboard.figure(pe.mean()),
        Scoreboard.figure(pe.median()),
        Scoreboard.figure(ape.mean()),
        Scoreboard.figure(ape.median()),
        Long.toString(pe.timesBest()),
        Long.toString(ape.timesBest()));
  }
}
