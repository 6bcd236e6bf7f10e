package io.catchflow.routes.folds;

import static org.assertj.core.api.Assertions.assertThat;

import io.catchflow.processors.cleaning.Cleaner;
import io.catchflow.processors.cleaning.Facts;
import io.catchflow.processors.kinds.InputKinds;
import io.catchflow.schemas.AnnualCatch;
import io.catchflow.schemas.Landing;
import io.catchflow.schemas.internal.Fact;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StockFactsTest {
  private static Fact landing(int year, String reporter, int issued) {
    Landing landing =
        Landing.newBuilder()
            .setStock("cod")
            .setYear(year)
            .setReporter(reporter)
            .setTonnes(100.0 + issued)
            .setRevisedAt(FoldDriver.SENT.plusSeconds(issued))
            .build();
    return Cleaner.accept(
            InputKinds.LANDINGS, landing, new Cleaner.Origin("landings/0", 0, FoldDriver.SENT))
        .fact();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 10})
  void theLatestRevisionStandsHoweverFactsAreBundled(int reporters) {
    Random random = new Random(reporters);
    Map<Integer, Map<String, Double>> latest = new TreeMap<>();
    try (FoldDriver folds = new FoldDriver()) {
      folds.recipe(1);
      for (int record = 0; record < 60; record++) {
        List<Fact> parts = new ArrayList<>();
        for (int left = List.of(1, 3, 100).get(random.nextInt(3)); left > 0; left--) {
          int year = 1950 + random.nextInt(60);
          String reporter = "r" + random.nextInt(reporters);
          int issued = random.nextInt(10_000);
          parts.add(landing(year, reporter, issued));
          latest
              .computeIfAbsent(year, any -> new TreeMap<>())
              .merge(reporter, 100.0 + issued, Math::max);
        }
        folds.write(FoldDriver.TOPICS.facts(), "cod", Facts.together(parts));
      }

      assertThat(folds.flush().get(0).getInput().getLandings())
          .extracting(AnnualCatch::getTonnes)
          .isEqualTo(
              latest.values().stream()
                  .map(year -> year.values().stream().mapToDouble(it -> it).sum())
                  .toList());
      assertThat(folds.entries(StockFacts.BUNDLES)).isOne();
    }
  }

  @Test
  void aLoadIsOneEntryAndARevisionOneMore() {
    try (FoldDriver folds = new FoldDriver()) {
      folds.write(
          FoldDriver.TOPICS.facts(),
          "cod",
          Facts.together(
              IntStream.range(1950, 2020).mapToObj(year -> landing(year, "", 0)).toList()));
      assertThat(folds.entries(StockFacts.SINGLES)).isZero();

      folds.write(FoldDriver.TOPICS.facts(), "cod", landing(2000, "", 1));

      assertThat(folds.entries(StockFacts.BUNDLES)).isOne();
      assertThat(folds.entries(StockFacts.SINGLES)).isOne();
    }
  }
}
