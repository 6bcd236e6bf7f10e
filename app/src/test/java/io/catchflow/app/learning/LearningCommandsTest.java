package io.catchflow.app.learning;

import static org.assertj.core.api.Assertions.assertThat;

import io.catchflow.app.Invocation;
import io.catchflow.models.ensemble.StatusModel;
import io.catchflow.processors.series.Fingerprints;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** On simulated stocks whose true B/Bmsy is about 2 in area 27 and 0.5 in area 37. */
class LearningCommandsTest {
  private static final int STOCKS = 36;

  @TempDir static Path folder;

  @BeforeAll
  static void simulate() throws IOException {
    var random = new Random(1);
    var landings = new StringBuilder("stock,year,tonnes\n");
    var profiles = new StringBuilder("stock,species,area\n");
    var truth = new StringBuilder("stock,year,bbmsy\n");
    var series = new StringBuilder("stock,index,kind,year,value\n");
    for (int s = 0; s < STOCKS; s++) {
      String id = s == 0 ? "=cod" : "s" + s;
      double bbmsy = (s % 2 == 0 ? 2 : 0.5) * Math.exp(random.nextGaussian(0, 0.1));
      profiles.append("%s,species %s,%s\n".formatted(id, s / 3, s % 2 == 0 ? 27 : 37));
      for (int year = 2000; year < 2016; year++) {
        landings.append("%s,%s,%s\n".formatted(id, year, random.nextInt(500, 1500)));
      }
      truth.append("%s,2012,%s\n%1$s,2013,%2$s\n".formatted(id, bbmsy));
      series.append("%s,wg,bbmsy,%s,%s\n".formatted(id, s < 10 ? 2011 : 2013, bbmsy));
    }
    Files.createDirectory(folder.resolve("in"));
    Files.writeString(folder.resolve("in/landings.csv"), landings);
    Files.writeString(folder.resolve("in/stocks.csv"), profiles);
    Files.writeString(folder.resolve("truth.csv"), truth);
    Files.writeString(folder.resolve("other.csv"), "stock,year,bbmsy\ns1,2013,7\n");
    Files.writeString(folder.resolve("series.csv"), series);
    Files.writeString(folder.resolve("bad-truth.csv"), truth + "s1,2010,-1\nghost,2010,1\n");
    Files.writeString(
        folder.resolve("bad.model"), StatusModel.shipped().text().replace("stocks =", "socks ="));
  }

  /** Runs a command line in which {@code ~} is the folder. */
  private static Invocation catchflow(String line) {
    return Invocation.of(
        Stream.of(line.split(" ")).map(word -> word.replace("~", folder.toString())).toArray());
  }

  private static List<String> lines(String file) throws IOException {
    return Files.readAllLines(folder.resolve(file));
  }

  private static double score(String out, String row, String column) throws IOException {
    List<String> lines = lines(out + "/scores.csv");
    String line = lines.stream().filter(l -> l.startsWith(row)).findFirst().orElseThrow();
    return Double.parseDouble(line.split(",")[List.of(lines.get(0).split(",")).indexOf(column)]);
  }

  @Test
  void trainsAModelThatBeatsTheShippedOneOnItsOwnStocks() throws IOException {
    Invocation trained = catchflow("train ~/in --truth ~/truth.csv --out ~/new/our.model");
    catchflow("evaluate ~/in --truth ~/truth.csv --out ~/ours --model ~/new/our.model");
    catchflow("evaluate ~/in --truth ~/truth.csv --out ~/shipped --shipped");

    String hash = Fingerprints.of(Files.readAllBytes(folder.resolve("new/our.model")));
    assertThat(trained.status()).isZero();
    assertThat(trained.out()).contains("from 36 stocks", hash);
    assertThat(Invocation.rows(folder.resolve("ours/stock-status.csv")).get(0))
        .containsEntry("model_hash", hash);
    assertThat(score("ours", "ensemble,all", "mape"))
        .isLessThan(0.25)
        .isLessThan(score("shipped", "ensemble,all", "mape"));
  }

  @Test
  void writesOutOfFoldPredictionsForTheYearOfTheTruth() throws Exception {
    Invocation result =
        catchflow("evaluate ~/in --truth ~/truth.csv --out ~/cv --folds 3 --methods ensemble,mprm");

    List<String> status = lines("cv/stock-status.csv");
    assertThat(result.status()).isZero();
    assertThat(status).hasSize(STOCKS + 1);
    assertThat(status.get(0))
        .startsWith("stock,year,method,status,q025,q25,q50,q75,q975,p_overfished,reason");
    assertThat(status.get(1)).startsWith("'=cod,2013,ensemble,underfished,");
    assertThat(
            Invocation.rows(folder.resolve("cv/stock-status.csv")).stream()
                .map(row -> row.get("model_hash"))
                .distinct())
        .hasSize(3);
    assertThat(lines("cv/stock-status-mprm.csv").get(1)).startsWith("'=cod,2013,mprm,");
    assertThat(score("cv", "ensemble,all", "skill")).isGreaterThan(0.5);
    assertThat(result.out()).contains("ensemble", "mprm", "constant");
    var plot =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(folder.resolve("cv/calibration.svg").toFile());
    // The diagonal, and a line for each method.
    assertThat(plot.getElementsByTagName("polyline").getLength()).isEqualTo(3);
  }

  @Test
  void trainsASuperensembleFromStoredFitsAndScoresItAsAnyModel() throws IOException {
    String quick =
        " ~/in --truth ~/truth.csv --fits ~/super.store --set sscom.max-gradients=1000"
            + " --set comsir.draws=200 --set comsir.particles=200 --out ~/";

    Invocation trained = catchflow("train --superensemble" + quick + "super.model");
    Invocation scored = catchflow("evaluate --model ~/super.model" + quick + "super");

    assertThat(trained.status()).as(trained.err()).isZero();
    assertThat(scored.err()).contains("comsir: 36 from the store", "sscom: 36 from the store");
    assertThat(lines("super/stock-status.csv").get(1)).contains("A superensemble of");
  }

  @Test
  void usesAnEarlierAssessmentButNeverTheScoredYears() throws IOException {
    catchflow("evaluate ~/in ~/series.csv --truth ~/truth.csv --out ~/past --shipped");

    assertThat(score("past", "ensemble,past_assessment", "stocks")).isEqualTo(10);
    assertThat(score("past", "ensemble,catch_only", "stocks")).isEqualTo(26);
  }

  @Test
  void usesAnIndexUpToTheScoredYearAndNoFurther() throws IOException {
    var index = new StringBuilder("stock,index,kind,year,value\n");
    for (int year = 2011; year < 2016; year++) {
      index.append("s1,trawl,relative,%s,%s\n".formatted(year, 2020 - year));
      index.append("s2,trawl,relative,%s,%s\n".formatted(year + 1, 2020 - year));
    }
    Files.writeString(folder.resolve("index.csv"), index);

    catchflow("evaluate ~/in ~/index.csv --truth ~/truth.csv --out ~/indexed --folds 3");

    // Up to 2013, s1 has the three values needed and s2 has two.
    assertThat(score("indexed", "ensemble,index", "stocks")).isEqualTo(1);
    assertThat(score("indexed", "ensemble,catch_only", "stocks")).isEqualTo(STOCKS - 1);
  }

  @Test
  void scoresClassesFfmsyAndMsyFromSeveralTruthFiles() throws IOException {
    var classes = new StringBuilder("stock,year,class\ns1,2013,O\n");
    var pressures = new StringBuilder("stock,year,ffmsy\n");
    for (int s = 1; s < STOCKS; s++) {
      classes.append("s%s,2013,%s\n".formatted(s, s % 2 == 0 ? "Underfished" : "O"));
      pressures.append("s%s,2013,%s\n".formatted(s, s % 2 == 0 ? 0.4 : 2));
    }
    Files.writeString(folder.resolve("classes.csv"), classes);
    Files.writeString(folder.resolve("pressures.csv"), pressures);
    Files.writeString(folder.resolve("msy.csv"), "stock,msy\ns1,900\ns2,1200\n");

    Invocation result =
        catchflow(
            "evaluate ~/in --truth ~/classes.csv --truth ~/pressures.csv --truth ~/msy.csv"
                + " --out ~/classed --methods ensemble --folds 2 --from shipped");

    List<Map<String, String>> scores = Invocation.rows(folder.resolve("classed/other-scores.csv"));
    assertThat(result.status()).as(result.err()).isZero();
    assertThat(scores)
        .extracting(row -> row.get("quantity") + " " + row.get("stocks"))
        .containsExactly("ffmsy 35", "msy 2", "class 36");
    assertThat(Double.parseDouble(scores.get(0).get("rho"))).isGreaterThan(0.7);
    assertThat(Double.parseDouble(scores.get(2).get("auc"))).isGreaterThan(0.95);
    assertThat(lines("classed/estimates.csv"))
        .anyMatch(l -> l.startsWith("s1,ensemble,ffmsy,2013,"));
  }

  @Test
  void namesABadLineOfTheTruthAndScoresTheRest() throws IOException {
    Invocation result =
        catchflow("evaluate ~/in --truth ~/bad-truth.csv --out ~/rest --methods mprm --shipped");

    assertThat(result.status()).isEqualTo(1);
    assertThat(result.err()).contains("bad-truth.csv:74: bbmsy '-1' is negative", "1 ('ghost')");
    assertThat(score("rest", "mprm,all", "stocks")).isEqualTo(STOCKS);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          train ~/in --truth ~/truth.csv --out ~/x.model --by area                        | but has 36 in 2
          train ~/in --truth ~/truth.csv --out ~/truth.csv                                | write over the input
          train ~/in --truth ~/truth.csv --out ~/in/landings.csv                          | write over the input
          train ~/in --truth ~/none.csv --out ~/x.model                                   | not a file that can be read
          train ~/in --truth ~/in/stocks.csv --out ~/x.model                              | need stock, year and bbmsy
          train ~/in/stocks.csv --truth ~/truth.csv --out ~/x.model                       | check that the ids match
          evaluate ~/in --truth ~/truth.csv --out ~/x --by area                           | with a fold held out by area
          train ~/in --truth ~/truth.csv --truth ~/other.csv --out ~/x.model              | and also 7.0 for 2013
          train ~/in --truth ~/truth.csv --out ~/x.model --from ~/bad.model               | not a usable model
          evaluate ~/in --truth ~/truth.csv --out ~/x --methods mprm --from shipped       | --from is for ensemble
          evaluate ~/in --truth ~/truth.csv --out ~/x --folds 1                           | 2 or more
          evaluate ~/in --truth ~/truth.csv --out ~/x --shipped --by area                 | trains nothing
          evaluate ~/in --truth ~/truth.csv --out ~/x --methods cmsy --refit-mprm         | neither is among the methods
          evaluate ~/in --truth ~/truth.csv --out ~/x --model ~/bad.model                 | bad.model: not a usable model: line 2
          run ~/in --out ~/x --model ~/bad.model                                          | bad.model: not a usable model: line 2
          run ~/in --out ~/x --model ~/none.model                                         | not a file that can be read
          run ~/in --out ~/x --model ~/bad.model --methods cmsy                           | neither is among the methods
          """)
  void refusesWrongUsageWithTheCause(String line, String cause) {
    Invocation result = catchflow(line);

    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains(cause);
  }
}
