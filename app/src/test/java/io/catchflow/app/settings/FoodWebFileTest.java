package io.catchflow.app.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.catchflow.app.Invocation;
import io.catchflow.models.ecosystem.FoodWebs;
import io.catchflow.models.ecosystem.ProductionPotential;
import io.catchflow.models.ecosystem.Sea;
import io.catchflow.processors.ecosystem.WebRows;
import io.catchflow.processors.refusal.UsageException;
import io.catchflow.schemas.EcosystemRecipe;
import io.catchflow.schemas.FoodWebRow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FoodWebFileTest {
  private static final String HEADER =
      "ecotype,node,source,efficiency,cv,share_min,share_max,harvestable\n";

  @TempDir Path folder;

  private EcosystemRecipe recipe(String web) throws IOException {
    Settings settings = new Settings();
    settings.set(
        Keys.FOOD_WEB, Files.writeString(folder.resolve("web.csv"), web).toString(), "test");
    return settings.ecosystemRecipe();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ,piscivore,planktivore,12,,,,          | web.csv:2: efficiency '12' is over 1
          ,piscivore,,0.1,,,,                    | web.csv:2: efficiency '0.1' is a link's
          ,bacteria,,,,,,0.5                     | web.csv:2: harvestable '0.5' is only for
          ,piscivore,planktivore,0.9,0.5,,,      | from planktivore to piscivore: no Beta distribution
          ,piscivor,planktivore,0.1,,,,          | piscivor leads to no harvested node
          ,piscivore,krill,0.1,,,,               | krill has neither a source nor an import
          ,piscivore,benthos,,0.1,,,             | is new, and needs an efficiency
          ,piscivore,benthos,0.1,,,,             | several links take all that is left of benthos
          ,benthivore,microplankton,0.1,,0.5,0.6, | shares of microplankton can add up to more than 1
          ,benthos,microplankton,,,0.5,,         | a share_max that is no less
          Polar,benthos,piscivore,0.1,,,,        | in the ecotype polar, the web has a cycle
          """)
  void aWebThatCannotBeUsedIsRefusedWithItsCause(String row, String words) {
    assertThatThrownBy(() -> recipe(HEADER + row))
        .isInstanceOf(UsageException.class)
        .hasMessageContaining(words);
  }

  @Test
  void aMisspeltHeadingIsRefused() {
    assertThatThrownBy(() -> recipe("node,source,cv,efficency\npiscivore,planktivore,0.1,0.2"))
        .hasMessageContaining("'efficency'; a food web has only");
  }

  @Test
  void theShippedWebAsWrittenGivesTheShippedResults() throws IOException {
    EcosystemRecipe recipe = recipe(Invocation.of("food-web").out());
    List<Sea> seas = List.of(new Sea("a", "", 1, 100, 0.2, 0.1, null));

    assertThat(recipe.getFoodWeb()).hasSize(13);
    assertThat(
            new ProductionPotential(WebRows.webs(recipe.getFoodWeb()), 1, 100, false)
                .estimate(2000, seas))
        .isEqualTo(
            new ProductionPotential(new FoodWebs(List.of()), 1, 100, false).estimate(2000, seas));
  }

  @Test
  void aFittedWebCanBeReadBack() throws IOException {
    Path table =
        Files.writeString(
            folder.resolve("models.csv"),
            """
            model,te4,microplankton_eaten,microplankton_eaten_by_zooplankton
            a,0.25,100,90
            b,0.5,200,140
            c,0.75,10,5
            """);

    assertThat(recipe(Invocation.of("food-web", "--ecopath", table).out()).getFoodWeb())
        .extracting(
            FoodWebRow::getSource,
            FoodWebRow::getEfficiency,
            FoodWebRow::getShareMin,
            FoodWebRow::getShareMax)
        .containsExactly(
            tuple("microplankton", null, 0.2, 0.4),
            tuple("benthivore", 0.5, null, null),
            tuple("planktivore", 0.5, null, null));
  }

  @Test
  void checkWritesAWebAsItWasUnderstood() throws IOException {
    Path web =
        Files.writeString(
            folder.resolve("web.csv"), "Node;Source;Efficiency\nPiscivores;Planktivores;0,15\n");

    assertThat(Invocation.of("food-web", "--check", web).out())
        .endsWith("\n,piscivore,planktivore,0.15,,,,,,\n");
  }

  @Test
  void aBadModelStopsTheFit() throws IOException {
    Path table = Files.writeString(folder.resolve("models.csv"), "model,te2\na,0.1\nb,0\n");

    Invocation fit = Invocation.of("food-web", "--ecopath", table);

    assertThat(fit.status()).isEqualTo(2);
    assertThat(fit.err()).contains("models.csv:3: te2 '0' is not between 0 and 1");
  }

  @Test
  void theProductionCvIsANumberOrAPeriod() {
    Settings settings = new Settings();
    settings.set(Keys.PRODUCTION_CV, "0.25", "test");
    assertThat(settings.ecosystemRecipe().getProductionCv()).isEqualTo(0.25);

    settings.set(Keys.PRODUCTION_CV, "1998-2007", "test");
    assertThat(settings.ecosystemRecipe().getReferenceTo()).isEqualTo(2007);

    assertThatThrownBy(() -> settings.set(Keys.PRODUCTION_CV, "2007-1998", "test"))
        .hasMessageContaining("three years or more");
  }
}
