package io.catchflow.models.production;

import io.catchflow.models.status.FitContext;
import io.catchflow.models.stock.Range;
import io.catchflow.models.stock.Traits;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The prior on a stock's shape, by its order. It is that of Thorson et al. (2012), Tables 2 and 3,
 * unless the options carry a meta-analysis of the user's own.
 */
public final class ShapePriors {
  /** The start of every option that {@link Term#options} gives. */
  private static final String PREFIX = "shape-priors.";

  private static final ShapePrior POOLED = published("all orders", 1.478, 0.849);
  private static final Map<String, ShapePrior> BY_ORDER =
      Map.of(
          "Pleuronectiformes", published("Pleuronectiformes", 1.353, 0.736),
          "Gadiformes", published("Gadiformes", 1.729, 0.937),
          "Perciformes", published("Perciformes", 1.064, 0.590),
          "Clupeiformes", published("Clupeiformes", 0.599, 0.342),
          "Scorpaeniformes", published("Scorpaeniformes", 1.970, 1.074));

  /** However far a length lies from those fitted, the mean stays among the shapes fitted. */
  private static final Range SHAPES = new Range(0.1, 40);

  /**
   * One term of a meta-analysis.
   *
   * @param term an order of {@link TraditionalOrders}, the pooled term or the slope
   * @param logSd the SD of ln n for a new stock
   * @param centreLmaxCm the length at which the coefficient holds, where there is a slope
   */
  public record Term(
      ShapeConfiguration configuration,
      String term,
      double coefficient,
      double logSd,
      @Nullable Double centreLmaxCm) {
    /** The options by which the term reaches a fit. */
    public Map<String, Double> options() {
      Map<String, Double> options = new TreeMap<>();
      options.put(key(configuration, term, "coefficient"), coefficient);
      options.put(key(configuration, term, "sd"), logSd);
      if (centreLmaxCm != null) {
        options.put(key(configuration, term, "centre"), centreLmaxCm);
      }
      return options;
    }
  }

  private ShapePriors() {}

  private static ShapePrior published(String order, double mean, double sd) {
    return ShapePrior.ofMoments(mean, sd, "Thorson et al. (2012), " + order);
  }

  private static String key(ShapeConfiguration configuration, String term, String part) {
    return PREFIX + configuration.label() + "." + term + "." + part;
  }

  /**
   * Of a whole analysis' options, those that fits are to use. Those with length are dropped unless
   * they are wanted.
   *
   * @throws IllegalArgumentException if the analysis lacks a term that is needed
   */
  public static Map<String, Double> chosen(Map<String, Double> all, boolean useLength) {
    if (!all.containsKey(key(ShapeConfiguration.POOLED, ShapeConfiguration.POOLED_TERM, "sd"))) {
      throw new IllegalArgumentException(
          "no row has the configuration pooled, which stocks of any other order need");
    }
    List<ShapeConfiguration> sloped = List.of(ShapeConfiguration.LENGTH, ShapeConfiguration.BOTH);
    if (useLength && sloped.stream().noneMatch(configuration -> hasLine(all, configuration))) {
      throw new IllegalArgumentException(
          "to use length, the configuration length or both needs a slope and centre_lmax_cm");
    }
    Map<String, Double> chosen = new TreeMap<>(all);
    if (!useLength) {
      sloped.forEach(c -> chosen.keySet().removeIf(key -> key.startsWith(PREFIX + c.label())));
    }
    return chosen;
  }

  private static boolean hasLine(Map<String, Double> all, ShapeConfiguration configuration) {
    return all.containsKey(key(configuration, ShapeConfiguration.SLOPE_TERM, "coefficient"))
        && configuration.terms().stream()
            .anyMatch(term -> all.containsKey(key(configuration, term, "centre")));
  }

  /**
   * The stock's order's prior, else the pooled one; with its length, if the options have a slope.
   */
  public static ShapePrior of(Traits traits, FitContext context) {
    return own(traits, context)
        .orElseGet(() -> TraditionalOrders.of(traits).map(BY_ORDER::get).orElse(POOLED));
  }

  /** The same from the user's own meta-analysis; empty if the options carry none. */
  public static Optional<ShapePrior> own(Traits traits, FitContext context) {
    Optional<String> order = TraditionalOrders.of(traits);
    String pooled = ShapeConfiguration.POOLED_TERM;
    return order
        .flatMap(name -> given(ShapeConfiguration.BOTH, name, traits, context))
        .or(() -> order.flatMap(name -> given(ShapeConfiguration.ORDER, name, traits, context)))
        .or(() -> given(ShapeConfiguration.LENGTH, pooled, traits, context))
        .or(() -> given(ShapeConfiguration.POOLED, pooled, traits, context));
  }

  private static Optional<ShapePrior> given(
      ShapeConfiguration configuration, String term, Traits traits, FitContext context) {
    Optional<Double> shift =
        configuration.byLength()
            ? lengthShift(configuration, term, traits, context)
            : Optional.of(0.0);
    Optional<Double> coefficient = context.given(key(configuration, term, "coefficient"));
    Optional<Double> sd = context.given(key(configuration, term, "sd"));
    if (shift.isEmpty() || coefficient.isEmpty() || sd.isEmpty()) {
      return Optional.empty();
    }
    double mean = Math.min(coefficient.get() + shift.get(), StrictMath.log(SHAPES.max()));
    return Optional.of(
        new ShapePrior(
            Math.max(mean, StrictMath.log(SHAPES.min())),
            sd.get(),
            "the shape-priors file, " + term + (configuration.byLength() ? ", with length" : "")));
  }

  private static Optional<Double> lengthShift(
      ShapeConfiguration configuration, String term, Traits traits, FitContext context) {
    Double lmaxCm = traits.lmaxCm();
    Optional<Double> centre = context.given(key(configuration, term, "centre"));
    if (lmaxCm == null || centre.isEmpty()) {
      return Optional.empty();
    }
    return context
        .given(key(configuration, ShapeConfiguration.SLOPE_TERM, "coefficient"))
        .map(slope -> slope * StrictMath.log(lmaxCm / centre.get()));
  }
}
