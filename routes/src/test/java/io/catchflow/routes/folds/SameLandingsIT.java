package io.catchflow.routes.folds;

import static org.assertj.core.api.Assertions.assertThat;

import io.catchflow.models.ensemble.StatusModel;
import io.catchflow.processors.assessment.FitRequest;
import io.catchflow.processors.assessment.MethodStages;
import io.catchflow.schemas.MethodResult;
import io.catchflow.schemas.Recipe;
import io.catchflow.schemas.internal.StockSeries;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;

/**
 * However the same landings are told, the fold makes the same series and the fit the same result.
 */
@PropertyDefaults(tries = 25)
class SameLandingsIT {
  private record Result(String inputHash, List<MethodResult> estimates) {}

  @Provide
  Arbitrary<List<Integer>> kilograms() {
    return Arbitraries.integers().between(1, 900_000_000).list().ofMinSize(10).ofMaxSize(25);
  }

  private static String landing(int t, double amount, String rest) {
    return "{'stock':'a','year':%s,'tonnes':%s%s}".formatted(1990 + t, amount, rest);
  }

  private static List<String> plain(List<Integer> kilograms) {
    List<String> lines = new ArrayList<>();
    for (int t = 0; t < kilograms.size(); t++) {
      lines.add(landing(t, kilograms.get(t) / 1000.0, ""));
    }
    return lines;
  }

  private static Result result(List<String> lines) {
    try (FoldDriver folds = new FoldDriver()) {
      folds.recipe(1);
      lines.forEach(line -> folds.send("landings", line));
      StockSeries series =
          StockSeries.newBuilder(folds.flush().get(0))
              .setRecipe(Recipe.newBuilder().setMethods(List.of("cmsy")).build())
              .build();
      return new Result(
          series.getInputHash(),
          new MethodStages((r, took) -> {}, StatusModel.shipped())
              .estimate(new FitRequest(series)));
    }
  }

  @Property(seed = "1")
  void shuffledAmongTheirOwnOlderRevisions(
      @ForAll("kilograms") List<Integer> kg, @ForAll long order) {
    List<String> lines = plain(kg);
    for (int t = 0; t < kg.size(); t++) {
      lines.add(landing(t, 7, ",'revisedAt':'2020-01-01T00:00:00Z'"));
    }
    Collections.shuffle(lines, new Random(order));

    assertThat(result(lines)).isEqualTo(result(plain(kg)));
  }

  @Property(seed = "2")
  void sentTwice(@ForAll("kilograms") List<Integer> kg) {
    List<String> lines = plain(kg);
    lines.addAll(plain(kg));

    assertThat(result(lines)).isEqualTo(result(plain(kg)));
  }

  @Property(seed = "3")
  void splitAmongReporters(@ForAll("kilograms") List<Integer> kg, @ForAll long shares) {
    Random random = new Random(shares);
    List<String> lines = new ArrayList<>();
    for (int t = 0; t < kg.size(); t++) {
      double tonnes = kg.get(t) / 1000.0;
      double part = tonnes * random.nextDouble();
      lines.add(landing(t, part, ",'reporter':'DK'"));
      lines.add(landing(t, (tonnes - part) / 3, ",'reporter':'NO'"));
      lines.add(landing(t, (tonnes - part) * 2 / 3, ",'reporter':'SE'"));
    }

    assertThat(result(lines)).isEqualTo(result(plain(kg)));
  }

  @Property(seed = "4")
  void givenInKilograms(@ForAll("kilograms") List<Integer> kg) {
    List<String> lines = new ArrayList<>();
    for (int t = 0; t < kg.size(); t++) {
      lines.add(landing(t, kg.get(t), ",'unit':'kg'"));
    }

    assertThat(result(lines)).isEqualTo(result(plain(kg)));
  }

  @Property(seed = "5")
  void butOneKilogramMoreIsAnotherInput(@ForAll("kilograms") List<Integer> kg) {
    List<Integer> more = new ArrayList<>(kg);
    more.set(0, kg.get(0) + 1);

    assertThat(result(plain(more)).inputHash()).isNotEqualTo(result(plain(kg)).inputHash());
  }
}
