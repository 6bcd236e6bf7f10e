package io.catchflow.models.joint;

import io.catchflow.models.stock.Effort;
import io.catchflow.models.stock.Index;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * An index, a biomass series or effort, as observations of the state on a scale of their own.
 *
 * <p>A value's noise is its stated CV, and as much more as the roughness of the series shows.
 */
public final class ScaledSeries {
  /** What the values follow. */
  enum Follows {
    BIOMASS,
    BIOMASS_IN_TONNES,
    PRESSURE
  }

  /** The noise of a series that is too short to show its own, and states none. */
  private static final double USUAL_SD = 0.3;

  private static final double LEAST_SD = 0.03;
  private static final double LARGEST_SD = 3;

  /** The stated or usual noise counts as this many values in judging the noise. */
  private static final double PRIOR_VALUES = 4;

  /** The mean size of a second difference of standard normal noise: sqrt(6) sqrt(2 / pi). */
  private static final double MEAN_BEND = 1.954;

  /** A value is held within this many SDs of noise of its neighbours, or of one of them. */
  private static final double ODD = 3;

  /** Without a stated creep, a unit of effort catches about 2% more each year. */
  private static final LogNormal USUAL_CREEP = new LogNormal(0.02, 0.015);

  private static final double STATED_CREEP_SD = 0.002;

  final Follows follows;
  final double[] times;
  final double[] logs;
  final double[] sds;

  /** The yearly growth of the pressure that a unit of effort exerts. */
  final LogNormal creep;

  private ScaledSeries(Follows follows, List<Index.Point> points, LogNormal creep) {
    this.follows = follows;
    this.creep = creep;
    times = points.stream().mapToDouble(Index.Point::time).toArray();
    double[] values = points.stream().mapToDouble(Index.Point::value).toArray();
    double[] stated =
        points.stream()
            .mapToDouble(point -> Objects.requireNonNullElse(point.cv(), 0.0))
            .map(cv -> Math.min(StrictMath.log1p(cv * cv), LARGEST_SD * LARGEST_SD))
            .toArray();
    double meanStated = Arrays.stream(stated).average().orElseThrow();
    double usual = follows == Follows.BIOMASS_IN_TONNES ? USUAL_SD / 3 : USUAL_SD;
    double noise = noise(values, meanStated > 0 ? Math.sqrt(meanStated) : usual);
    double extra = Math.max(0, noise * noise - meanStated);
    sds = Arrays.stream(stated).map(v -> Math.max(LEAST_SD, Math.sqrt(v + extra))).toArray();
    logs =
        Arrays.stream(OddYears.tempered(values, StrictMath.exp(ODD * Math.max(noise, LEAST_SD))))
            .map(StrictMath::log)
            .toArray();
  }

  /** Reads an index or a biomass series. */
  public static ScaledSeries of(Index index) {
    return new ScaledSeries(
        index.kind() == Index.Kind.BIOMASS ? Follows.BIOMASS_IN_TONNES : Follows.BIOMASS,
        index.points(),
        USUAL_CREEP);
  }

  /** Reads effort. */
  public static ScaledSeries of(Effort effort) {
    Double creep = effort.creep();
    return new ScaledSeries(
        Follows.PRESSURE,
        effort.points(),
        creep == null ? USUAL_CREEP : new LogNormal(StrictMath.log1p(creep), STATED_CREEP_SD));
  }

  /** The SD of the noise, from second differences. The largest are held to four medians. */
  private static double noise(double[] values, double expected) {
    double[] bends = new double[Math.max(0, values.length - 2)];
    double[] logs = Arrays.stream(values).map(StrictMath::log).toArray();
    Arrays.setAll(bends, i -> Math.abs(logs[i] - 2 * logs[i + 1] + logs[i + 2]));
    Arrays.sort(bends);
    double sum = Arrays.stream(bends).map(b -> Math.min(b, 4 * bends[bends.length / 2])).sum();
    return (sum / MEAN_BEND + PRIOR_VALUES * expected) / (bends.length + PRIOR_VALUES);
  }

  /** What kind of series it is, for a reader. */
  public String words() {
    return switch (follows) {
      case BIOMASS -> "index";
      case BIOMASS_IN_TONNES -> "biomass series";
      case PRESSURE -> "effort";
    };
  }

  public int firstYear() {
    return (int) Math.floor(times[0]);
  }

  public int lastYear() {
    return (int) Math.floor(times[times.length - 1]);
  }
}
