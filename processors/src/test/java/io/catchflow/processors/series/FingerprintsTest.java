package io.catchflow.processors.series;

import static org.assertj.core.api.Assertions.assertThat;

import io.catchflow.schemas.AnnualCatch;
import io.catchflow.schemas.Recipe;
import io.catchflow.schemas.Rejection;
import io.catchflow.schemas.SeriesKind;
import io.catchflow.schemas.SeriesPoint;
import io.catchflow.schemas.Traits;
import io.catchflow.schemas.internal.StockInput;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/**
 * The literals are what release 1a57890 gives. Users have stored such hashes, so none may change.
 */
class FingerprintsTest {
  @Test
  void anInputKeepsTheHashOfTheFirstRelease() {
    StockInput cod =
        StockInput.newBuilder()
            .setName("Cod")
            .setArea("27")
            .setTraits(Traits.newBuilder().setResilience("medium").build())
            .setPriors(Map.of("r_min", 0.2))
            .setLandings(List.of(AnnualCatch.newBuilder().setYear(2020).setTonnes(1500.0).build()))
            .setSeries(
                List.of(
                    SeriesPoint.newBuilder()
                        .setIndex("wg")
                        .setKind(SeriesKind.BBMSY)
                        .setYear(2019)
                        .setValue(0.7)
                        .build()))
            .build();

    assertThat(Fingerprints.of(StockInput.newBuilder().build()))
        .isEqualTo("509daf668445591926716f7aaed4ec308c1ffce39cd1aeeb95559ca8f715c06f");
    assertThat(Fingerprints.of(cod))
        .isEqualTo("50e385a7042caaf0eb9a808ecf1a81a53048ce9ee6c6fc8d120fa43c0b1caf5a");
  }

  @Test
  void soDoesARecipeWhateverTheOrderOfItsMaps() {
    Recipe recipe =
        Recipe.newBuilder()
            .setMethods(List.of("cmsy"))
            .setVersions(Map.of("cmsy", "1", "mprm", "2"))
            .setSeed(7)
            .build();

    assertThat(Fingerprints.of(recipe))
        .isEqualTo("8af31d41c7cc84e040629e319f719b6ac4ce5afaad61ec7e0395a44e8e0f68ef");
  }

  @Test
  void soDoesARejectionWhoseKeyItIs() {
    Rejection rejection =
        Rejection.newBuilder().setSource("a.csv").setLine(3).setReason("no year").build();

    assertThat(Fingerprints.of(rejection))
        .isEqualTo("25fd5f3ed11c58486051a450804f0b636b07c4443a3dfa6be75e61fa09492451");
  }
}
