package io.catchflow.models.ecosystem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;

import io.catchflow.models.taxa.CatchGroup;
import io.catchflow.models.taxa.Node;
import io.catchflow.models.taxa.Rank;
import io.catchflow.models.taxa.TrophicPlace;
import java.util.Map;
import org.junit.jupiter.api.Test;

class CatchSumsTest {
  private static TrophicPlace without(CatchGroup group, Double level) {
    return new TrophicPlace(group, null, level, level != null);
  }

  @Test
  void indicatorsAreOfLandingsAndOnlyCatchWithoutDiscardsIsRaised() {
    CatchSums sums = new CatchSums();
    sums.add(TrophicPlace.given(Node.PLANKTIVORE, 3.5), Rank.SPECIES, 600, 0, 600);
    sums.add(without(CatchGroup.OCEANIC, 4.5), Rank.GENUS, 200, 50, 0);
    sums.add(without(CatchGroup.UNASSIGNED, null), Rank.HIGHER, 200, 0, 200);

    assertThat(sums.raised(0.5).indicators(600))
        .contains(
            entry("landings", 1000.0),
            entry("discards", 850.0),
            entry("discards_assumed", 800.0),
            entry("catch_planktivore", 1200.0),
            entry("catch_piscivore", 250.0),
            entry("catch_unassigned", 400.0),
            entry("mean_trophic_level", 3.75),
            entry("mean_trophic_level_upper", 4.5),
            entry("share_with_trophic_level", 0.8),
            entry("share_with_estimated_level", 0.2),
            entry("dominance", 0.6),
            entry("share_rank_genus", 0.2));
  }

  @Test
  void unidentifiedFishFollowTheOtherFishAndPlantsEnterNoNodeOrLevel() {
    CatchSums sums = new CatchSums();
    sums.add(TrophicPlace.given(Node.PLANKTIVORE, 3.0), Rank.SPECIES, 3000, 0, 0);
    sums.add(TrophicPlace.given(Node.BENTHIVORE, 3.0), Rank.SPECIES, 1000, 0, 0);
    sums.add(TrophicPlace.given(Node.BENTHOS, 3.0), Rank.SPECIES, 5000, 0, 0);
    sums.add(without(CatchGroup.MIXED_FISH, 3.0), Rank.HIGHER, 4, 0, 0);
    sums.add(without(CatchGroup.PLANTS, 1.0), Rank.SPECIES, 996, 0, 0);

    Map<String, Double> found = sums.withFishSharedOut().indicators(5000);

    assertThat(found.get("catch_planktivore")).isCloseTo(3003, within(0.01));
    assertThat(found.get("catch_benthivore")).isCloseTo(1001, within(0.01));
    assertThat(found.get("catch")).isCloseTo(10_000, within(1e-9));
    assertThat(found)
        .contains(
            entry("catch_benthos", 5000.0),
            entry("catch_plants", 996.0),
            entry("catch_unassigned", 0.0),
            entry("mean_trophic_level", 3.0));
  }

  @Test
  void aCatchOfZeroHasNoMeansOrShares() {
    assertThat(new CatchSums().withFishSharedOut().indicators(0))
        .containsEntry("catch", 0.0)
        .doesNotContainKeys("dominance", "mean_trophic_level");
  }
}
