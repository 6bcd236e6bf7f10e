package io.catchflow.app;

import static io.catchflow.app.Invocation.rows;
import static org.assertj.core.api.Assertions.assertThat;

import io.catchflow.app.TestBroker.Kafka;
import io.catchflow.models.ensemble.StatusModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

@ExtendWith(TestBroker.class)
class OwnModelIT {
  @TempDir Path folder;

  @Test
  void aSeriesReachesTheHeadlineAndAChangedModelRefitsStoredStocks(Kafka kafka) throws IOException {
    Path stored = SimulatedLandings.write(folder.resolve("stored.csv"), "a-stored");
    Path assessed = SimulatedLandings.write(folder.resolve("assessed.csv"), "b-assessed");
    Path series =
        Files.writeString(
            folder.resolve("series.csv"),
            "stock,index,kind,year,value\nb-assessed,wg,bbmsy,2005,0.5\n");
    String gloomy = StatusModel.shipped().text().replaceFirst("(?m)^base = .*", "base = -3");
    Path model = Files.writeString(folder.resolve("gloomy.model"), gloomy);

    Invocation.on(kafka, "run", stored, assessed, "--out", folder.resolve("one"));
    Invocation.on(kafka, "run", series, "--out", folder.resolve("two"), "--model", model);

    List<Map<String, String>> before = rows(folder.resolve("one/stock-status.csv"));
    List<Map<String, String>> after = rows(folder.resolve("two/stock-status.csv"));
    assertThat(before.get(0)).containsEntry("model_hash", StatusModel.shipped().hash());
    assertThat(after.get(0))
        .containsEntry("model_hash", StatusModel.parse(gloomy).hash())
        .containsEntry("input_hash", before.get(0).get("input_hash"));
    assertThat(Double.parseDouble(after.get(0).get("q50")))
        .isLessThan(Double.parseDouble(before.get(0).get("q50")) / 4);
    assertThat(after)
        .extracting(row -> row.get("evidence"))
        .containsExactly("catch_only", "past_assessment");
    assertThat(folder.resolve("two/series.csv"))
        .content()
        .contains("b-assessed,wg,bbmsy,2005,0.5,");
  }
}
