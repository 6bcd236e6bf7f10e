package io.catchflow.models.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.catchflow.models.diagnostics.YearlyIndex.Harvest;
import io.catchflow.models.status.Caveat;
import io.catchflow.models.stock.CatchSeries;
import io.catchflow.models.stock.Index;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Each warning is counted over 200 simulated stocks that deserve it, and 200 that do not. */
class IndexChecksTest {
  private static final int YEARS = 30;
  private final Random random = new Random(1);

  private static Index index(Double cv, IntToDoubleFunction log) {
    return new Index(
        "a",
        Index.Kind.RELATIVE,
        IntStream.range(0, YEARS)
            .mapToObj(t -> new Index.Point(1990 + t, Math.exp(log.applyAsDouble(t)), cv))
            .toList());
  }

  private Index noisy(IntToDoubleFunction log) {
    return index(0.2, t -> log.applyAsDouble(t) + 0.2 * random.nextGaussian());
  }

  private static double downAndUp(int t) {
    return 0.08 * Math.abs(t - 16);
  }

  private static double shareWarned(String code, Supplier<List<Index>> indices) {

    return IntStream.range(0, 200)
            .mapToObj(i -> IndexWarnings.of(indices.get()))
            .filter(warnings -> warnings.stream().map(Caveat::code).anyMatch(code::equals))
            .count()
        / 200.0;
  }

  @Test
  void aSteadyDeclineIsAOneWayTripAndARecoveryIsNot() {
    assertThat(shareWarned("one_way_trip", () -> List.of(noisy(t -> -0.05 * t))))
        .isGreaterThan(0.9);
    assertThat(shareWarned("one_way_trip", () -> List.of(noisy(IndexChecksTest::downAndUp))))
        .isLessThan(0.02);
  }

  @Test
  void aMovingAverageLooksSmoothedAndARawSurveyDoesNot() {
    Supplier<List<Index>> averaged =
        () -> {
          double[] noise =
              random.doubles(YEARS + 2).map(unused -> 0.2 * random.nextGaussian()).toArray();
          return List.of(
              index(0.2, t -> downAndUp(t) + (noise[t] + noise[t + 1] + noise[t + 2]) / 3));
        };

    assertThat(shareWarned("smoothed_index", averaged)).isGreaterThan(0.9);
    assertThat(shareWarned("smoothed_index", () -> List.of(index(null, t -> Math.sin(t / 4.0)))))
        .isOne();
    assertThat(shareWarned("smoothed_index", () -> List.of(noisy(IndexChecksTest::downAndUp))))
        .isLessThan(0.02);
  }

  @Test
  void aCatchRateThatCreepsConflictsWithTheSurveyAndASecondSurveyDoesNot() {
    Index survey = noisy(IndexChecksTest::downAndUp);

    assertThat(
            shareWarned(
                "indices_conflict", () -> List.of(survey, noisy(t -> downAndUp(t) + 0.04 * t))))
        .isGreaterThan(0.9);
    assertThat(
            shareWarned(
                "indices_conflict", () -> List.of(survey, noisy(IndexChecksTest::downAndUp))))
        .isLessThan(0.02);
  }

  @Test
  void driftIsTheTrendOfTheLogRatio() {
    Agreement pair =
        Agreement.among(
                List.of(
                    YearlyIndex.of(index(null, t -> 0.03 * t)),
                    YearlyIndex.of(index(null, t -> -0.02 * t))))
            .get(0);

    assertThat(pair.driftPerYear()).isCloseTo(0.05, within(1e-9));
    assertThat(pair.correlation()).isCloseTo(-1, within(1e-9));
    assertThat(pair.conflict()).isTrue();
  }

  @Test
  void theDesignTableCountsYearsByThirdsOfTheRange() {
    List<Harvest> years =
        List.of(
            new Harvest(1, 9, 1), new Harvest(2, 5, 2), new Harvest(3, 2, 6), new Harvest(4, 1, 5));

    assertThat(DesignTable.of(years))
        .extracting(DesignTable.Cell::share)
        .containsExactly(0.0, 0.25, 0.25, 0.0, 0.0, 0.0, 0.5, 0.0, 0.0);
  }

  @Test
  void densityDependenceIsFoundWhereItIsAndNotMadeOfNoise() {
    assertThat(shareDensityDependent(0.8, 0.05)).isGreaterThan(0.9);
    assertThat(shareDensityDependent(0, 0.3)).isLessThan(0.08);
  }

  /** A stock that grows at 0.3 a year at half of K, under a harvest rate that swings. */
  private double shareDensityDependent(double crowding, double noise) {
    int found = 0;
    for (int run = 0; run < 200; run++) {
      double[] biomass = new double[YEARS + 1];
      TreeMap<Integer, Double> tonnes = new TreeMap<>();
      biomass[0] = 0.5;
      for (int t = 0; t < YEARS; t++) {
        double b = biomass[t];
        tonnes.put(1990 + t, b * (t % 14 < 7 ? 0.45 : 0.15));
        biomass[t + 1] = b + b * (0.3 - crowding * (b - 0.5)) - tonnes.get(1990 + t);
      }
      YearlyIndex index =
          YearlyIndex.of(index(null, t -> Math.log(biomass[t]) + noise * random.nextGaussian()));
      found +=
          DensityDependence.of(index, index.harvests(CatchSeries.of(tonnes))).pValue() < 0.05
              ? 1
              : 0;
    }
    return found / 200.0;
  }
}
