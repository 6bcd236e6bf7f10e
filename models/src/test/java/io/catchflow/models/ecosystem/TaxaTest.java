package io.catchflow.models.ecosystem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TaxaTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Lobsters, crabs                   | 3.8 |    |                 | BENTHOS
          Other demersal invertebrates      | 2   |    |                 | BENTHOS
          Jellyfish                         | 3   |    |                 | PLANKTIVORE
          Small pelagics (<30 cm)           | 4   |    |                 | PLANKTIVORE
          Small bathypelagics               |     |    |                 | PLANKTIVORE
          Medium pelagics                   | 3.6 |    |                 | PLANKTIVORE
          Medium pelagics                   | 3.7 |    |                 | PISCIVORE
          Small benthopelagics              | 3   |    |                 | BENTHIVORE
          Large rays                        | 3.5 |    |                 | BENTHIVORE
          Cephalopods                       | 3   |    |                 | PISCIVORE
          Medium demersals                  |     |    |                 |
          Planktivores                      | 4.5 | 36 |                 | PLANKTIVORE
                                            |     | 46 |                 | PLANKTIVORE
                                            |     | 45 |                 | BENTHOS
                                            | 3.1 | 32 | benthopelagic   | BENTHIVORE
                                            | 3.1 | 32 | pelagic-oceanic | PLANKTIVORE
                                            |     | 32 | demersal        |
                                            | 2.5 |    |                 |
          """)
  void aTaxonsNodeFollowsFromItsTraits(
      String group, Double level, Integer isscaap, String habitat, Node node) {
    assertThat(NodeRule.of(group, level, isscaap, habitat, null))
        .isEqualTo(Optional.ofNullable(node));
  }

  @ParameterizedTest
  @CsvSource({
    "Gadus morhua, SPECIES", "Merluccius gayi gayi, SPECIES", "Sebastes spp, GENUS",
        "Sebastes, GENUS",
    "Sparidae, FAMILY", "Gadiformes, HIGHER", "Mollusca, HIGHER",
        "Marine fishes not identified, HIGHER",
    "'Clupeidae, Engraulidae', HIGHER", "COD, UNKNOWN", ", UNKNOWN"
  })
  void aNameShowsItsRank(String name, Rank rank) {
    assertThat(Rank.of(name)).isEqualTo(rank);
  }

  @Test
  void indicatorsAreOfLandingsAndOnlyCatchWithoutDiscardsIsRaised() {
    CatchSums sums = new CatchSums();
    sums.add(Node.PLANKTIVORE, Rank.SPECIES, 3.5, 600, 0, 600);
    sums.add(Node.PISCIVORE, Rank.GENUS, 4.5, 200, 50, 0);
    sums.add(null, Rank.HIGHER, null, 200, 0, 200);

    assertThat(sums.raised(0.5).indicators(600))
        .contains(
            entry("landings", 1000.0),
            entry("discards", 850.0),
            entry("catch_planktivore", 1200.0),
            entry("catch_piscivore", 250.0),
            entry("catch_unassigned", 400.0),
            entry("mean_trophic_level", 3.75),
            entry("mean_trophic_level_upper", 4.5),
            entry("share_with_trophic_level", 0.8),
            entry("dominance", 0.6),
            entry("share_rank_genus", 0.2));
  }

  @Test
  void aCatchOfZeroHasNoMeansOrShares() {
    assertThat(new CatchSums().indicators(0))
        .containsEntry("catch", 0.0)
        .doesNotContainKeys("dominance", "mean_trophic_level");
  }
}
