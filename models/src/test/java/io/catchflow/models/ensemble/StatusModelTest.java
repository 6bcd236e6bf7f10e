package io.catchflow.models.ensemble;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.catchflow.models.Stocks;
import io.catchflow.models.status.Summary;
import io.catchflow.models.stock.PriorOverrides;
import io.catchflow.models.stock.Resilience;
import io.catchflow.models.stock.Stock;
import io.catchflow.models.stock.Traits;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StatusModelTest {
  private static final String SAMPLE = sample();
  private static final List<String> LINES = StatusModel.parse(SAMPLE).text().lines().toList();

  private static String sample() {
    try (InputStream in = StatusModelTest.class.getResourceAsStream("format-1.model")) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String with(int index, String line) {
    List<String> lines = new ArrayList<>(LINES);
    lines.set(index, line);
    return String.join("\n", lines);
  }

  private static int indexOf(String start) {
    return IntStream.range(0, LINES.size())
        .filter(i -> LINES.get(i).startsWith(start))
        .findFirst()
        .orElseThrow();
  }

  /** The sample as a file of format 2 or 3: with lines for series, and then these lines. */
  static String oldFormat(int format, String more) {
    String quantiles = " error quantiles = -5 -4 -3 -2 -1 0 1 2 3 4 5\n";
    String text =
        String.join("\n", LINES.subList(0, LINES.size() - 1))
                .replace("format = 1", "format = " + format)
            + ("\nseries slopes =" + " 0".repeat(27) + "\nseries error size =" + " 0".repeat(6))
            + ("\nseries" + quantiles + "series production pull = 0 0\n")
            + ("series production stretch = 1\nanchor slopes =" + " 0".repeat(8))
            + ("\nanchor error size = 0 0 0 0\nanchor" + quantiles + more);
    return text + "end = " + text.lines().count() + "\n";
  }

  @Test
  void onlyAnOldModelCreditsAStockWithItsPeriod() {
    StatusModel old = StatusModel.parse(oldFormat(2, ""));

    assertThat(old.readsCalendarYear()).isTrue();
    assertThat(StatusModel.shipped().readsCalendarYear()).isFalse();
  }

  /**
   * The figures are those of the release that wrote the file. Neither may ever be updated. That
   * release added a shift of 0.01% for {@code mprm}.
   */
  @Test
  void opensAStoredModelOfFormatOneAndKeepsItsHashAndItsAnswerFromCatchAlone() {
    StatusModel model = StatusModel.parse(SAMPLE);
    var traits =
        new Traits(
            "Order 1",
            "Family 2",
            32,
            "demersal",
            Resilience.LOW,
            80.0,
            null,
            null,
            null,
            null,
            null,
            null);
    double[] tonnes =
        IntStream.range(0, 33)
            .mapToDouble(t -> 900 * Math.exp(0.1 * Math.sin(2 * t) - Math.pow((t - 20) / 20.0, 2)))
            .toArray();
    var stock = new Stock(Stocks.series(tonnes), traits, PriorOverrides.NONE, "27");

    Summary alone = SimulatedStocks.estimate(model, stock).last().bbmsy();

    assertThat(new double[] {alone.q025(), alone.q50(), alone.q975()})
        .containsExactly(new double[] {0.5754603673, 1.0906461497, 2.1984770172}, within(1e-3));
    assertThat(model.hash())
        .isEqualTo("3ade86789fb913c1648124c471a772e3f56048061cca66456bbc8e08d0bcd8d6");
  }

  @Test
  void hashesTheSameWhateverAnEditorDidToTheLayout() {
    String edited = "\uFEFF# ours\r\n\r\n" + SAMPLE.replace("\n", " \r\n");

    assertThat(StatusModel.parse(edited).hash()).isEqualTo(StatusModel.parse(SAMPLE).hash());
    assertThat(StatusModel.parse(with(indexOf("base"), "base = 0.5")).hash())
        .isNotEqualTo(StatusModel.parse(SAMPLE).hash());
  }

  @Test
  void namesWhicheverLineIsDamaged() {
    for (int i = 0; i < LINES.size(); i++) {
      String line = LINES.get(i);
      for (String damaged :
          List.of("x" + line, line + " 1", line + "x", line.substring(0, line.indexOf('=')))) {
        String text = with(i, damaged);
        assertThatThrownBy(() -> StatusModel.parse(text))
            .isInstanceOf(BadModelException.class)
            .hasMessageStartingWith("line " + (i + 1) + ": ");
      }
    }
  }

  @Test
  void noticesAnyLostLineAndACutFile() {
    for (int i = 0; i < LINES.size(); i++) {
      String lost = with(i, "");
      String cut = String.join("\n", LINES.subList(0, i));
      assertThatThrownBy(() -> StatusModel.parse(lost)).isInstanceOf(BadModelException.class);
      assertThatThrownBy(() -> StatusModel.parse(cut)).hasMessageContaining("the file ends");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "catchflow model format, 5, 'reads formats 1 to 4, not 5'",
    "base, NaN, not a number",
    "base, 1e999, not a number",
    "mprm residual_sd, 0, above zero",
    "input year, 2000 0 1990 2010, the SD",
    "catch error quantiles, 1 2 3 4 5 6 7 8 9 11 10, in order"
  })
  void refusesAnImpossibleValue(String key, String numbers, String cause) {
    int index = indexOf(key + " =");

    assertThatThrownBy(() -> StatusModel.parse(with(index, key + " = " + numbers)))
        .hasMessageStartingWith("line " + (index + 1) + ": ")
        .hasMessageContaining(cause);
  }

  @Test
  void keepsLevelsWhoseNamesLookLikeItsOwnSyntax() {
    var odd =
        new Traits(
            "a = 1\n# b",
            "\u00c9\u2028=",
            null,
            "= =",
            null,
            null,
            null,
            null,
            null,
            null,
            null,
            null);
    List<AssessedStock> stocks =
        SimulatedStocks.draw(20, 1).stream()
            .map(
                s ->
                    new AssessedStock(
                        new Stock(s.stock().catches(), odd, PriorOverrides.NONE, null),
                        s.group(),
                        s.truth(),
                        s.context()))
            .toList();

    StatusModel model = new Training(false, notice -> {}).fit(stocks);

    assertThat(model.prior().biomass().regression().effects().keySet())
        .extracting(Factor.Level::name)
        .containsExactlyInAnyOrder("a = 1 # b", "\u00e9 =", "= =");
  }
}
