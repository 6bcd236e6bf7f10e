package io.catchflow.models.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.catchflow.models.diagnostics.Retrospective.Quantity;
import io.catchflow.models.production.ProductionCurve;
import io.catchflow.models.production.ProductionFit;
import io.catchflow.models.production.ProductionFit.Draw;
import io.catchflow.models.status.ClassProbabilities;
import io.catchflow.models.status.Outcome;
import io.catchflow.models.status.Outcome.Estimate;
import io.catchflow.models.status.Summary;
import io.catchflow.models.status.YearStatus;
import io.catchflow.models.stock.CatchSeries;
import io.catchflow.models.stock.Index;
import io.catchflow.models.stock.PriorOverrides;
import io.catchflow.models.stock.Stock;
import io.catchflow.models.stock.Traits;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Cases worked by hand, with fits simple enough to follow. */
class FitChecksTest {
  private static final ProductionCurve CURVE = new ProductionCurve(1000, 100, 2);

  private static Summary exactly(double value) {
    return new Summary(value, value, value, value, value, value);
  }

  private static Estimate fit(int lastYear, double msy, IntToDoubleFunction status) {
    List<YearStatus> years =
        IntStream.rangeClosed(2001, lastYear)
            .mapToObj(
                y ->
                    new YearStatus(
                        y, exactly(status.applyAsDouble(y)), null, new ClassProbabilities(0, 1, 0)))
            .toList();
    return new Estimate(
        years, Map.of("msy", exactly(msy), "bmsy", exactly(500)), List.of(), Map.of(), List.of());
  }

  /** A catch of 75 t from 2001 to 2010, and an index whose value is its year less 2000. */
  private static Stock stock(int lastIndexYear, double timeOfYear) {
    TreeMap<Integer, Double> tonnes = new TreeMap<>();
    IntStream.rangeClosed(2001, 2010).forEach(year -> tonnes.put(year, 75.0));
    List<Index.Point> points =
        IntStream.rangeClosed(2001, lastIndexYear)
            .mapToObj(y -> new Index.Point(y + timeOfYear, y - 2000, null))
            .toList();
    return new Stock(
        CatchSeries.of(tonnes),
        Traits.UNKNOWN,
        PriorOverrides.NONE,
        null,
        List.of(),
        List.of(new Index("a", Index.Kind.RELATIVE, points)));
  }

  /** Status is the last index value seen, times a factor that differs from year to year. */
  private static Estimate lastValueFit(Stock stock) {
    List<Index.Point> points = stock.indices().get(0).points();
    return fit(
        stock.catches().lastYear(),
        100,
        year -> points.get(points.size() - 1).value() * (year - 2000));
  }

  /**
   * With the index to 2010, three peels see 9, 8 and 7 against 10: rho is -(0.1 + 0.2 + 0.3)/3. To
   * 2008, only the third peel loses a value: -(1/8)/3. To 2011, they see 10, 9 and 8 against 11.
   */
  @ParameterizedTest
  @CsvSource({
    "2010,0,-0.2",
    "2010,0.8,-0.2",
    "2008,0,-0.04166667",
    "2008,0.99,-0.04166667",
    "2011,0.25,-0.18181818"
  })
  void mohnsRhoComparesEachPeelsLastYearWithTheSameYearOfTheFullFit(
      int lastIndexYear, double timeOfYear, double rho) {
    Stock stock = stock(lastIndexYear, timeOfYear);

    Retrospective retro =
        Retrospective.of(stock, lastValueFit(stock), 3, FitChecksTest::lastValueFit);

    assertThat(retro.peels())
        .extracting(peel -> ((Estimate) peel.outcome()).last().year())
        .containsExactly(2009, 2008, 2007);
    assertThat(retro.mohnsRho(Quantity.BBMSY)).isCloseTo(rho, within(1e-8));
    assertThat(retro.mohnsRho(Quantity.FFMSY)).isNaN();
  }

  @Test
  void aPeelThatDidNotConvergeIsLeftOut() {
    Stock stock = stock(2010, 0);
    Outcome failed = new Outcome.NoEstimate(Outcome.Reason.NOT_CONVERGED, "");

    Retrospective retro =
        Retrospective.of(
            stock,
            lastValueFit(stock),
            3,
            s -> s.catches().lastYear() == 2007 ? failed : lastValueFit(s));

    assertThat(retro.peels().get(2).outcome()).isEqualTo(failed);
    assertThat(retro.mohnsRho(Quantity.BBMSY)).isCloseTo(-0.15, within(1e-12));
  }

  @Test
  void anIndexTimedWithinTheYearIsSetAgainstInterpolatedBiomass() {
    // B/Bmsy is 0.25 at the start of 2001 and rises by 0.5 a year, so at mid-year it is half the
    // index.
    List<Draw> next = List.of(new Draw(CURVE, 5.25 * 500, 0));
    ProductionFit fit = new ProductionFit(fit(2010, 100, y -> 0.5 * (y - 2000.5)), next, List.of());
    Stock stock = stock(2010, 0.5);

    assertThat(new FittedIndex(stock.indices().get(0), fit).expected(2010.5))
        .isCloseTo(10, within(1e-9));
    assertThat(Hindcast.of(stock, 3, s -> fit).mase(stock.indices().get(0)))
        .isCloseTo(0, within(1e-9));
  }

  @Test
  void aHindcastSeesNoValueOfTheYearThatItPredicts() {
    Stock stock = stock(2004, 0);
    ProductionFit flat = new ProductionFit(fit(2010, 100, year -> 1), List.of(), List.of());

    Hindcast hindcast =
        Hindcast.of(stock, 1, s -> s.indices().get(0).points().size() == 3 ? flat : null);

    // A flat fit predicts the geometric mean of 1, 2 and 3, where the naive guess is 3.
    assertThat(hindcast.mase(stock.indices().get(0)))
        .isCloseTo(Math.log(4 / Math.cbrt(6)) / Math.log(4.0 / 3), within(1e-12));
  }

  @Test
  void theRunsTestCountsArrangements() {
    // Of the 20 orders of three and three, 2 have two runs and 4 have three.
    assertThat(RunsTest.of(new double[] {1, 1, 1, -1, -1, -1}).pValue())
        .isCloseTo(0.1, within(1e-12));
    assertThat(RunsTest.of(new double[] {1, -1, -1, -1, 1, 1}).pValue())
        .isCloseTo(0.3, within(1e-12));
    assertThat(RunsTest.of(new double[] {1, -1, 1, -1, 1, -1}).pValue())
        .isCloseTo(1, within(1e-12));
    assertThat(RunsTest.of(new double[] {1e-12, -1e-12}).pValue()).isNaN();
  }

  @Test
  void aSteadyCatchAtAQuarterOfKNeedsAnMsyAThirdLarger() {
    CatchSeries catches = stock(2010, 0).catches();

    MsyBound enough = MsyBound.of(catches, fit(2010, 100, year -> 0.5)).orElseThrow();

    assertThat(enough.boundTonnes()).isCloseTo(100, within(1e-9));
    assertThat(enough.warning()).isEmpty();
    assertThat(MsyBound.of(catches, fit(2010, 80, year -> 0.5)).orElseThrow().warning())
        .isPresent();
  }
}
