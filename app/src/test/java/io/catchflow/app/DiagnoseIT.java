package io.catchflow.app;

import static io.catchflow.app.Invocation.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DiagnoseIT {
  @TempDir Path out;

  private Invocation diagnose(String words) {
    return Invocation.of(
        Stream.concat(Stream.of(("diagnose " + words).split(" ")), Stream.of("--out", out))
            .toArray());
  }

  private static double number(
      List<Map<String, String>> rows, String column, Map<String, String> where) {
    return Double.parseDouble(
        rows.stream()
            .filter(row -> row.entrySet().containsAll(where.entrySet()))
            .findFirst()
            .orElseThrow()
            .get(column));
  }

  @Test
  void everyDiagnosticHasItsTableAndRhoFollowsFromThePeels() throws IOException {
    Invocation result =
        diagnose(
            "cod-north ../examples --method bayes-pella --peels 2 --catch 0,9000000"
                + " --biomass-per-recruit 2 --mean-recruitment 1e8");

    assertThat(result.status()).as(result.err()).isZero();
    for (String table :
        "fit residuals prior-posterior retrospective peels hindcast projections design behaviour agreement envelope response-surface funnel funnel-by-length"
            .split(" ")) {
      assertThat(rows(out.resolve(table + ".csv"))).as(table).isNotEmpty();
    }
    List<Map<String, String>> paths = rows(out.resolve("retrospective.csv"));
    double rho = 0;
    for (int peel = 1; peel <= 2; peel++) {
      String year = Integer.toString(2024 - peel);
      rho +=
          (number(paths, "bbmsy", Map.of("peel", "" + peel, "year", year))
                      / number(paths, "bbmsy", Map.of("peel", "0", "year", year))
                  - 1)
              / 2;
    }
    assertThat(
            number(
                rows(out.resolve("summary.csv")),
                "value",
                Map.of("diagnostic", "mohns_rho", "of", "bbmsy")))
        .isCloseTo(rho, within(1e-4));
    List<Map<String, String>> future = rows(out.resolve("projections.csv"));
    assertThat(number(future, "p_capped", Map.of("policy", "catch 9000000 t", "year", "2026")))
        .isOne();
    assertThat(number(future, "p_below_bmsy", Map.of("policy", "catch 0 t", "year", "2035")))
        .isLessThan(0.3);
    assertThat(
            number(
                rows(out.resolve("envelope.csv")),
                "tonnes",
                Map.of("series", "per recruit, times recruits")))
        .isEqualTo(200_000);
    assertThat(Invocation.withoutScript(out.resolve("diagnostics.html")))
        .contains("Kobe plot", "autumn survey", "R-hat", "carrying capacity K, tonnes")
        .doesNotContain("NaN", "p_below_bmsy", "process_sd");
    assertThat(number(rows(out.resolve("prior-posterior.csv")), "q50", Map.of("parameter", "msy")))
        .isEqualTo(number(rows(out.resolve("fit.csv")), "q50", Map.of("quantity", "msy")));
  }

  @Test
  void theHeadlineOfSeveralStocksIsCheckedAndOnlyOneWithEvidenceIsAdvised() throws IOException {
    Invocation result = diagnose("herring-sound,hake-shelf ../examples --peels 1 --years 2");

    assertThat(result.status()).as(result.err()).isZero();
    List<Map<String, String>> stocks = rows(out.resolve("diagnoses.csv"));
    assertThat(number(stocks, "advice_tonnes", Map.of("stock", "herring-sound"))).isPositive();
    assertThat(stocks.get(1)).containsEntry("advice_tonnes", "");
    assertThat(stocks.get(1).get("warnings")).contains("no_advice");
    List<Map<String, String>> future = rows(out.resolve("herring-sound/projections.csv"));
    assertThat(number(future, "catch_q50", Map.of("policy", "the harvest rule")))
        .isEqualTo(number(stocks, "advice_tonnes", Map.of("stock", "herring-sound")));
    assertThat(rows(out.resolve("hake-shelf/projections.csv")))
        .isNotEmpty()
        .allSatisfy(row -> assertThat(row.get("catch_q50")).isEmpty());
  }

  @Test
  void aStockThatCannotBeFittedStillGetsItsDataCheckedWithItsNamesAsText(@TempDir Path in)
      throws IOException {
    SimulatedLandings.write(in.resolve("landings.csv"), "<b>");
    Files.writeString(
        in.resolve("series.csv"),
        "stock,index,kind,year,value\n<b>,=<i>,relative,2005,1\n<b>,=<i>,relative,2006,0\n");

    Invocation result = diagnose("<b> " + in + " --method observation-error");

    assertThat(result.out()).contains("gave no estimate", "An index or effort is zero");
    assertThat(Invocation.withoutScript(out.resolve("diagnostics.html")))
        .contains("&lt;b&gt;")
        .doesNotContain("<b>", "<i>");
    assertThat(rows(out.resolve("design.csv")))
        .extracting(row -> row.get("index"))
        .containsOnly("'=<i>");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "nobody ../examples | they have cod-north",
        "hake-shelf ../examples --method external | a series of the kind relative, biomass or"
            + " effort",
        "cod-north,nobody ../examples | no stock 'nobody'",
        "cod-north ../examples --set advice.limit=0.99 --set advice.trigger=0.5 | must be under",
        "cod-north ../examples --method cmsy | bayes-pella",
        "cod-north ../examples --swept-area trawl=1 | --swept-area needs",
        "cod-north ../examples --mean-recruitment 5 | go together",
        "cod-north ../examples --set cmsy.draws=500 | no use for cmsy.draws"
      })
  void wrongUsageSaysWhy(String words, String message) {
    assertThat(diagnose(words))
        .satisfies(result -> assertThat(result.err()).contains(message))
        .extracting(Invocation::status)
        .isEqualTo(2);
  }
}
