package io.catchflow.app;

import static io.catchflow.app.Invocation.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import io.catchflow.app.TestBroker.Kafka;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

@ExtendWith(TestBroker.class)
@Timeout(240)
class ChangesIT {
  private static final String SCRIPT = "<script>alert(1)</script>";

  /** Of simulated stocks, by the release 0.1.0 at commit 1a57890, with --methods cmsy. */
  private static final Path WITHOUT_INPUTS = Path.of("src/test/resources/export-without-inputs");

  @TempDir Path folder;

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }

  private static void edit(Path file, String pattern, String replacement) throws IOException {
    Files.writeString(file, Files.readString(file).replaceAll(pattern, replacement));
  }

  private static List<String> columns(Path table, String... names) throws IOException {
    return rows(table).stream()
        .map(row -> Stream.of(names).map(row::get).collect(Collectors.joining("|")))
        .toList();
  }

  private static double number(Path table, String stock, String column) throws IOException {
    return rows(table).stream()
        .filter(row -> row.get("stock").equals(stock))
        .mapToDouble(row -> Double.parseDouble(row.get(column)))
        .findAny()
        .orElseThrow();
  }

  @Test
  void eachChangeSinceAnEditionHasItsCauseValuesAndEffect(Kafka kafka) throws IOException {
    Path out = folder.resolve("out");
    write("first/lists.csv", "list,stock\nours,same\nours,listed\n");
    write("first/assessments.csv", "stock,year,source,class\nlisted,2020,WG,O\nsame,2020,WG,U\n");
    write("first/other.csv", "stock,year,tonnes,reporter\nlost,2005,7,NA\n");
    Path landings = folder.resolve("first/landings.csv");
    SimulatedLandings.write(landings, SCRIPT, "=1+1", "Torsk Ø", "lost", "same");
    Invocation.on(kafka, "run", landings.getParent(), "--out", out, "--name", "=Status 2021");
    edit(landings, "=1\\+1,2019,\\d+", "=1+1,2019,2000");
    edit(landings, "same,2020,400", "same,2020,400\nsame,2021,\n" + SCRIPT + ",2021,5\nnew,2000,1");
    write("first/other.csv", "stock,year,tonnes,reporter\nlost,2005,-7,NA\n");
    write("first/stocks.csv", "stock,tmax\nTorsk Ø,90\n=1+1,90\n");
    edit(folder.resolve("first/assessments.csv"), "WG,O", "WG,M");
    edit(folder.resolve("first/lists.csv"), "ours,same", "ours,same\nothers,lost");

    Kafka fresh = kafka.withNewTopics();
    Invocation second =
        Invocation.on(fresh, "run", landings.getParent(), "--out=" + out, "--since=" + out);

    Path changes = out.resolve("changes.csv");
    assertThat(columns(changes, "stock", "causes", "across_years", "changed_inputs"))
        .containsExactly(
            SCRIPT + "|new_year|true|landings 2021 (5 t)",
            "'=1+1|revised_landings new_profile|false|"
                + "landings 2019 (460 t to 2000 t); profile tmax (none to 90)",
            "Torsk Ø|new_profile|false|profile tmax (none to 90)",
            "listed|new_assessment|false|"
                + "assessments 'WG' 2020 (class overfished to maximally_sustainably_fished)",
            "lost|missing_input new_listing|false|landings 2005 (707 t to 700 t); lists 'others'"
                + " (now listed)",
            "new|new_stock|false|");
    double explained = 0;
    for (String cause : List.of("revised_landings", "new_profile", "interaction")) {
      explained += number(changes, "'=1+1", "q50_by_" + cause);
    }
    assertThat(number(changes, "'=1+1", "previous_q50") + explained)
        .isCloseTo(number(changes, "'=1+1", "q50"), within(1e-4));
    assertThat(columns(out.resolve("changed-inputs.csv"), "stock", "year", "previous", "value"))
        .contains("'=1+1|2019|460|2000");
    assertThat(
            columns(out.resolve("share-changes.csv"), "name", "basis", "share", "change", "since"))
        .contains("ours|of_record|sustainable|0.5|'=Status 2021");
    assertThat(second.out()).contains("Since =Status 2021: 1 unchanged and 6 changed");
    String report = Files.readString(out.resolve("report.html"));
    assertThat(report).doesNotContain(SCRIPT);
    assertThat(ReportTables.of(report))
        .contains(SCRIPT, "Landings revised for 2019", "other.csv:2.");

    assertThat(Invocation.on(fresh, "export", "--since", out).out()).hasLineCount(1);
    assertThat(Invocation.on(fresh, "export", "--out", out).err()).isEmpty();
    assertThat(changes).doesNotExist();
    assertThat(columns(out.resolve("inputs/assessments.csv"), "stock", "class"))
        .containsExactly("listed|maximally_sustainably_fished", "same|underfished");
  }

  @Test
  void anExportWithoutInputsIsComparedEvenAfterASpreadsheetSavedIt(Kafka kafka) throws IOException {
    Path landings = folder.resolve("in/landings.csv");
    write("in/series.csv", Files.readString(WITHOUT_INPUTS.resolve("series.csv")));
    write("in/stocks.csv", "stock,resilience\ntrait,high\nboth,high\n");
    StringBuilder rows = new StringBuilder("stock,year,tonnes,area\n");
    columns(WITHOUT_INPUTS.resolve("landings.csv"), "stock", "year", "tonnes")
        .forEach(row -> rows.append(row.replace('|', ',')).append(",27\n"));
    Files.writeString(
        landings, rows.toString().replaceAll("(revised|both),2005,700", "$1,2005,70"));
    Path out = folder.resolve("out");

    Invocation.on(
        kafka,
        "run",
        landings.getParent(),
        "--methods=cmsy",
        "--out",
        out,
        "--since",
        WITHOUT_INPUTS);
    Path resaved = resaved(WITHOUT_INPUTS);
    Invocation.on(kafka, "export", "--out", folder.resolve("again"), "--since", resaved);

    List<String> expected =
        List.of(
            "both|revised_landings new_profile", "revised|revised_landings", "trait|new_profile");
    assertThat(columns(out.resolve("changes.csv"), "stock", "causes")).isEqualTo(expected);
    assertThat(columns(folder.resolve("again/changes.csv"), "stock", "causes")).isEqualTo(expected);

    edit(WITHOUT_INPUTS.resolve("stock-status.csv"), resaved.resolve("stock-status.csv"));
    assertThat(Invocation.on(kafka, "export", "--since", resaved).err())
        .containsPattern("landings.csv:\\d+: stock-status.csv has no stock 'trait'");
  }

  /**
   * Copies a table of statuses without the stock {@code trait}, and with the id that lost zeros.
   */
  private static void edit(Path from, Path to) throws IOException {
    Files.writeString(
        to, Files.readString(from).replace("\ntrait,", "\ngone,").replace("\n007,", "\n7,"));
  }

  /**
   * As a German Excel saves it: sorted otherwise, with ten digits, and numbers for ids of digits.
   */
  private Path resaved(Path export) throws IOException {
    Path copy = Files.createDirectory(folder.resolve("resaved"));
    for (String name :
        List.of("stock-status", "landings", "series", "fits", "flags", "area-summary")) {
      List<String> lines = new ArrayList<>();
      try (CsvReader<CsvRecord> rows =
          CsvReader.builder().ofCsvRecord(export.resolve(name + ".csv"))) {
        for (CsvRecord row : rows) {
          String line =
              row.getFields().stream().map(ChangesIT::asExcel).collect(Collectors.joining(";"));
          lines.add(lines.isEmpty() ? 0 : 1, line);
        }
      }
      Files.writeString(
          copy.resolve(name + ".csv"), String.join("\r\n", lines), Charset.forName("windows-1252"));
    }
    return copy;
  }

  private static String asExcel(String cell) {
    if (cell.matches("\\d+(\\.\\d+)?")) {
      BigDecimal number = new BigDecimal(cell, new MathContext(10));
      return (number.doubleValue() < 1e-4 && number.signum() > 0
              ? String.format(Locale.ROOT, "%.5E", number)
              : number.toPlainString())
          .replace('.', ',')
          .replaceAll("^1000$", "1.000");
    }
    return cell.contains(";") ? '"' + cell + '"' : cell.replace("false", "FALSCH");
  }

  @Test
  void whatCannotWorkIsRefusedBeforeAnyWork() {
    String landings = "../examples/landings.csv";
    List<Invocation> refused =
        List.of(
            Invocation.of("run", landings, "--since", folder),
            Invocation.of("run", landings, "--since", WITHOUT_INPUTS, "--name", "2025"),
            Invocation.of("run", landings, "--out", folder, "--name", " "),
            Invocation.of("reproduce", WITHOUT_INPUTS));

    assertThat(refused).allMatch(it -> it.status() == 2 && !it.err().contains("Kafka"));
    assertThat(refused.stream().map(Invocation::err).collect(Collectors.joining()))
        .containsSubsequence(
            "stock-status.csv is missing", "needs --out", "--name must", "has no edition.json");
  }
}
