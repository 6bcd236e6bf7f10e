package io.catchflow.app;

import static io.catchflow.app.Invocation.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.catchflow.app.TestBroker.Kafka;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

@ExtendWith(TestBroker.class)
@Timeout(240)
class RunIT {
  @TempDir Path folder;

  @Test
  void theExamplesShowEveryClassAndAStockThatIsTooShort() throws IOException {
    Invocation run = Invocation.of("run", "../examples", "--out", folder);

    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.out()).contains("cod-north", "unassessed: too short", "not quota advice");
    List<Map<String, String>> stocks = rows(folder.resolve("stock-status.csv"));
    assertThat(stocks)
        .hasSize(12)
        .extracting(stock -> stock.get("status"))
        .contains("overfished", "maximally_sustainably_fished", "underfished", "unassessed");
    assertThat(rows(folder.resolve("flags.csv")))
        .extracting(flag -> flag.get("code"), flag -> flag.get("years"))
        .contains(tuple("confidential_catch", "2009"));
    assertThat(stocks).extracting(stock -> stock.get("year")).containsOnly("2024");
    assertThat(rows(folder.resolve("landings.csv")))
        .filteredOn(year -> year.get("provisional").equals("true"))
        .extracting(year -> year.get("stock"), year -> year.get("year"))
        .containsExactly(tuple("herring-sound", "2025"));
    assertThat(rows(folder.resolve("area-summary.csv")))
        .filteredOn(area -> area.get("year").equals("2024"))
        .extracting(
            area -> area.get("area"), area -> area.get("stocks"), area -> area.get("unassessed"))
        .containsExactly(tuple("27", "4", "0"), tuple("34", "4", "0"), tuple("71", "4", "1"));
    assertThat(run.out())
        .contains("List national in 2024: 10 stocks", "of record: 66.7% of 6 known");
    assertThat(rows(folder.resolve("indicator.csv")))
        .filteredOn(row -> row.get("year").equals("2024") && row.get("basis").equals("of_record"))
        .extracting(
            row -> row.get("group"),
            row -> row.get("stocks"),
            row -> row.get("known"),
            row -> row.get("overfished"))
        .containsExactly(
            tuple("", "10", "6", "2"),
            tuple("north", "4", "4", "2"),
            tuple("south", "6", "2", "0"));
    assertThat(stocks)
        .filteredOn(stock -> stock.get("evidence").equals("assessment"))
        .extracting(
            stock -> stock.get("stock"),
            stock -> stock.get("record_source"),
            stock -> stock.get("tier"))
        .containsExactly(
            tuple("plaice-bay", "Simulated working group", "1"),
            tuple("redfish-deep", "Simulated panel", "3"));

    Invocation again = Invocation.of("reproduce", folder);
    assertThat(again.status()).as(again.out() + again.err()).isZero();
    assertThat(folder.resolve("inputs")).isDirectoryContaining("glob:**tiles.avro");
  }

  @Test
  void orderRepeatsReportersUnitsThreadsAndPartitionsChangeNoByte(Kafka kafka) throws IOException {
    Path plain = SimulatedLandings.write(folder.resolve("plain.csv"), "a", "b", "c");
    List<String> lines = new ArrayList<>();
    for (String line : Files.readAllLines(plain).stream().skip(1).toList()) {
      lines.add(line + "00,kg,DK");
      String[] cells = line.split(",");
      lines.add("%s,%s,%s,t,NO".formatted(cells[0], cells[1], 0.9 * Integer.parseInt(cells[2])));
    }
    Collections.shuffle(lines, new Random(1));
    lines.add(0, "stock,year,tonnes,unit,reporter");
    Path retold = Files.write(folder.resolve("retold.csv"), lines);

    Invocation.on(kafka, "run", plain, "--out", folder.resolve("one"));
    Invocation.on(
        kafka.withNewTopics(),
        "run",
        retold,
        retold,
        "--out",
        folder.resolve("two"),
        "--set",
        "fit.threads=3",
        "--set",
        "topics.partitions=1");

    for (String file :
        List.of("stock-status.csv", "estimates.csv", "landings.csv", "area-summary.csv")) {
      assertThat(rows(folder.resolve("one").resolve(file))).hasSizeGreaterThanOrEqualTo(3);
      assertThat(folder.resolve("two").resolve(file))
          .hasSameBinaryContentAs(folder.resolve("one").resolve(file));
    }
  }

  @Test
  void aBadLineIsKeptAndTheRestProcessedWithUsersTextAsText(Kafka kafka) throws IOException {
    Path file = SimulatedLandings.write(folder.resolve("in.csv"), "=cmd()");
    Files.writeString(file, "cod,2020,-5\n", StandardOpenOption.APPEND);
    Path out = folder.resolve("out");

    Invocation run = Invocation.on(kafka, "run", file, "--out", out, "--methods", "cmsy");

    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("in.csv:22: ", "negative");
    assertThat(rows(out.resolve("rejected.csv")))
        .extracting(line -> line.get("source"), line -> line.get("line"), line -> line.get("cause"))
        .containsExactly(tuple(file.toString(), "22", "negative_amount"));
    assertThat(rows(out.resolve("stock-status.csv")))
        .extracting(stock -> stock.get("stock"), stock -> stock.get("method"))
        .containsExactly(tuple("'=cmd()", "cmsy"));
    assertThat(rows(out.resolve("estimates.csv")))
        .extracting(row -> row.get("quantity"))
        .containsOnly("bbmsy", "ffmsy", "r", "k", "msy");
    assertThat(Invocation.on(kafka, "tail", "rejected", "--no-follow").out())
        .contains("\"original\":\"cod,2020,-5");
  }

  @Test
  void whatWasPublishedEarlierIsFittedAndANewSeedRefitsIt(Kafka kafka) throws IOException {
    Path early = SimulatedLandings.write(folder.resolve("early.csv"), "early");
    Path late = SimulatedLandings.write(folder.resolve("late.csv"), "late");

    assertThat(Invocation.on(kafka, "publish", early).out()).contains("Published: 20.");
    Invocation.on(kafka, "run", late, "--out", folder.resolve("one"), "--methods", "cmsy");
    Invocation.on(
        kafka, "run", late, "--out", folder.resolve("two"), "--methods", "cmsy", "--seed", 2);
    Invocation.on(kafka, "export", "--out", folder.resolve("again"));

    Map<String, String> first = rows(folder.resolve("one/stock-status.csv")).get(0);
    Map<String, String> second = rows(folder.resolve("two/stock-status.csv")).get(0);
    assertThat(first).containsEntry("stock", "early");
    assertThat(second.get("input_hash")).isEqualTo(first.get("input_hash"));
    assertThat(second.get("q50")).isNotEqualTo(first.get("q50"));
    assertThat(folder.resolve("again/estimates.csv"))
        .hasSameBinaryContentAs(folder.resolve("two/estimates.csv"));
  }
}
