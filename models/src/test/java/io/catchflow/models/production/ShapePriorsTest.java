package io.catchflow.models.production;

import static io.catchflow.models.Stocks.context;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.catchflow.models.stock.Traits;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShapePriorsTest {
  private static Traits traits(
      @Nullable String order, @Nullable String family, @Nullable Double lmaxCm) {
    return new Traits(order, family, null, null, null, lmaxCm, null, null, null, null, null, null);
  }

  @ParameterizedTest
  @CsvSource({
    "GADIFORMES,,Gadiformes",
    "PERCIFORMES (SCORPAENOIDEI),,Scorpaeniformes",
    "Perciformes/Cottoidei,,Scorpaeniformes",
    "Perciformes,Sebastidae,Scorpaeniformes",
    "PERCIFORMES (COTTOIDEI),ANARHICHADIDAE,Perciformes",
    "PERCIFORMES (PERCOIDEI),,Perciformes",
    "SCOMBRIFORMES,SCOMBRIDAE,Perciformes",
    "CARANGIFORMES,CARANGIDAE,Perciformes",
    "Eupercaria incertae sedis,,Perciformes",
    "Carangiformes,Soleidae,Pleuronectiformes",
    "Perciformes/Gasterosteoidei,,",
    "Zeiformes,,",
    ",,"
  })
  void todaysOrdersMapBackToTheTraditionalOnes(
      @Nullable String order, @Nullable String family, @Nullable String expected) {
    assertThat(TraditionalOrders.of(traits(order, family, null)))
        .isEqualTo(Optional.ofNullable(expected));
  }

  @Test
  void aPublishedPriorHasThePublishedMeanShape() {
    ShapePrior prior =
        ShapePriors.of(traits("PERCIFORMES (SCORPAENOIDEI)", null, null), context(Map.of()));

    assertThat(Math.exp(prior.logMean() + prior.logSd() * prior.logSd() / 2))
        .isCloseTo(1.970, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({
    "false, Gadiformes, 100, 0.4",
    "false, Clupeiformes, 100, 0.1",
    "true, Gadiformes, 100, 0.846574",
    "true, Gadiformes, , 0.4",
    "true, Zeiformes, 20, 0.061371",
    "true, Zeiformes, , 0.1"
  })
  void aUsersAnalysisGivesTheClosestTermThatApplies(
      boolean useLength, String order, @Nullable Double lmaxCm, double mean) {
    Map<String, Double> all = new HashMap<>();
    Stream.of(
            new ShapePriors.Term(ShapeConfiguration.POOLED, "pooled", 0.1, 0.8, null),
            new ShapePriors.Term(ShapeConfiguration.ORDER, "Gadiformes", 0.4, 0.7, null),
            new ShapePriors.Term(ShapeConfiguration.ORDER, "Other", 2, 0.7, null),
            new ShapePriors.Term(ShapeConfiguration.LENGTH, "pooled", 0.2, 0.8, 40.0),
            new ShapePriors.Term(ShapeConfiguration.LENGTH, "slope", 0.2, 0, null),
            new ShapePriors.Term(ShapeConfiguration.BOTH, "Gadiformes", 0.5, 0.6, 50.0),
            new ShapePriors.Term(ShapeConfiguration.BOTH, "slope", 0.5, 0, null))
        .forEach(term -> all.putAll(term.options()));

    ShapePrior prior =
        ShapePriors.of(traits(order, null, lmaxCm), context(ShapePriors.chosen(all, useLength)));

    assertThat(prior.logMean()).isCloseTo(mean, within(1e-6));
  }
}
