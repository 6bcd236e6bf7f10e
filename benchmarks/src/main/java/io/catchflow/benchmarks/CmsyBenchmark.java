package io.catchflow.benchmarks;

import io.catchflow.models.StatusMethods;
import io.catchflow.models.status.ClassLimits;
import io.catchflow.models.status.FitContext;
import io.catchflow.models.status.Outcome;
import io.catchflow.models.status.StatusMethod;
import io.catchflow.models.stock.CatchSeries;
import io.catchflow.models.stock.PriorOverrides;
import io.catchflow.models.stock.Stock;
import io.catchflow.models.stock.Traits;
import java.util.Map;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Catch-MSY against plain rejection sampling of as many viable draws, on simulated series. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class CmsyBenchmark {
  private static final int YEARS = 50;
  private static final int DRAWS = 2000;
  private static final StatusMethod CMSY = StatusMethods.named("cmsy").orElseThrow();

  /** The last year's catch over the peak's. Few draws are viable after a collapse. */
  @Param({"0.8", "0.05"})
  public double finalShare;

  /** Rises on a line for 25 years, and then falls at a steady rate. */
  private double[] catches() {
    double[] scaled = new double[YEARS];
    for (int t = 0; t < YEARS; t++) {
      scaled[t] = t < 25 ? (t + 1) / 25.0 : Math.pow(finalShare, (t - 24) / 25.0);
    }
    return scaled;
  }

  /** The whole method, with the quantiles of every year. */
  @Benchmark
  public Outcome.Estimate catchflow() {
    SortedMap<Integer, Double> tonnes = new TreeMap<>();
    for (double scaled : catches()) {
      tonnes.put(1970 + tonnes.size(), scaled);
    }
    Stock stock = new Stock(CatchSeries.of(tonnes), Traits.UNKNOWN, PriorOverrides.NONE, null);
    return (Outcome.Estimate)
        CMSY.estimate(stock, new FitContext("a", 1, ClassLimits.FAO, Map.of()));
  }

  /** The draws alone, under the same priors, each dropped as soon as it fails. */
  @Benchmark
  public double plainRejection() {
    double[] catches = catches();
    double low = finalShare > 0.5 ? 0.3 : 0.01;
    double high = finalShare > 0.5 ? 0.7 : 0.4;
    SplittableRandom random = new SplittableRandom(1);
    double sum = 0;
    for (int viable = 0; viable < DRAWS; ) {
      double r = 0.2 * Math.exp(random.nextDouble(Math.log(5)));
      double perK = Math.exp(-random.nextDouble(Math.log(100)));
      double p = random.nextDouble(0.5, 0.9);
      for (int t = 0; t < YEARS && p > 0 && p <= 1; t++) {
        p += r * p * (1 - p) - catches[t] * perK;
      }
      if (p >= low && p <= high) {
        viable++;
        sum += p;
      }
    }
    return sum;
  }
}
