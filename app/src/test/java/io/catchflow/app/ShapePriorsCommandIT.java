package io.catchflow.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.catchflow.app.settings.Keys;
import io.catchflow.app.settings.Settings;
import io.catchflow.models.production.ProductionCurve;
import io.catchflow.models.production.ShapePrior;
import io.catchflow.models.production.ShapePriors;
import io.catchflow.models.status.ClassLimits;
import io.catchflow.models.status.FitContext;
import io.catchflow.models.stock.Traits;
import io.catchflow.processors.refusal.UsageException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ShapePriorsCommandIT {
  private static final String HEADER = "configuration,term,coefficient,sd_log_shape\n";

  @TempDir Path folder;

  /** Eight simulated stocks: herrings whose n is near 0.6, and cods whose n is near 3. */
  private Path stocks() throws IOException {
    var random = new Random(1);
    var landings = new StringBuilder("stock,year,tonnes\n");
    var series = new StringBuilder("stock,index,kind,year,value\n");
    var profiles = new StringBuilder("stock,order,lmax_cm\n");
    for (int i = 0; i < 8; i++) {
      var curve =
          new ProductionCurve(
              10_000, 800, (i < 4 ? 0.6 : 3) * Math.exp(random.nextGaussian(0, 0.3)));
      profiles.append(
          "s%s,%s,%s\n".formatted(i, i < 4 ? "CLUPEIFORMES" : "Gadiformes", 30 + 9 * i));
      double biomass = curve.capacityTonnes();
      for (int t = 0; t < 30; t++) {
        double tonnes = biomass * curve.fmsy() * (t > 4 && t < 20 ? 2 : 0.3);
        landings.append("s%s,%s,%s\n".formatted(i, 1980 + t, tonnes));
        series.append("s%s,ssb,biomass,%s,%s\n".formatted(i, 1980 + t, biomass));
        biomass =
            (biomass + curve.surplusTonnes(biomass) - tonnes)
                * Math.exp(random.nextGaussian(0, 0.02));
      }
    }
    Path input = Files.createDirectory(folder.resolve("in"));
    Files.writeString(input.resolve("landings.csv"), landings);
    Files.writeString(input.resolve("series.csv"), series);
    Files.writeString(input.resolve("stocks.csv"), profiles);
    return input;
  }

  private static Map<String, Double> options(Path file, String useLength) {
    Settings settings = new Settings();
    settings.set(Keys.SHAPE_PRIORS, file.toString(), "test");
    settings.set(Keys.SHAPE_LENGTH, useLength, "test");
    return settings.recipe().getOptions();
  }

  @Test
  void itsOutputBecomesThePriorsOfAFit() throws IOException {
    Path out = folder.resolve("out");

    Invocation run = Invocation.of("shape-priors", stocks(), "--out", out);

    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.out())
        .containsPattern("Clupeiformes +4 +0\\.[23]")
        .containsPattern("Gadiformes +4 +0\\.[56]");
    assertThat(Invocation.rows(out.resolve("shape-stocks.csv"))).hasSize(4 * 8);
    assertThat(Invocation.rows(out.resolve("shape-configurations.csv")))
        .extracting(row -> row.get("converged"))
        .containsOnly("true");
    assertThat(Invocation.withoutScript(out.resolve("shape-priors.html")))
        .contains("data-plot")
        .doesNotContain("NaN");
    var cod =
        new Traits("Gadiformes", null, null, null, null, 80.0, null, null, null, null, null, null);
    for (String useLength : List.of("0", "1")) {
      var context =
          new FitContext(
              "cod", 1, ClassLimits.FAO, options(out.resolve("shape-priors.csv"), useLength));
      ShapePrior prior = ShapePriors.of(cod, context);
      assertThat(prior.logMean()).isCloseTo(Math.log(3), within(0.4));
      assertThat(prior.source().contains("with length")).isEqualTo(useLength.equals("1"));
    }
  }

  @Test
  void saysWhyTooFewStocksAreLeft() throws IOException {
    Invocation run = Invocation.of("shape-priors", stocks(), "--min-years", 31);

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err())
        .contains("under 31 years of biomass with catch: 8", "needs 3 usable stocks");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--min-years=3",
        "--max-production=NaN",
        "--outlier-share=0.9",
        "--outlier-width=0"
      })
  void refusesAnImpossibleLimit(String flag) {
    Invocation run = Invocation.of("shape-priors", folder, flag);

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("must be");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          order,Gadiforms,0.4,0.7    | priors.csv:3: term 'Gadiforms' is not one of
          family,Gadiformes,0.4,0.7  | priors.csv:3: configuration 'family' is not
          order,Gadiformes,,0.7      | priors.csv:3: coefficient is needed
          order,Gadiformes,0.4,0     | priors.csv:3: sd_log_shape '0' is not from 0.1 to 3
          pooled,pooled,0.3,0.8      | priors.csv:2: lines 2, 3 differ
          length,slope,0.3,          | priors.csv: to use length
          """)
  void aBadFileOfPriorsIsNamedWithItsLine(String line, String words) throws IOException {
    Path file =
        Files.writeString(folder.resolve("priors.csv"), HEADER + "pooled,pooled,0.2,0.8\n" + line);

    assertThatThrownBy(() -> options(file, "1"))
        .isInstanceOf(UsageException.class)
        .hasMessageContaining(words);
  }

  @Test
  void priorsNeedAPooledRow() throws IOException {
    Path file =
        Files.writeString(folder.resolve("priors.csv"), HEADER + "order,Gadiformes,0.4,0.7");

    assertThatThrownBy(() -> options(file, "0"))
        .hasMessageContaining("no row has the configuration pooled");
  }

  @Test
  void priorsThatNoMethodWouldUseAreRefused() {
    Invocation run =
        Invocation.of(
            "run", folder, "--out", folder, "--methods", "cmsy", "--shape-priors", "any.csv");

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("--shape-priors is for");
  }
}
