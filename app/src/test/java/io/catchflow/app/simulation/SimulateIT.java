package io.catchflow.app.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import io.catchflow.app.Invocation;
import io.catchflow.app.TestBroker;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

@ExtendWith(TestBroker.class)
class SimulateIT {
  @Test
  void streamsEveryLandingInTheOrderOfTheYears(TestBroker.Kafka kafka, @TempDir Path folder)
      throws IOException {
    String lines = SimulateTest.ONE.replace("= 20", "= 3") + "catch-sd = 0;replicates = 2";
    Path design = Files.writeString(folder.resolve("my.design"), lines.replace(';', '\n'));

    Invocation sent = Invocation.on(kafka, "simulate", "--design", design, "--stream", "--pace", 0);

    assertThat(sent.status()).as(sent.err()).isZero();
    assertThat(sent.err()).containsSubsequence("2008: 2 records", "2009: 2", "2010: 2");
    assertThat(Invocation.on(kafka, "tail", "landings", "--no-follow").out().lines())
        .hasSize(6)
        .allMatch(line -> line.contains("DE_0.7_OW_3_"));
  }
}
