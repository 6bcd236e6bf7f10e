package io.catchflow.models.production;

import io.catchflow.models.status.FitContext;
import io.catchflow.models.stock.Traits;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** The prior on a stock's shape, by its order. Thorson et al. (2012), Tables 2 and 3. */
public final class ShapePriors {
  private static final ShapePrior POOLED = published("all orders", 1.478, 0.849);
  private static final Map<String, ShapePrior> BY_ORDER =
      Map.of(
          "pleuronectiformes", published("Pleuronectiformes", 1.353, 0.736),
          "gadiformes", published("Gadiformes", 1.729, 0.937),
          "perciformes", published("Perciformes", 1.064, 0.590),
          "clupeiformes", published("Clupeiformes", 0.599, 0.342),
          "scorpaeniformes", published("Scorpaeniformes", 1.970, 1.074));

  private ShapePriors() {}

  private static ShapePrior published(String order, double mean, double sd) {
    return ShapePrior.ofMoments(mean, sd, "Thorson et al. (2012), " + order);
  }

  public static ShapePrior of(Traits traits, FitContext context) {
    String order = Objects.requireNonNullElse(traits.order(), "").toLowerCase(Locale.ROOT);
    return BY_ORDER.getOrDefault(order, POOLED);
  }
}
