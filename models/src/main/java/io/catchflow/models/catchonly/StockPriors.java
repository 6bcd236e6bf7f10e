package io.catchflow.models.catchonly;

import io.catchflow.models.status.Caveat;
import io.catchflow.models.status.PriorUsed;
import io.catchflow.models.stock.Prior;
import io.catchflow.models.stock.Range;
import io.catchflow.models.stock.Resilience;
import io.catchflow.models.stock.Stock;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Chooses a prior's range for a stock, and says where it came from. */
public final class StockPriors {
  static final String UNIFORM = "uniform";
  static final String LOG_UNIFORM = "log-uniform";

  private StockPriors() {}

  /** The profile's range if it has one, else the method's own. */
  static PriorUsed choose(Stock stock, Prior prior, String shape, Range fallback, String source) {
    return stock
        .priors()
        .get(prior)
        .map(range -> new PriorUsed(prior.key(), shape, range, "profile"))
        .orElseGet(() -> new PriorUsed(prior.key(), shape, fallback, source));
  }

  /** The profile's range if it has one, else the one that the method's source gives. */
  static PriorUsed choose(Stock stock, Prior prior, String shape, Range published) {
    return choose(stock, prior, shape, published, "FAO Circular 1086");
  }

  /** The range of r: by the profile, else by resilience as given, derived or assumed. */
  static PriorUsed growthRate(Stock stock, String shape) {
    Optional<Resilience> known = resilience(stock);
    Resilience used = known.orElse(Resilience.MEDIUM);
    String how =
        stock.traits().resilience() != null
            ? "as given"
            : known.isPresent() ? "derived from traits" : "assumed";
    return choose(stock, Prior.R, shape, used.growthRate(), used.label() + " resilience, " + how);
  }

  /** The range of K in tonnes: by the profile, else 1 to 100 times the largest catch. */
  static PriorUsed capacity(Stock stock) {
    double max = stock.catches().maxTonnes();
    return choose(
        stock, Prior.K, LOG_UNIFORM, new Range(max, 100 * max), "1 to 100 times the largest catch");
  }

  /** What a reader should know of the priors that a fit used, and of those that it could not. */
  static List<Caveat> caveats(Stock stock, List<PriorUsed> used) {
    return Stream.concat(assumedResilience(stock).stream(), unusedOverrides(stock, used).stream())
        .toList();
  }

  /** A caveat if the profile sets a prior that is not among those used. */
  public static Optional<Caveat> unusedOverrides(Stock stock, List<PriorUsed> used) {
    List<String> unused =
        Arrays.stream(Prior.values())
            .filter(prior -> stock.priors().get(prior).isPresent())
            .map(Prior::key)
            .filter(key -> used.stream().noneMatch(prior -> prior.name().equals(key)))
            .toList();
    if (unused.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        new Caveat(
            "prior_not_used",
            "The profile sets priors that this method, as it is set up, has no place for: %s."
                .formatted(String.join(", ", unused))));
  }

  /** A caveat if nothing is known of the stock's productivity. */
  private static Optional<Caveat> assumedResilience(Stock stock) {
    if (resilience(stock).isPresent() || stock.priors().get(Prior.R).isPresent()) {
      return Optional.empty();
    }
    return Optional.of(
        new Caveat(
            "resilience_assumed",
            "Medium resilience was assumed. Give resilience, growth_k, linf_cm, tmat or tmax in a"
                + " profile or species record."));
  }

  /** The resilience as given, else as derived from other traits. */
  public static Optional<Resilience> resilience(Stock stock) {
    return Optional.ofNullable(stock.traits().resilience())
        .or(() -> Resilience.derive(stock.traits()));
  }
}
