package io.catchflow.models.ensemble;

import io.catchflow.models.sampling.PortableMath;
import io.catchflow.models.stock.Index;
import io.catchflow.models.stock.Range;
import io.catchflow.models.stock.Stock;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * Simulates surveys of a stock from its true statuses, for training.
 *
 * <p>They differ as real ones do, so that the model assumes no one kind: 3 to 70 years long, with
 * noise of SD 0.02 to 0.7, and some with gaps, an early end, errors that persist from year to year,
 * or a CV that is missing or too small. They depend on the stock's seed alone, so every fold meets
 * the same ones.
 */
final class Surveys {
  private static final Range YEARS = new Range(Abundance.MIN_VALUES, 70);
  private static final Range NOISE_SD = new Range(0.02, 0.7);
  private static final Range AGE = new Range(1, Abundance.MAX_AGE + 1);
  private static final double STALE_SHARE = 0.35;
  private static final double GAPPY_SHARE = 0.35;
  private static final double MOST_MISSING = 0.7;
  private static final double PERSISTENT_SHARE = 0.35;
  private static final double MOST_PERSISTENCE = 0.6;
  private static final int TRIES = 10;

  private final AssessedStock source;
  private final UniformRandomProvider random;

  Surveys(AssessedStock source) {
    this.source = source;
    this.random = source.context().random("surveys");
  }

  /** The stock with the first survey in place of its own series, if it has a true last status. */
  static Optional<Stock> first(AssessedStock source) {
    Stock stock = source.stock();
    int last = stock.catches().lastYear();
    return source.bbmsy().containsKey(last)
        ? new Surveys(source)
            .next(last)
            .map(
                survey ->
                    new Stock(
                        stock.catches(),
                        stock.traits(),
                        stock.priors(),
                        stock.area(),
                        List.of(),
                        List.of(survey)))
        : Optional.empty();
  }

  /** A share from 0 to 1, from the same stream. */
  double nextShare() {
    return random.nextDouble();
  }

  /** A survey as it might stand in the given year; empty if the true statuses are too few. */
  Optional<Index> next(int year) {
    return Stream.generate(() -> points(year))
        .limit(TRIES)
        .filter(points -> points.size() >= Abundance.MIN_VALUES)
        .filter(points -> year - points.get(points.size() - 1).year() <= Abundance.MAX_AGE)
        .findFirst()
        .map(points -> new Index("simulated", Index.Kind.RELATIVE, points));
  }

  private List<Index.Point> points(int year) {
    int last = year - (nextShare() < STALE_SHARE ? (int) AGE.atLog(nextShare()) : 0);
    // The root favours long and noisy surveys, which a log scale alone would make rare.
    int length = (int) Math.round(YEARS.atLog(Math.sqrt(nextShare())));
    double sd = NOISE_SD.atLog(Math.sqrt(nextShare()));
    double missing = nextShare() < GAPPY_SHARE ? MOST_MISSING * nextShare() : 0;
    double persistence = nextShare() < PERSISTENT_SHARE ? MOST_PERSISTENCE * nextShare() : 0;
    double stated = sd * Math.min(1, 2 * nextShare());
    Double cv = random.nextBoolean() ? null : Math.sqrt(StrictMath.expm1(stated * stated));
    var normal = ZigguratSampler.NormalizedGaussian.of(random);
    double error = sd * normal.sample();
    List<Index.Point> points = new ArrayList<>();
    for (var truth : source.bbmsy().subMap(last - length + 1, last + 1).entrySet()) {
      error = persistence * error + sd * Math.sqrt(1 - persistence * persistence) * normal.sample();
      if (truth.getKey() == last || nextShare() >= missing) {
        points.add(new Index.Point(truth.getKey(), truth.getValue() * PortableMath.exp(error), cv));
      }
    }
    return points;
  }
}
