package io.catchflow.models.likelihood;

import static io.catchflow.models.Stocks.context;
import static io.catchflow.models.likelihood.Trials.SCHAEFER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.catchflow.models.SimulatedStock;
import io.catchflow.models.status.FitContext;
import io.catchflow.models.status.Outcome.Reason;
import io.catchflow.models.stock.Index;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class FunnelAndSurfaceTest {
  private static final FitContext CONTEXT = context(Map.of());
  private static final SimulatedStock EXACT = SimulatedStock.of(SCHAEFER, 20, 0, new Random(1));

  @ParameterizedTest
  @EnumSource(Index.Kind.class)
  void everyWindowOfASeriesWithoutNoiseFindsTheTruth(Index.Kind kind) {
    var windows = Funnel.of(EXACT.with(EXACT.index(kind, 0, 0, new Random(1))), CONTEXT);

    // Twenty values of biomass give nineteen of production.
    int lengths = (kind == Index.Kind.RELATIVE ? 20 : 19) - Funnel.MIN_YEARS + 1;
    assertThat(windows).hasSize(lengths * (lengths + 1) / 2).doesNotHaveDuplicates();
    assertThat(windows)
        .allSatisfy(
            w ->
                assertThat(Objects.requireNonNull(w.curve()).msyTonnes())
                    .isCloseTo(1000, withinPercentage(0.5)));
  }

  @Test
  void theLongestWindowIsTheMethodsOwnFitAndShortOnesMayFail() {
    var stock = EXACT.with(EXACT.survey());
    var own = Trials.estimate(new ObservationError(), stock, Map.of());

    var windows = Funnel.of(stock, CONTEXT);

    var longest = Objects.requireNonNull(windows.get(windows.size() - 1).curve());
    assertThat(longest.bmsyTonnes()).isEqualTo(Trials.parameter(own, "bmsy").q50());
    assertThat(windows).extracting(Funnel.Window::failure).contains(Reason.ON_BOUND);
  }

  @ParameterizedTest
  @CsvSource({"RELATIVE, 0", "RELATIVE, 1", "BIOMASS, 0"})
  void theRegionLiesInsideTheGridAroundTheBestFit(Index.Kind kind, double freeStart) {
    var truth =
        kind == Index.Kind.BIOMASS
            ? SimulatedStock.ordinary()
            : SimulatedStock.of(SCHAEFER, 30, 0, new Random(1));
    var stock =
        truth.with(truth.index(kind, 0, kind == Index.Kind.BIOMASS ? 0 : 0.1, new Random(2)));

    var surface =
        ResponseSurface.of(stock, context(Map.of("observation-error.free-start", freeStart)))
            .orElseThrow();

    // F(0.95; 2, df) from tables, at 26 and 27 degrees of freedom.
    double rise = freeStart == 1 ? 2 * 3.369 / 26 : 2 * 3.354 / 27;
    assertThat(surface.threshold() / surface.best().objective()).isCloseTo(1 + rise, within(1e-4));
    assertThat(surface.nodes()).allMatch(node -> node.objective() >= surface.best().objective());
    assertThat(surface.region()).hasSizeBetween(30, 58);
    assertThat(surface.nodes()).anyMatch(ResponseSurface.Node::inside);
    for (ResponseSurface.Node node : surface.nodes()) {
      boolean inSlice =
          surface.region().stream()
              .anyMatch(
                  s ->
                      s.fmsy() == node.fmsy()
                          && s.lowBmsyTonnes() <= node.bmsyTonnes()
                          && node.bmsyTonnes() <= s.highBmsyTonnes());
      assertThat(node.inside()).isEqualTo(inSlice);
    }
  }

  @Test
  void aStockWithoutASeriesHasNeither() {
    assertThat(Funnel.of(EXACT.with(), CONTEXT)).isEmpty();
    assertThat(ResponseSurface.of(EXACT.with(), CONTEXT)).isEmpty();
  }
}
