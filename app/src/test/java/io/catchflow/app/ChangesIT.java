package io.catchflow.app;

import static io.catchflow.app.Invocation.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.catchflow.app.TestBroker.Kafka;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

@ExtendWith(TestBroker.class)
@Timeout(240)
class ChangesIT {
  private static final String SCRIPT = "<script>alert(1)</script>";

  @TempDir Path folder;

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private static void edit(Path file, String pattern, String replacement) throws IOException {
    Files.writeString(file, Files.readString(file).replaceAll(pattern, replacement));
  }

  @Test
  void eachChangeSinceAnExportHasItsCause(Kafka kafka) throws IOException {
    Path out = folder.resolve("out");
    Path first =
        SimulatedLandings.write(
            folder.resolve("first.csv"), SCRIPT, "=1+1", "a/b?c", "Torsk Ø", "same");
    Path survey = write("survey.csv", "stock,index,kind,year,value\nsame,s,relative,2010.5,1e-3\n");
    Invocation.on(kafka, "run", first, survey, "--out", out, "--methods", "cmsy");
    edit(out.resolve("fits.csv"), "(?m)^('=1\\+1,cmsy),\\w+", "$1,0");
    String landings = "stock,year,tonnes\n" + SCRIPT + ",2021,5\n=1+1,2005,1\nnew,2000,1\n";

    Invocation second =
        Invocation.on(
            kafka,
            "run",
            write("more.csv", landings),
            write("series.csv", "stock,index,kind,year,value\na/b?c,trawl,relative,2010,4\n"),
            write("stocks.csv", "stock,resilience\nTorsk Ø,high\n"),
            "--out=" + out,
            "--since=" + out,
            "--methods=cmsy");

    assertThat(rows(out.resolve("changes.csv")))
        .extracting(
            row -> row.get("stock"), row -> row.get("causes"), row -> row.get("previous_year"))
        .containsExactly(
            tuple(SCRIPT, "new_year", "2020"),
            tuple("'=1+1", "revised_landings new_method_version", "2020"),
            tuple("Torsk Ø", "new_profile", "2020"),
            tuple("a/b?c", "new_evidence", "2020"),
            tuple("new", "new_stock", ""));
    assertThat(second.out()).contains("1 unchanged and 5 changed");
    assertThat(Files.readString(out.resolve("report.html")))
        .contains("\\u003cscript>alert(1)\\u003c/script>", "Landings revised for 2005.")
        .doesNotContain(SCRIPT);

    assertThat(Invocation.on(kafka, "export", "--since", out).out()).hasLineCount(1);
    Invocation.on(kafka, "export", "--out", out);
    assertThat(out.resolve("changes.csv")).doesNotExist();

    edit(out.resolve("stock-status.csv"), "(?m)^same,", "gone,");
    Invocation damaged = Invocation.on(kafka, "export", "--since", out);
    assertThat(damaged.status()).isEqualTo(2);
    assertThat(damaged.err())
        .containsPattern("landings.csv:\\d+: stock-status.csv has no stock 'same'");
  }

  @Test
  void aFolderThatIsNoExportIsRefusedBeforeAnyWork() {
    Invocation refused = Invocation.of("run", "../examples/landings.csv", "--since", folder);

    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains("stock-status.csv is missing").doesNotContain("Kafka");
  }
}
