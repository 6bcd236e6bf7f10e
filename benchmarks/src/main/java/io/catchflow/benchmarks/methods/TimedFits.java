package io.catchflow.benchmarks.methods;

import io.catchflow.models.StatusMethods;
import io.catchflow.models.status.ClassLimits;
import io.catchflow.models.status.FitContext;
import io.catchflow.models.status.Outcome;
import io.catchflow.models.status.Outcome.Estimate;
import io.catchflow.models.status.StatusMethod;
import io.catchflow.models.stock.Stock;
import io.catchflow.processors.assessment.ModelInputs;
import io.catchflow.processors.series.Snapshot;
import io.catchflow.readers.files.InputFiles;
import io.catchflow.readers.files.ReadOptions;
import java.io.IOException;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Whole fits of one method, from a stock to the summaries of every year. A fit's time is its
 * thread's CPU time, and any pause of the collector that falls within it.
 */
final class TimedFits {
  private static final double WARM_UP_MILLIS = 5000;

  private TimedFits() {}

  /** What a fit gave, and what it took. */
  record Fit(Outcome outcome, double millis) {
    /** The method's own count of effective draws; none without an estimate. */
    double effectiveDraws() {
      return outcome instanceof Estimate estimate
          ? estimate.diagnostics().getOrDefault("effective_sample_size", 0.0)
          : 0;
    }

    /** The time to an estimate with so many effective draws; infinite if the fit gave none. */
    double millisTo(int draws) {
      boolean enough = outcome instanceof Estimate && effectiveDraws() >= draws;
      return enough ? millis : Double.POSITIVE_INFINITY;
    }
  }

  /** The stocks of some files in a folder, by id, as {@code catchflow run} would fit them. */
  static SortedMap<String, Stock> read(Path folder, String... files) throws IOException {
    List<Path> paths = Arrays.stream(files).map(folder::resolve).toList();
    SortedMap<String, Stock> stocks = new TreeMap<>();
    Snapshot.of(InputFiles.read(paths, ReadOptions.DEFAULT).tables(), Instant.now())
        .forEach((id, input) -> stocks.put(id, ModelInputs.stock(input)));
    if (stocks.isEmpty()) {
      throw new IOException("no stock in " + paths);
    }
    return stocks;
  }

  /** Each stock's fits with the seeds from 1 to {@code seeds}, once the compiler has warmed up. */
  static SortedMap<String, List<Fit>> of(
      String name, Map<String, Double> options, SortedMap<String, Stock> stocks, int seeds) {
    StatusMethod method = StatusMethods.named(name).orElseThrow();
    Iterator<Map.Entry<String, Stock>> next = stocks.entrySet().iterator();
    for (double spent = 0; spent < WARM_UP_MILLIS; ) {
      next = next.hasNext() ? next : stocks.entrySet().iterator();
      spent += fit(method, options, next.next(), 0).millis();
    }
    SortedMap<String, List<Fit>> fits = new TreeMap<>();
    for (int seed = 1; seed <= seeds; seed++) {
      for (Map.Entry<String, Stock> stock : stocks.entrySet()) {
        fits.computeIfAbsent(stock.getKey(), id -> new ArrayList<>())
            .add(fit(method, options, stock, seed));
      }
    }
    return fits;
  }

  private static Fit fit(
      StatusMethod method, Map<String, Double> options, Map.Entry<String, Stock> stock, int seed) {
    FitContext context = new FitContext(stock.getKey(), seed, ClassLimits.FAO, options);
    double began = millisSoFar();
    Outcome outcome = method.estimate(stock.getValue(), context);
    return new Fit(outcome, millisSoFar() - began);
  }

  private static double millisSoFar() {
    long collecting =
        ManagementFactory.getGarbageCollectorMXBeans().stream()
            .mapToLong(GarbageCollectorMXBean::getCollectionTime)
            .sum();
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e6 + collecting;
  }
}
