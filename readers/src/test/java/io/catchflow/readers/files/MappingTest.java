package io.catchflow.readers.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.catchflow.processors.refusal.BadInput;
import io.catchflow.schemas.Rejection;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MappingTest {
  @TempDir Path folder;

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void aRuleNamesHeadingsSetsColumnsFiltersAndReplaces() throws IOException, BadInput {
    Path file =
        write(
            "fang.csv",
            "Art;Jahr;Fang (kg);Zweck;year\n"
                + "Dorsch;2001;1.500;Handel;x\n"
                + "Dorsch;2002;-;Handel;x\n"
                + "Dorsch;2002;9;Test;x\n"
                + "Aal;2001;1;Handel;x\n");
    Read read =
        Read.of(
            Read.mapping(
                """
                [[file]]
                name = "FANG*"
                columns = { species = "art", year = "Jahr", tonnes = "Fang (kg)" }
                set = { area = "27", reporter = "DE" }
                only = { Zweck = "handel" }
                except = { Art = ["Aal"] }
                replace = { Art = { Dorsch = "COD" }, "*" = { "-" = "0" } }
                decimal-mark = "comma"
                """),
            file);

    assertThat(read.landings()).containsExactly("COD-27 2001 DE 1.5", "COD-27 2002 DE 0");
    assertThat(read.said()).contains("2 skipped as left out by the mapping");
  }

  @Test
  void aStockIsMadeOfItsAreasOnceAndAnIncludedReporterIsLeftOut() throws IOException, BadInput {
    Read read =
        Read.of(
            Read.mapping(Files.readString(Read.fixture("mapping.toml"))), Read.fixture("ices.csv"));

    assertThat(read.landings())
        .containsExactly(
            "had-ns 2001 DK 30",
            "had-ns 2002 DK 25",
            "had-ns 2002 NO 7",
            "had-ns 2003 DK 1060",
            "had-ns 2003 NO 6");
  }

  @Test
  void whatIsLeftOfAnAreaIsNamedAsTheRest() throws IOException, BadInput {
    ReadOptions options =
        Read.mapping("keep-others = true\n[[stock]]\nid = 'ns'\nareas = '27.4'\n");

    assertThat(Read.of(options, Read.fixture("ices.csv")).landings())
        .filteredOn(landing -> landing.contains("2003"))
        .containsExactly(
            "HAD-27 (rest) 2003 DK 45",
            "HAD-27 (rest) 2003 NO 1",
            "ns 2003 DK 1060",
            "ns 2003 NO 5");
  }

  @Test
  void speciesAreAddedButTwoFiguresForOneStillConflict() throws IOException, BadInput {
    Path file =
        write(
            "in.csv",
            "species,area,year,tonnes\n"
                + "MON,27,2001,1\n"
                + "ANK,27,2001,2\n"
                + "MON,27,2002,1\n"
                + "MON,27,2002,2\n"
                + "COD,27,2001,9\n");
    Read read =
        Read.of(Read.mapping("[[stock]]\nid = 'anglers'\nspecies = ['MON', 'ANK']\n"), file);

    assertThat(read.landings()).containsExactly("anglers 2001 3 lost_2002");
    assertThat(read.files().rejections()).extracting(Rejection::getLine).containsExactly(4L, 5L);
    assertThat(read.said()).contains("1 skipped as in no stock of the mapping");
  }

  @Test
  void anInclusionHoldsAcrossFilesButOnlyInYearsWithAFigure() throws IOException, BadInput {
    Path union = write("eu.csv", "stock,year,tonnes,reporter\ncod,2001,10,EU\ncod,2002,NA,EU\n");
    Path member = write("dk.csv", "stock,year,tonnes,reporter\ncod,2001,4,DK\ncod,2002,5,DK\n");

    assertThat(
            Read.of(Read.mapping("[[reporter]]\nid = 'EU'\nincludes = 'DK'\n"), member, union)
                .landings())
        .containsExactly("cod 2001 EU 10", "cod 2002 DK 5", "cod 2002 EU missing");
  }

  @Test
  void rulesThatMeetNothingAreMentioned() throws IOException, BadInput {
    ReadOptions options =
        Read.mapping(
            "[[file]]\n"
                + "name = 'x.csv'\n"
                + "[[file]]\n"
                + "name = 'in.csv'\n"
                + "columns = { tonnes = 'Fang' }\n"
                + "[[stock]]\n"
                + "id = 's'\n"
                + "species = 'Q'\n"
                + "[[reporter]]\n"
                + "id = 'A'\n"
                + "includes = 'B'\n");
    Read read = Read.of(options, write("in.csv", "stock,year,tonnes\ncod,2001,1\n"));

    assertThat(read.problems()).singleElement().asString().contains("'Fang'");
    assertThat(read.said())
        .contains(
            "[[file]] 'x.csv' fits no table",
            "[[stock]] 's' took no row",
            "[[reporter]] 'A' has no figure");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          [[stock]]/id = 'a'/specie = 'COD'                                          | 'specie' is not one of
          [[stock]]/id = 'a'/areas = [27.10]                                         | must be text in quotes
          [[stock]]/id = 'a'/areas = '27'/[[stock]]/id = 'b'/areas = '27.4'          | count twice
          [[reporter]]/id = 'A'/includes = 'B'/[[reporter]]/id = 'B'/includes = 'A'  | including itself
          [[file]]/name = 'a'/columns = { weight = 'W' }                             | 'weight' is not one of
          [[file]]/name = a                                                          | line 2
          """)
  void aFaultyMappingIsRefusedWithItsCause(String toml, String cause) {
    assertThatThrownBy(() -> Read.mapping(toml.replace('/', '\n')))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(cause);
  }
}
