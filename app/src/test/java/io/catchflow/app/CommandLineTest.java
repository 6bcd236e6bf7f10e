package io.catchflow.app;

import static org.assertj.core.api.Assertions.assertThat;

import io.catchflow.schemas.StockStatus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.apache.avro.Schema;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What needs no broker. */
class CommandLineTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          run ../examples                                | --out
          serv                                           | Did you mean
          run absent.csv --out OUT                       | absent.csv does not exist
          run OUT --out OUT                              | no file of a known kind
          run ../examples --out OUT --methods magic      | cmsy
          run ../examples --out OUT --seed x             | --seed: seed must be a whole number
          run ../examples --out OUT --set sede=2         | there is no setting 'sede'
          run ../examples --out OUT --set http.port=1    | no use for http.port
          run ../examples --out OUT --seed 1 --set seed=2 | set by two flags
          run ../examples --out OUT --kafka-config x     | name it with --kafka
          run ../examples --out OUT --kafka nowhere      | HOST:PORT
          run ../examples --out ../examples              | would write over the input
          run ../examples --out pom.xml                  | is a file
          serve --kafka 127.0.0.1:1 --kafka-port 2       | --kafka replaces that
          serve --sum-rows                               | --load
          tail nonsense                                  | catchflow.stock-status
          check ../examples --encoding klingon           | --encoding
          """)
  void wrongUsageIsStatusTwoAndSaysWhy(String command, String words) {
    Object[] args =
        Arrays.stream(command.split(" ")).map(arg -> arg.equals("OUT") ? folder : arg).toArray();

    Invocation result = Invocation.of(args);

    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains(words);
    assertThat(result.out()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "run",
        "serve",
        "check",
        "publish",
        "tail",
        "export",
        "schema",
        "diagnose",
        "reference-points"
      })
  void everyCommandHasHelpWithExamples(String command) {
    assertThat(Invocation.of(command, "--help").out())
        .contains("Examples:", "  catchflow " + command);
  }

  @Test
  void aClientPropertyThatCouldLoseRecordsIsRefused() throws IOException {
    Path file = Files.writeString(folder.resolve("client.properties"), "enable.auto.commit=true");

    Invocation result =
        Invocation.of("tail", "rejected", "--kafka=127.0.0.1:1", "--kafka-config", file);

    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains("client.properties: enable.auto.commit is set by Catchflow");
  }

  @Test
  void thePrintedSchemaIsTheOneOnTheWire() {
    assertThat(new Schema.Parser().parse(Invocation.of("schema", "stock-status").out()))
        .isEqualTo(StockStatus.getClassSchema());
  }

  @Test
  void aDataFolderOfALaterFormatIsLeftAlone() throws IOException {
    Files.writeString(folder.resolve("instance.properties"), "format=2\n");

    assertThat(Invocation.of("serve", "--data", folder).err())
        .contains("a later Catchflow wrote it");
    assertThat(folder.resolve("kafka")).doesNotExist();
  }

  @Test
  void checkPrintsSortedCanonicalRowsAndNamesTheBadLine() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("in.csv"),
            "Year;Stock;Tonnes;Unit\n"
                + "2002;b;1500,5;kg\n"
                + "2001;b;c;\n"
                + "2001;@a;0;\n"
                + "2001;z;1;\u001b[2J\n");

    Invocation check = Invocation.of("check", file);

    assertThat(check.out())
        .isEqualTo(
            """
            stock,year,tonnes,reporter,type,status,revisedAt,species,area,unit,flags
            '@a,2001,0,,landed,reported,,,,t,
            b,2001,,,landed,confidential,,,,t,
            b,2002,1.5005,,landed,reported,,,,t,
            """);
    assertThat(check.err()).contains(file + ":5: ").doesNotContain("\u001b");
    assertThat(check.status()).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"landings.csv", "stocks.csv", "species.csv", "areas.csv"})
  void whatCheckPrintsIsReadBackUnchanged(String name) throws IOException {
    String once = Invocation.of("check", Path.of("../examples", name)).out();

    assertThat(once.lines().count()).isGreaterThan(3);
    assertThat(Invocation.of("check", Files.writeString(folder.resolve(name), once)).out())
        .isEqualTo(once);
  }
}
