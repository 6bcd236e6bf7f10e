package io.catchflow.models.ecosystem;

import io.catchflow.models.ecosystem.WebRow.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import org.hipparchus.stat.descriptive.rank.Percentile;
import org.jspecify.annotations.Nullable;

/**
 * Fits a food web's links to the results of Ecopath models: a Beta distribution to each transfer
 * efficiency, and the benthic share's quartiles. All models together give the general rows.
 */
public final class EcopathFit {
  /** The fewest values that are fitted. With fewer, the more general row stands. */
  public static final int MIN_MODELS = 3;

  /** A step of the web, named after the trophic level that it leads to. */
  public enum Step {
    TE2(List.of(FoodWeb.MICRO)),
    TE3(List.of("mesozooplankton", "benthos")),
    TE4(List.of("planktivore", "benthivore"));

    @SuppressWarnings("ImmutableEnumChecker") // From List.of.
    private final List<String> sources;

    Step(List<String> sources) {
      this.sources = sources;
    }

    /** Its column in a table. */
    public String column() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * What one model gives.
   *
   * @param ecotype empty if it has none
   * @param efficiencies by {@link Step#column}
   */
  public record Model(
      String ecotype, Map<String, Double> efficiencies, @Nullable Double benthicShare) {}

  private EcopathFit() {}

  /**
   * One less zooplankton's share of the consumption of microplankton, or of all producers where
   * that leaves the benthos none (the Circular's equations 26 and 27).
   *
   * @param ofMicroplankton zooplankton's share of the consumption of microplankton
   * @param ofProducers its share of the consumption of all producers
   */
  public static @Nullable Double benthicShare(
      @Nullable Double ofMicroplankton, @Nullable Double ofProducers) {
    Double zooplankton =
        ofMicroplankton == null || (ofMicroplankton >= 1 && ofProducers != null)
            ? ofProducers
            : ofMicroplankton;
    return zooplankton == null ? null : 1 - zooplankton;
  }

  /**
   * The rows that the models support.
   *
   * @param tooFew told of each column and ecotype that has some values, but not enough
   */
  public static List<WebRow> rows(List<Model> models, Consumer<String> tooFew) {
    SortedSet<String> ecotypes = new TreeSet<>(List.of(""));
    models.forEach(model -> ecotypes.add(model.ecotype()));
    List<WebRow> rows = new ArrayList<>();
    for (String ecotype : ecotypes) {
      List<Model> own =
          models.stream().filter(m -> ecotype.isEmpty() || m.ecotype().equals(ecotype)).toList();
      String of = " of " + (ecotype.isEmpty() ? "all models" : ecotype);
      for (Step step : Step.values()) {
        Map<Value, Double> fitted =
            values(
                    own,
                    model -> model.efficiencies().get(step.column()),
                    step.column() + of,
                    tooFew)
                .map(Efficiency::fit)
                .map(fit -> Map.of(Value.EFFICIENCY, fit.mean(), Value.CV, fit.cv()))
                .orElse(Map.of());
        for (WebRow link : FoodWebs.SHIPPED) {
          if (step.sources.contains(link.source())) {
            Map<Value, Double> values = new HashMap<>(fitted);
            if (link.values().containsKey(Value.SHARE_MIN)) {
              values(own, Model::benthicShare, "the benthic share" + of, tooFew)
                  .ifPresent(shares -> values.putAll(quartiles(shares)));
            }
            rows.add(new WebRow(ecotype, link.node(), link.source(), values));
          }
        }
      }
    }
    rows.removeIf(row -> row.values().isEmpty());
    return rows;
  }

  private static Optional<double[]> values(
      List<Model> models,
      Function<Model, @Nullable Double> column,
      String name,
      Consumer<String> tooFew) {
    double[] values =
        models.stream().map(column).filter(Objects::nonNull).mapToDouble(x -> x).sorted().toArray();
    if (values.length > 0 && values.length < MIN_MODELS) {
      tooFew.accept(name);
    }
    return values.length < MIN_MODELS ? Optional.empty() : Optional.of(values);
  }

  private static Map<Value, Double> quartiles(double[] shares) {
    Percentile percentile = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
    return Map.of(
        Value.SHARE_MIN,
        percentile.evaluate(shares, 25),
        Value.SHARE_MAX,
        percentile.evaluate(shares, 75));
  }
}
