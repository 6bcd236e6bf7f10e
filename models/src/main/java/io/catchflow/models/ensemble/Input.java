package io.catchflow.models.ensemble;

import static io.catchflow.models.ensemble.CatchShape.log;
import static io.catchflow.models.ensemble.InputGroup.CATCH_HISTORY;
import static io.catchflow.models.ensemble.InputGroup.LIFE_HISTORY;
import static io.catchflow.models.ensemble.InputGroup.PERIOD;
import static io.catchflow.models.ensemble.InputGroup.SIZE;

import io.catchflow.models.stock.Resilience;
import io.catchflow.models.stock.Traits;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * The numbers that the ensemble reads of a stock in one year. NaN is unknown.
 *
 * <p>Stored models hold coefficients for these definitions, in this order. To change or add one is
 * to start a new version of the model format, and to go on reading the old.
 */
enum Input {
  YEAR(PERIOD, "year"),
  /** Only models of formats 1 to 3 have slopes for the period. */
  YEARS_AFTER_2000(PERIOD, "year"),
  RESILIENCE(LIFE_HISTORY, "resilience"),
  BODY_LENGTH(LIFE_HISTORY, "body length"),
  PEAK_TONNES(SIZE, "largest catch"),
  RECENT_TONNES(SIZE, "recent tonnage"),
  SERIES_YEARS(CATCH_HISTORY, "length of the series"),
  DEVELOPED_YEARS(CATCH_HISTORY, "age of the fishery"),
  YEARS_SINCE_PEAK(CATCH_HISTORY, "time since the peak"),
  CATCH_1(CATCH_HISTORY, "recent catch"),
  CATCH_3(CATCH_HISTORY, "recent catch"),
  CATCH_10(CATCH_HISTORY, "recent catch"),
  DEVELOPED_MEAN(CATCH_HISTORY, "mean catch"),
  RECENT_TO_MEAN(CATCH_HISTORY, "recent catch"),
  LAST_TO_RECENT_PEAK(CATCH_HISTORY, "recent catch"),
  SLOPE_2(CATCH_HISTORY, "trend in catch"),
  SLOPE_5(CATCH_HISTORY, "trend in catch"),
  SLOPE_10(CATCH_HISTORY, "trend in catch"),
  SLOPE_20(CATCH_HISTORY, "trend in catch"),
  VOLATILITY(CATCH_HISTORY, "variation from year to year"),
  VOLATILITY_10(CATCH_HISTORY, "variation from year to year"),
  AUTOCORRELATION(CATCH_HISTORY, "variation from year to year"),
  TROUGH(CATCH_HISTORY, "lowest catch since the peak"),
  REBOUND(CATCH_HISTORY, "recovery of the catch"),
  PEAK_BREADTH(CATCH_HISTORY, "sharpness of the peak"),
  SLOW_DENT(CATCH_HISTORY, "accumulated catch"),
  FAST_DENT(CATCH_HISTORY, "accumulated catch"),
  RECENT_TO_SLOW_DENT(CATCH_HISTORY, "recent catch"),
  RECENT_TO_FAST_DENT(CATCH_HISTORY, "recent catch"),
  // Catch follows biomass more closely where it varies freely, and where the species is
  // short-lived.
  LEVEL_BY_VOLATILITY(CATCH_HISTORY, "recent catch"),
  TREND_BY_VOLATILITY(CATCH_HISTORY, "trend in catch"),
  LEVEL_BY_RESILIENCE(CATCH_HISTORY, "recent catch"),
  TREND_BY_RESILIENCE(CATCH_HISTORY, "trend in catch");

  static final List<Input> ALL = List.of(values());

  private static final double SLOW_RECOVERY = 0.05;
  private static final double FAST_RECOVERY = 0.15;
  private static final double USUAL_VOLATILITY = -1.5;
  private static final double USUAL_RESILIENCE = 1.5;

  final InputGroup topic;
  final String words;

  Input(InputGroup topic, String words) {
    this.topic = topic;
    this.words = words;
  }

  String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  @SuppressWarnings("EnumOrdinal") // Rows of inputs are arrays in this order.
  int position() {
    return ordinal();
  }

  /** Every input's value, in order. */
  static double[] read(CatchShape shape, Traits traits) {
    double[] values = new double[ALL.size()];
    Arrays.setAll(values, i -> ALL.get(i).of(shape, traits));
    return values;
  }

  private double of(CatchShape c, Traits traits) {
    int developedYears = c.length - c.developed;
    return switch (this) {
      case YEAR -> c.year;
      case YEARS_AFTER_2000 -> Math.max(0, c.year - 2000);
      case RESILIENCE -> resilience(traits);
      case BODY_LENGTH -> bodyLength(traits);
      case PEAK_TONNES -> StrictMath.log(c.maxTonnes);
      case RECENT_TONNES -> StrictMath.log1p(c.recent(5) * c.maxTonnes);
      case SERIES_YEARS -> StrictMath.log(c.length);
      case DEVELOPED_YEARS -> StrictMath.log(developedYears);
      case YEARS_SINCE_PEAK -> StrictMath.log(c.length - c.peak);
      case CATCH_1 -> log(c.recent(1));
      case CATCH_3 -> log(c.recent(3));
      case CATCH_10 -> log(c.recent(10));
      case DEVELOPED_MEAN -> c.recent(developedYears);
      case RECENT_TO_MEAN -> log(c.recent(3)) - log(c.recent(developedYears));
      case LAST_TO_RECENT_PEAK -> log(c.recent(1)) - c.recentPeak(10);
      case SLOPE_2 -> c.slope(2);
      case SLOPE_5 -> c.slope(5);
      case SLOPE_10 -> c.slope(10);
      case SLOPE_20 -> c.slope(20);
      case VOLATILITY -> c.volatility(Math.max(5, developedYears - 1));
      case VOLATILITY_10 -> c.volatility(10);
      case AUTOCORRELATION -> c.autocorrelation();
      case TROUGH -> c.trough();
      case REBOUND -> log(c.recent(3)) - c.trough();
      case PEAK_BREADTH -> c.bestRun(5);
      case SLOW_DENT -> c.relativeDent(SLOW_RECOVERY);
      case FAST_DENT -> c.relativeDent(FAST_RECOVERY);
      case RECENT_TO_SLOW_DENT -> log(c.recent(2)) - log(c.dent(SLOW_RECOVERY));
      case RECENT_TO_FAST_DENT -> log(c.recent(2)) - log(c.dent(FAST_RECOVERY));
      case LEVEL_BY_VOLATILITY ->
          RECENT_TO_MEAN.of(c, traits) * (VOLATILITY.of(c, traits) - USUAL_VOLATILITY);
      case TREND_BY_VOLATILITY ->
          SLOPE_10.of(c, traits) * (VOLATILITY.of(c, traits) - USUAL_VOLATILITY);
      case LEVEL_BY_RESILIENCE ->
          RECENT_TO_MEAN.of(c, traits) * (resilience(traits) - USUAL_RESILIENCE);
      case TREND_BY_RESILIENCE -> SLOPE_10.of(c, traits) * (resilience(traits) - USUAL_RESILIENCE);
    };
  }

  private static double resilience(Traits traits) {
    return Optional.ofNullable(traits.resilience())
        .or(() -> Resilience.derive(traits))
        .map(
            resilience ->
                switch (resilience) {
                  case VERY_LOW -> 0.0;
                  case LOW -> 1.0;
                  case MEDIUM -> 2.0;
                  case HIGH -> 3.0;
                })
        .orElse(Double.NaN);
  }

  private static double bodyLength(Traits traits) {
    Double cm = traits.lmaxCm() != null ? traits.lmaxCm() : traits.linfCm();
    return cm == null ? Double.NaN : StrictMath.log(cm);
  }
}
