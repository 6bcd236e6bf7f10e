package io.catchflow.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReferencePointsTest {
  private static final String AGES = "--ages ../examples/life-history/ages.csv";

  @TempDir Path folder;

  private Invocation run(String flags, Object... more) {
    return Invocation.of(
        Stream.concat(Stream.of(("reference-points " + flags).split(" ")), Stream.of(more))
            .toArray());
  }

  private Map<String, Double> points(String flags) throws IOException {
    Invocation result = run(flags, "--out", folder);
    assertThat(result.status()).as(result.err()).isZero();
    return Invocation.rows(folder.resolve("points.csv")).stream()
        .filter(row -> !row.get("value").isEmpty())
        .collect(
            Collectors.toMap(
                row -> row.get("model") + "/" + row.get("variant") + "/" + row.get("quantity"),
                row -> Double.valueOf(row.get("value"))));
  }

  @Test
  void thePapersCheckHoldsAndAContraryTargetIsWarnedOf() throws IOException {
    assertThat(points("--steepness 0.8 --m 0.15"))
        .containsEntry("production/beverton-holt/fmsy", 0.45)
        .containsEntry("production/beverton-holt/bmsy_over_b0", 0.2)
        .containsEntry("production/beverton-holt/msy_over_b0", 0.09);
    assertThat(run("--steepness 0.8 --m 0.15 --target-spr 0.45").out())
        .contains("puts MSY at 0.25", "set by assumption");
  }

  @Test
  void withoutASteepnessThePointsSpanItsPrior() throws IOException {
    Map<String, Double> points = points("--m 0.2 --linf 80 --growth-k 0.2 --maturity-age 4");

    assertThat(points)
        .containsEntry("production/q50/steepness", 0.6)
        .containsKey("per-recruit/value/f0.1");
    assertThat(points.get("age-structured/q50/spr_mer"))
        .isCloseTo(Math.sqrt(0.4 / 2.4), within(1e-5));
    assertThat(points.get("age-structured/q025/fmsy"))
        .isLessThan(points.get("age-structured/q975/fmsy"));
  }

  @Test
  void theExampleTablesGiveBackTheSteepnessThatTheyWereSimulatedWith() throws IOException {
    Map<String, Double> points =
        points(AGES + " --stock-recruit ../examples/life-history/stock-recruit.csv");

    assertThat(points.get("stock-recruit/beverton-holt lognormal/steepness"))
        .isCloseTo(0.7, within(0.1));
    assertThat(
            points.entrySet().stream()
                .filter(p -> p.getKey().endsWith("share_of_difference"))
                .mapToDouble(Map.Entry::getValue)
                .sum())
        .isCloseTo(1, within(1e-4));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--steepness 1 --m 0.2 | infinite productivity",
        "--steepness 0.7 --m NaN | --m must be above 0",
        "--steepness 0.7 --curve shepherd | --shepherd-n is needed",
        "--steepness 0.7 --shepherd-n 2 | is for --curve shepherd",
        "--steepness 0.7 --m 0.2 --linf 80 | is needed too",
        "--m 0.2 --catch-mean-age 4 | checks a Beverton-Holt --steepness",
        "--m 0.2 --stock-recruit x.csv | needs --ages",
        "--m 0.2 " + AGES + " | takes the place of --m"
      })
  void whatCannotBeUsedIsRefused(String flags, String words) {
    assertThat(run(flags))
        .satisfies(result -> assertThat(result.err()).contains(words))
        .extracting(Invocation::status)
        .isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2,0.2,-1,0.3 | ages.csv:3: weight '-1'",
        "3,0.2,1,0.3 | no row for age 2",
        "2,0.2,1, | only 1 of the 2 rows"
      })
  void aFaultyTableGivesNoPoints(String row, String words) throws IOException {
    Path file =
        Files.writeString(folder.resolve("ages.csv"), "age,m,weight,f\n1,0.2,1,0.1\n" + row);

    Invocation result = run("--ages", file);

    assertThat(result.err()).contains(words);
    assertThat(result.out()).isEmpty();
  }
}
