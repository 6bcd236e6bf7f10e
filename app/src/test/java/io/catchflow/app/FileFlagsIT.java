package io.catchflow.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FileFlagsIT {
  @TempDir Path folder;

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void checkFollowsTheMappingAndTheHintsAndAccountsForEachRow() throws IOException {
    Invocation check =
        Invocation.of(
            "check",
            write("a.csv", "Jahr,cod\n2001,8000\nTotal,8000\n"),
            write("b.csv", "year,cod\n2001,4\n"),
            "--mapping",
            write("m.toml", "[[file]]\nname = 'a.csv'\ncolumns = { year = 'Jahr' }\n"),
            "--unit=kg",
            "--holds=b.csv=effort");

    assertThat(check.status()).isZero();
    assertThat(check.out()).contains("cod,2001,8,", "cod,effort,effort,2001,4,");
    assertThat(check.err())
        .contains(
            "rows: 2 (1 used, 1 skipped, 0 rejected)",
            "1 skipped as a total of other rows (line 3)");
  }

  @ParameterizedTest
  @CsvSource({
    "check x --unit=tons, --unit must be",
    "check x --holds=fish, --holds must end in",
    "check x --mapping=x, not TOML",
    "check x --mapping=absent.toml, is not a file that can be read",
    "serve --inbox=x, is not a folder",
    "serve --inbox-wait=1, needs --inbox",
    "serve --unit=t, are for --load's files"
  })
  void aFlagThatCannotBeFollowedIsWrongUsage(String line, String cause) throws IOException {
    String file = write("x", "stock,year,tonnes\n").toString();
    Invocation wrong =
        Invocation.of(
            Stream.of(line.split(" "))
                .map(
                    word ->
                        word.matches("(.*=)?x")
                            ? word.substring(0, word.length() - 1) + file
                            : word)
                .toArray());

    assertThat(wrong.status()).isEqualTo(2);
    assertThat(wrong.err()).contains(cause);
  }

  @Test
  void serveTakesWhatIsDroppedIntoItsInbox() throws Exception {
    try (ServeProcess serve = new ServeProcess(folder, "--inbox=in", "--inbox-wait=0.2")) {
      write("in/good.csv", "Stock,2001,2002\ncod,5,6\n");
      write("in/bad.csv", "stock,year,tonnes\nhake,2001,-1\n");
      await()
          .atMost(Duration.ofMinutes(1))
          .until(
              () ->
                  serve.json("/api/stocks/cod").path("landings").size() == 2
                      && Files.exists(folder.resolve("in/failed/bad.csv"))
                      && Files.exists(folder.resolve("in/done/good.csv")));

      assertThat(folder.resolve("in/done/good.csv.report.txt"))
          .content()
          .contains("1 used")
          .doesNotContain("bad.csv");
      assertThat(folder.resolve("in/failed/bad.csv.report.txt"))
          .content()
          .contains("bad.csv:2: tonnes '-1' is negative");
    }
  }
}
