package io.catchflow.models.taxa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Objects;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TaxonRuleTest {
  private static final TaxonRule RULE = TaxonRule.shipped();

  private static String text(String cell) {
    return Objects.requireNonNullElse(cell, "");
  }

  private static TrophicPlace asfis(String name, int isscaap, String family) {
    return RULE.place(new Taxon(name, "", null, isscaap, "", text(family), "", null));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Lobsters, crabs                   | 3.8 | 0  |                 | BENTHOS
          Other demersal invertebrates      | 2   | 0  |                 | BENTHOS
          Jellyfish                         | 3   | 0  |                 | PLANKTIVORE
          Small pelagics (<30 cm)           | 4   | 0  |                 | PLANKTIVORE
          Small bathypelagics               |     | 0  |                 | PLANKTIVORE
          Medium pelagics                   | 3.6 | 0  |                 | PLANKTIVORE
          Medium pelagics                   | 3.7 | 0  |                 | PISCIVORE
          Small benthopelagics              | 3   | 0  |                 | BENTHIVORE
          Large rays                        | 3.5 | 0  |                 | BENTHIVORE
          Cephalopods                       | 3   | 0  |                 | PISCIVORE
          Small demersals (<30 cm)          |     | 0  |                 | BENTHIVORE
          Large sharks (>=90 cm)            |     | 0  |                 | PISCIVORE
          Planktivores                      | 4.5 | 36 |                 | PLANKTIVORE
                                            |     | 46 |                 | PLANKTIVORE
                                            |     | 45 |                 | BENTHOS
                                            | 3.1 | 32 | benthopelagic   | BENTHIVORE
                                            | 3.1 | 32 | pelagic-oceanic | PLANKTIVORE
                                            | 3.1 | 39 |                 | BENTHIVORE
                                            |     | 32 | demersal        | PISCIVORE
                                            |     | 0  | sessile         | BENTHOS
                                            | 4.2 | 0  |                 | PISCIVORE
                                            | 2.5 | 0  |                 | UNASSIGNED
                                            |     | 0  |                 | UNASSIGNED
          """)
  void whatIsGivenDecidesTheNodeAndIsKept(
      String group, Double level, int isscaap, String habitat, CatchGroup expected) {
    TrophicPlace place =
        RULE.place(new Taxon("", text(group), level, isscaap, "", "", text(habitat), null));

    assertThat(place.group()).isEqualTo(expected);
    assertThat(place.estimated()).isEqualTo(level == null && expected != CatchGroup.UNASSIGNED);
    if (level != null) {
      assertThat(place.trophicLevel()).isEqualTo(level);
    }
  }

  /** The levels are those of textbooks: grazers 2, plankton feeders 3, and hunters of fish 4. */
  @ParameterizedTest
  @CsvSource({
    "Merluccius merluccius, 32, Merlucciidae, PISCIVORE, 4.2",
    "Sparus aurata, 33, Sparidae, BENTHIVORE, 3.4",
    "Sardinella spp, 35, Dorosomatidae, PLANKTIVORE, 3",
    "Decapterus spp, 37, Carangidae, PLANKTIVORE, 3.4",
    "Mugilidae, 33, Mugilidae, BENTHIVORE, 2.5",
    "Thunnus albacares, 36, Scombridae, OCEANIC, 4.3",
    "Xiphias gladius, 36, Xiphiidae, OCEANIC, 4.4",
    "Thunnus tonggol, 36, Scombridae, PISCIVORE, 4.3",
    "Scomberomorus spp, 36, Scombridae, PISCIVORE, 4.3",
    "Actinopterygii, 39, , MIXED_FISH, 3.3",
    "Siganus spp, 33, Siganidae, BENTHIVORE, 2",
    "Mytilus edulis, 54, Mytilidae, BENTHOS, 2",
    "Euphausia superba, 46, Euphausiidae, PLANKTIVORE, 2.2",
    "Rhopilema spp, 77, Rhizostomatidae, PLANKTIVORE, 3",
    "Laminaria digitata, 91, Laminariaceae, PLANTS, 1",
    "Gadus morhua, 0, , PISCIVORE, 4",
    "Katsuwonus pelamis, 0, , OCEANIC, 4.3",
    "Cephalopoda, 0, , PISCIVORE, 3.9",
    "Marine fishes not identified, 0, , MIXED_FISH, 3.3"
  })
  void asfisOrAKnownNameIsEnough(
      String name, int isscaap, String family, CatchGroup group, double level) {
    TrophicPlace place = asfis(name, isscaap, family);

    assertThat(place.group()).isEqualTo(group);
    assertThat(place.trophicLevel()).isCloseTo(level, within(0.35));
  }

  @Property(seed = "1", tries = 300)
  void everyIsscaapGroupOfAnimalsHasANodeAndALevelThatSizeNeverLowers(
      @ForAll @IntRange(min = 11, max = 89) int isscaap,
      @ForAll @DoubleRange(min = 0.1, max = 2000) double cm) {
    TrophicPlace small = RULE.place(new Taxon("Aus bus", "", null, isscaap, "", "Aidae", "", cm));
    TrophicPlace large =
        RULE.place(new Taxon("Aus bus", "", null, isscaap, "", "Aidae", "", 2 * cm));

    assertThat(small.node()).isNotNull();
    assertThat(small.trophicLevel()).isBetween(2.0, large.trophicLevel());
  }

  @Test
  void aLargeFishFeedsHigherThanASmallOneOfItsFamily() {
    assertThat(RULE.place(new Taxon("", "", null, 33, "", "Sciaenidae", "", 200.0)).node())
        .isEqualTo(Node.PISCIVORE);
    assertThat(RULE.place(new Taxon("", "", null, 33, "", "Sciaenidae", "", 15.0)).node())
        .isEqualTo(Node.BENTHIVORE);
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
}
