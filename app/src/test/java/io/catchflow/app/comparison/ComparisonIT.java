package io.catchflow.app.comparison;

import static io.catchflow.app.Invocation.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.catchflow.app.Invocation;
import io.catchflow.studies.comparison.Tree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * On the 72 deterministic stocks, with two made-up methods. "steady" is always 20% too high. The
 * other is 10% too low, but 90% too high under RC, and gives nothing for SP_1_HD0_20.
 */
class ComparisonIT {
  private static final String STEADY = "ours:steady";
  private static final String FICKLE = "ours:<b>&fickle";
  private static final String EVALUATE = "evaluate ~/sim --truth ~/sim/truth.csv ";

  @TempDir static Path folder;

  @BeforeAll
  static void evaluate() throws IOException {
    catchflow("simulate --deterministic --out ~/sim");
    var table = new StringBuilder("stock,year,method,bbmsy\n");
    for (Map<String, String> row : rows(folder.resolve("sim/truth.csv"))) {
      String key = row.get("stock") + "," + row.get("year");
      double truth = Double.parseDouble(row.get("bbmsy"));
      table.append("%s,steady,%s\n".formatted(key, 1.2 * truth));
      if (!key.startsWith("SP_1_HD0_20")) {
        table.append("%s,<b>&fickle,%s\n".formatted(key, (key.contains("RC") ? 1.9 : 0.9) * truth));
      }
    }
    Files.writeString(folder.resolve("ours.csv"), table);
    Invocation result = catchflow(EVALUATE + "--out ~/out --estimates ~/ours.csv");
    assertThat(result.status()).as(result.err()).isZero();
  }

  private static Invocation catchflow(String line) {
    return Invocation.of(
        Stream.of(line.split(" ")).map(word -> word.replace("~", folder.toString())).toArray());
  }

  /** Some columns of the rows of a file that hold all the given cells. */
  private static List<String> cells(String file, String columns, String... having)
      throws IOException {
    return rows(folder.resolve(file)).stream()
        .filter(row -> row.values().containsAll(List.of(having)))
        .map(row -> String.join("|", Stream.of(columns.split(" ")).map(row::get).toList()))
        .toList();
  }

  @Test
  void averagesOverAnsweredStocksAndCountsTheFailures() throws IOException {
    // (18 x 0.9 - 53 x 0.1) / 71 by stock, and (720 x 0.9 - 2140 x 0.1) / 2860 by year.
    assertThat(cells("out/errors.csv", "failed mean_pe median_pe yearly_mean_pe best_ape", "all"))
        .containsExactly("0|0.2|0.2|0.2|19", "1|0.153521|-0.1|0.151748|53");
    assertThat(cells("out/errors-by-stock.csv", "years mean_pe_all reason", "SP_1_HD0_20"))
        .containsExactly("20|0.2|", "0||no_estimate");
  }

  @Test
  void ranksTheMethodsInEachScenario() throws IOException {
    assertThat(
            cells(
                "out/errors-by-scenario.csv",
                "method mean relative_rank best",
                "LP",
                "0.7",
                "RC",
                "60",
                "last5",
                "ape"))
        .containsExactly(STEADY + "|0.2|1|1", FICKLE + "|0.9|0.222222|0");
  }

  @Test
  void theTreesFindWhatWasPlanted() throws IOException {
    assertThat(cells("out/trees.csv", "condition rows mean", FICKLE, "design", "last5", "pe"))
        .endsWith("all|71|0.153521", "harvest = HD0, HD0.6, OW|53|-0.1", "harvest = RC|18|0.9");
    assertThat(cells("out/trees.csv", "condition best share", Tree.BEST, "design", "last5", "ape"))
        .contains("harvest = RC|" + STEADY + "|1");
    assertThat(cells("out/trees.csv", "split", STEADY)).containsOnly("");
    assertThat(rows(folder.resolve("out/properties.csv")).get(0))
        .containsKeys("catch_cv", "biomass_min_to_max", "effort_change_cv");
  }

  @Test
  void thePageHasATileForEachScenarioAndKeepsNamesAsText() throws Exception {
    String page = Invocation.withoutScript(folder.resolve("out/evaluation.html"));
    List<String> best =
        Pattern.compile("(?s)<figcaption>Best method<.*?</figure>")
            .matcher(page)
            .results()
            .map(m -> m.group())
            .toList();

    assertThat(page).contains("&lt;b&gt;&amp;fickle", "1 no estimate").doesNotContain("<b>", "NaN");
    assertThat(best)
        .hasSize(4)
        .allSatisfy(tiles -> assertThat(tiles.split("<td title=")).hasSize(1 + 72));
  }

  @Test
  void aResumedRunFitsOnlyWhatWasLostAndWritesTheSameFiles() throws IOException {
    String command = EVALUATE + "--methods cmsy --set cmsy.draws=200 --out ~/";
    catchflow(command + "whole");
    byte[] store = Files.readAllBytes(folder.resolve("whole/fits.store"));
    Files.createDirectory(folder.resolve("cut"));
    Files.write(folder.resolve("cut/fits.store"), Arrays.copyOf(store, store.length - 9));

    Invocation resumed = catchflow(command + "cut");
    Invocation reseeded = catchflow(command + "seed --seed 2 --fits ~/whole/fits.store");
    catchflow(EVALUATE + "--out ~/again --estimates ~/whole/stock-status-cmsy.csv");

    assertThat(resumed.err()).contains("cmsy: 71 from the store, and 1 made");
    assertThat(reseeded.err()).contains("cmsy: 0 from the store, and 72 made");
    for (String name : List.of("stock-status.csv", "errors-by-stock.csv", "evaluation.html")) {
      assertThat(folder.resolve("cut").resolve(name))
          .hasSameTextualContentAs(folder.resolve("whole").resolve(name));
    }
    assertThat(cells("again/scores.csv", "answered cover50 cover95"))
        .isEqualTo(cells("whole/scores.csv", "answered cover50 cover95"));
  }

  @Test
  void readsAColumnForEachMethodAndNamesABadLine() throws IOException {
    Files.writeString(
        folder.resolve("wide.csv"),
        "stock;year;comsir;sscom\n"
            + "SP_1_HD0_20;2010;2,17037;\n"
            + "SP_1_HD0_60;2010;-1;2\n"
            + "ghost;2010;1;1\n");

    Invocation result = catchflow(EVALUATE + "--out ~/wide --estimates ~/wide.csv");

    assertThat(result.status()).isEqualTo(1);
    assertThat(result.err()).contains("wide.csv:3: comsir '-1'", "1 ('ghost')");
    assertThat(rows(folder.resolve("wide/errors.csv")))
        .extracting(row -> row.get("method"), row -> row.get("failed"), row -> row.get("mean_pe"))
        .contains(tuple("wide:comsir", "71", "0"), tuple("wide:sscom", "72", ""));
    assertThat(cells("wide/scores.csv", "skill", "wide:comsir")).containsExactly("");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --estimates ~/ours.csv --seed 2                | fits nothing, so it takes no --seed
          --estimates ~/ours.csv --estimates ~/ours.csv  | two methods would be called
          --estimates ~/sim/stocks.csv                   | has no estimate of a stock
          --methods cmsy --set sscom.draws=300           | no use for sscom.draws
          --methods cmsy --fits ~/ours.csv               | not a store of fits
          --methods cmsy --superensemble                 | not among the methods
          --shipped --superensemble                      | trains nothing
          --by gear                                      | scenario, life_history, depletion, harvest
          --factors harvest,gear                         | has a column 'gear'
          """)
  void refusesWrongUsageWithTheCause(String flags, String cause) {
    Invocation result = catchflow(EVALUATE + "--out ~/x " + flags);

    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains(cause);
  }
}
