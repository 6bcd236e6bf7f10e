package io.catchflow.models.catchonly;

import static io.catchflow.models.catchonly.StockPriors.LOG_UNIFORM;
import static io.catchflow.models.catchonly.StockPriors.UNIFORM;
import static io.catchflow.models.catchonly.StockPriors.choose;

import io.catchflow.models.status.PriorUsed;
import io.catchflow.models.stock.Prior;
import io.catchflow.models.stock.Range;
import io.catchflow.models.stock.Stock;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The priors of one {@link Sscom} fit, which also say which errors the model has.
 *
 * @param equilibrium as B/K, which is half the Circular's a
 * @param effortSd absent if effort shares {@code processSd}
 * @param catchabilitySd absent if catchability is constant
 */
record SscomPriors(
    PriorUsed rate,
    PriorUsed capacity,
    PriorUsed equilibrium,
    PriorUsed effortRate,
    PriorUsed startEffort,
    PriorUsed processSd,
    @Nullable PriorUsed effortSd,
    @Nullable PriorUsed catchabilitySd) {

  private static final Range SD = new Range(0.01, 1);

  static SscomPriors of(Stock stock, boolean separateSds, boolean catchabilityError) {
    double max = stock.catches().maxTonnes();
    Range capacity = new Range(max * StrictMath.exp(-4.6), max * StrictMath.exp(4.6));
    return new SscomPriors(
        StockPriors.growthRate(stock, UNIFORM),
        choose(stock, Prior.K, LOG_UNIFORM, capacity, "0.01 to 99 times the largest catch"),
        choose(stock, Prior.EQUILIBRIUM, UNIFORM, new Range(0.05, 1)),
        choose(stock, Prior.EFFORT_RATE, UNIFORM, new Range(0.01, 0.5)),
        choose(stock, Prior.START_EFFORT, LOG_UNIFORM, new Range(StrictMath.exp(-11.5), 1)),
        choose(stock, Prior.PROCESS_SD, UNIFORM, SD),
        separateSds ? choose(stock, Prior.EFFORT_SD, UNIFORM, SD) : null,
        catchabilityError ? choose(stock, Prior.CATCHABILITY_SD, UNIFORM, SD) : null);
  }

  /** The priors that are uniform, in the order of their coordinates in {@link SscomPosterior}. */
  List<PriorUsed> uniform() {
    return Stream.of(rate, equilibrium, effortRate, processSd, effortSd, catchabilitySd)
        .filter(Objects::nonNull)
        .toList();
  }

  List<PriorUsed> all() {
    return Stream.concat(uniform().stream(), Stream.of(capacity, startEffort)).toList();
  }
}
