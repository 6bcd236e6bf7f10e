package io.catchflow.app.simulation;

import static io.catchflow.app.Invocation.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.catchflow.app.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulateTest {
  /** One scenario. A semicolon stands for the end of a line. */
  static final String ONE =
      "life-history = DE;depletion = 0.7;harvest = OW;series-years = 20;autocorrelation = 0;"
          + "recruitment-sd = 0.6;";

  @TempDir Path folder;

  private Path design(String lines) throws IOException {
    return Files.writeString(folder.resolve("my.design"), lines.replace(';', '\n'));
  }

  private Invocation simulate(String out, String lines, Object... flags) throws IOException {
    Stream<Object> args =
        Stream.of("simulate", "--design", design(lines), "--out", folder.resolve(out));
    return Invocation.of(Stream.concat(args, Stream.of(flags)).toArray());
  }

  private double[] column(String file, String name) throws IOException {
    return rows(folder.resolve(file)).stream()
        .mapToDouble(row -> Double.parseDouble(row.get(name)))
        .toArray();
  }

  @Test
  void theDeterministicDesignHas72StocksWhoseFilesAreOrdinaryInput() throws IOException {
    Invocation.of("simulate", "--deterministic", "--out", folder);

    List<Map<String, String>> stocks = rows(folder.resolve("stocks.csv"));
    assertThat(stocks).hasSize(72);
    assertThat(stocks.get(71))
        .containsAllEntriesOf(
            Map.of("stock", "LP_0.4_RC_60", "harvest", "RC", "habitat", "large pelagic"));
    assertThat(rows(folder.resolve("truth.csv"))).hasSize(36 * (20 + 60));
    assertThat(Invocation.of("check", folder).status()).isZero();
  }

  @Test
  void aStockDependsOnTheSeedAndOnNoOtherStock() throws IOException {
    simulate("few", ONE + "catch-sd = 0.2", "--replicates", 2);
    simulate("many", ONE + "catch-sd = 0, 0.2;[survey trawl]", "--replicates", 3);
    simulate("other", ONE + "catch-sd = 0.2", "--replicates", 2, "--seed", 2);

    var few = rows(folder.resolve("few/landings.csv"));
    assertThat(few).hasSize(40);
    assertThat(rows(folder.resolve("many/landings.csv"))).hasSize(120).containsAll(few);
    assertThat(rows(folder.resolve("other/landings.csv"))).doesNotContainAnyElementsOf(few);
  }

  @Test
  void reportsTheStatedShareOfTheCatch() throws IOException {
    simulate("out", ONE + "catch-sd = 0;replicates = 1;reported-share = 0.52..0.9");

    double[] reported = column("out/landings.csv", "tonnes");
    double[] taken = column("out/dynamics.csv", "removals");
    for (int t = 0; t < 20; t++) {
      assertThat(reported[t] / taken[t]).isCloseTo(0.52 + 0.02 * t, within(1e-4));
    }
  }

  @Test
  void catchAndSurveyHaveTheStatedErrors() throws IOException {
    simulate("out", ONE + "catch-sd = 0.2;replicates = 100;[survey a];sd = 0.4;catchability = 3");

    assertErrors(
        column("out/landings.csv", "tonnes"), column("out/dynamics.csv", "removals"), 1, 0.2);
    assertErrors(
        column("out/series.csv", "value"), column("out/dynamics.csv", "total_biomass"), 3, 0.4);
  }

  private static void assertErrors(double[] seen, double[] truth, double scale, double sd) {
    double[] z =
        IntStream.range(0, seen.length)
            .mapToDouble(i -> Math.log(seen[i] / truth[i] / scale) / sd)
            .toArray();
    DoubleSummaryStatistics squares = Arrays.stream(z).map(x -> x * x).summaryStatistics();
    assertThat(Arrays.stream(z).average().orElseThrow()).isCloseTo(0, within(0.08));
    assertThat(squares.getAverage()).isCloseTo(1, within(0.1));
  }

  @Test
  void theExamplesAreWhatTheirDesignGives() {
    Invocation.of("simulate", "--design", "../examples/stocks.design", "--out", folder);

    for (String name : List.of("landings.csv", "series.csv", "stocks.csv", "truth.csv")) {
      assertThat(folder.resolve(name)).hasSameTextualContentAs(Path.of("../examples", name));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          depletoin = 1                                  | my.design:1: a key here must be one of
          ;depletion = 1, 1.0                            | my.design:2: depletion lists '1.0' twice
          depletion = 40%                                | must be a number from 0.01 to 1, not '40%'
          years = 50;years = 40                          | my.design:2: years is given twice
          years = 50                                     | series-years must be a whole number from 1 to 50
          harvest = UP                                   | must be one of HD0, HD0.6, OW, RC
          [harvest UP];coupling = 1                      | my.design:1: UP: no stock uses it
          [harvest OW];path = 9: 1 msy, 3: 1 msy         | my.design:2: harvest OW over 60 years
          life-history = X;[life-history X];linf-cm = 9  | my.design:2: X: needs a line 'max-age
          [survey a];stocks = ghost                      | my.design:2: stocks must be stocks of the design
          [survey a];kind = biomass;timing = 0.5         | timing is for a survey of the kind relative
          [stock a]                                      | a named stock needs one value of life-history
          replicates = 100000                            | the limit is
          ;# empty                                       | my.design sets nothing
          just words                                     | my.design:1: expected 'key = value'
          """)
  void namesTheLineThatIsWrongAndWritesNothing(String lines, String cause) throws IOException {
    Invocation result = simulate("out", lines);

    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains(cause);
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource({"--deterministic --seed 2, takes no --seed", "--pace 1, --pace is for --stream"})
  void refusesAFlagThatItWouldIgnore(String flags, String cause) throws IOException {
    assertThat(simulate("out", "", (Object[]) flags.split(" ")).err()).contains(cause);
  }
}
