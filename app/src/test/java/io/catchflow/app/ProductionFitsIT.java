package io.catchflow.app;

import static io.catchflow.app.Invocation.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.catchflow.app.TestBroker.Kafka;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

@ExtendWith(TestBroker.class)
@Timeout(240)
class ProductionFitsIT {
  @TempDir Path folder;

  private Path survey(IntFunction<Object> value) throws IOException {
    StringBuilder csv = new StringBuilder("stock,index,kind,year,value,cv\n");
    for (int year = SimulatedLandings.FIRST_YEAR; year <= SimulatedLandings.LAST_YEAR; year++) {
      csv.append("seen,trawl,relative,%s.5,%s,0\n".formatted(year, value.apply(year)));
    }
    return Files.writeString(folder.resolve("series.csv"), csv);
  }

  @Test
  void anIndexIsFittedAndLeadsTheHeadlineUntilItIsWithdrawn(Kafka kafka) throws IOException {
    Path landings = SimulatedLandings.write(folder.resolve("landings.csv"), "seen", "unseen");
    Path profiles =
        Files.writeString(
            folder.resolve("stocks.csv"),
            "stock,steepness,m,target_spr\nseen,1,0.2,\nunseen,0.8,0.15,0.5\n");
    Path declining =
        survey(
            year ->
                year == 2010 ? 0 : Math.exp(0.07 * (2000 - year) + 0.15 * Math.sin(2.5 * year)));

    Invocation.on(kafka, "run", landings, profiles, declining, "--out", folder.resolve("with"));
    Invocation.on(kafka, "run", survey(year -> "withdrawn"), "--out", folder.resolve("without"));

    List<Map<String, String>> with = rows(folder.resolve("with/stock-status.csv"));
    assertThat(with)
        .extracting(stock -> stock.get("evidence"))
        .containsExactly("index", "catch_only");
    assertThat(with.get(0).get("flags"))
        .contains("zero_index", "one_way_trip", "no_reference_points");
    assertThat(with.get(1).get("flags"))
        .contains("reference_points_assumed", "spr_target_contradicts_steepness");
    assertThat(rows(folder.resolve("with/reference-points.csv")))
        .singleElement()
        .satisfies(p -> assertThat(p).containsEntry("fmsy", "0.45"));
    assertThat(rows(folder.resolve("without/stock-status.csv")).get(0))
        .containsEntry("evidence", "catch_only");

    assertThat(with.get(0).get("msy_q50")).isNotEmpty();
    assertThat(Double.parseDouble(with.get(0).get("p_overfishing"))).isBetween(0.01, 1.0);
    assertThat(rows(folder.resolve("with/advice.csv")))
        .extracting(it -> it.get("tonnes").isEmpty(), it -> it.get("reason"))
        .containsExactly(tuple(false, ""), tuple(true, "catch_only"));
    assertThat(rows(folder.resolve("with/projections.csv"))).hasSize(2 * 4 * 11);
    assertThat(
            Invocation.on(kafka, "tail", "advice", "--no-follow")
                .out()
                .lines()
                .filter(line -> line.contains("\"seen\"")))
        .as("the advice is taken back with the survey")
        .satisfiesExactly(
            first -> assertThat(first).contains("The advice is"),
            second -> assertThat(second).contains("catch_only"));

    List<String> records =
        Invocation.on(kafka, "tail", "production-fits", "--no-follow").out().lines().toList();
    assertThat(records).hasSize(2);
    JsonNode first = new ObjectMapper().readTree(records.get(0));
    assertThat(first.at("/fits/0/method").asText()).isEqualTo("bayes-pella");
    assertThat(first.at("/fits/0/diagnostics/msy_lower_bound").isNumber()).isTrue();
    assertThat(new ObjectMapper().readTree(records.get(1)).get("fits")).isEmpty();
  }
}
