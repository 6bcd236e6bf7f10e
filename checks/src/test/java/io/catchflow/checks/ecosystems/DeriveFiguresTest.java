package io.catchflow.checks.ecosystems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.catchflow.models.ecosystem.ReferenceArea.TypicalYear;
import io.catchflow.models.taxa.Taxon;
import io.catchflow.models.taxa.TaxonRule;
import io.catchflow.schemas.Area;
import io.catchflow.schemas.PrimaryProduction;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The species and areas are made up. */
class DeriveFiguresTest {
  private static KnownSpecies fish(String name, String family, double level, double cm) {
    return new KnownSpecies(new Taxon(name, "Demersals", level, 33, "", family, "", cm), 1);
  }

  private static double level(TaxonRule rule, String name, String family, Double cm) {
    return rule.place(new Taxon(name, "", null, 33, "", family, "", cm)).trophicLevel();
  }

  @Test
  void eachMeanIsShrunkTowardsTheOneAboveAndTheSlopeIsThatWithinFamilies() {
    double e = Math.E;
    TaxonRule rule =
        new TaxonRule(
            TaxonLearning.learn(
                List.of(
                    fish("Aus a", "Aidae", 3.5, 10),
                    fish("Bus b", "Aidae", 4.5, 10 * e * e),
                    fish("Cus c", "Cidae", 2.5, 10 * e),
                    fish("Cus d", "Cidae", 2.5, 10 * e))));

    assertThat(level(rule, "Xus x", "Xidae", null)).isEqualTo(3.25);
    assertThat(level(rule, "Xus x", "Aidae", null)).isEqualTo(3.75);
    assertThat(level(rule, "Cus x", "Cidae", null)).isCloseTo((5 + 2.75) / 3, within(0.005));
    assertThat(level(rule, "Xus x", "Aidae", 10 * e * e)).isEqualTo(3.75 + 0.5);
  }

  @Test
  void aSpeciesDoesNotHelpToPlaceItself() {
    List<KnownSpecies> all = new ArrayList<>();
    IntStream.range(0, 3).forEach(i -> all.add(fish("G" + i + " a", "Aidae", 3, 10)));
    all.add(fish("Odd a", "Oddidae", 4.5, 10));

    // The odd one is taken for a 3, and each of the others for a 3.17.
    assertThat(RuleAgreement.table(all).get(0)).endsWith("| 75% | 100% | 0.50 |");
  }

  @Test
  void anFaoAreaWeighsProductionBySurfaceAndTheShareByProduction() {
    List<Area> areas =
        List.of(
            Area.newBuilder().setArea("a").setAreaKm2(1.0).setMicroShare(0.4).build(),
            Area.newBuilder().setArea("b").setAreaKm2(3.0).setMicroShare(0.1).build());
    List<PrimaryProduction> production =
        IntStream.rangeClosed(1998, 2013)
            .boxed()
            .flatMap(year -> Stream.of(total("a", year, 300), total("b", year, 100)))
            .toList();

    TypicalYear typical =
        new AreaFigures(areas, production).faoArea("1", "One", 10, List.of("a", "b")).typical();

    assertThat(typical).isEqualTo(new TypicalYear(4, 150, 0.25, 0, List.of("a", "b")));
    assertThat(AreaFigures.errorOfMean(List.of(100.0, 100.0, 125.0, 125.0)))
        .isCloseTo(Math.hypot(0.2, 0.25) / Math.sqrt(2), within(1e-12));
  }

  private static PrimaryProduction total(String area, int year, double carbon) {
    return PrimaryProduction.newBuilder().setArea(area).setYear(year).setCarbonGM2(carbon).build();
  }
}
