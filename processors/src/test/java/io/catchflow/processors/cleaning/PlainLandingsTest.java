package io.catchflow.processors.cleaning;

import static org.assertj.core.api.Assertions.assertThat;

import io.catchflow.processors.cells.DecimalMark;
import io.catchflow.processors.cells.Row;
import io.catchflow.processors.kinds.InputKinds;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.schemas.CatchType;
import io.catchflow.schemas.Envelope;
import io.catchflow.schemas.Landing;
import io.catchflow.schemas.RecordStatus;
import io.catchflow.schemas.Wire;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PlainLandingsTest {
  private static final List<String> IDS =
      List.of(
          "",
          " cod",
          "cod ",
          "Total",
          "grand TOTAL",
          "NA",
          "FAO 27",
          "27.0",
          "lme 3",
          "27_4",
          "a\tb",
          "e\u0301",
          "a\u00a0b",
          "x".repeat(200),
          "x".repeat(201),
          "=1",
          "~",
          "\u007f");
  private static final List<Double> TONNES =
      List.of(
          0.0,
          -0.0,
          -1.0,
          1.234,
          1234.0,
          0.1,
          1e-9,
          1e-30,
          1e15,
          2e15,
          Double.NaN,
          Double.POSITIVE_INFINITY);
  private static final List<Instant> DATES =
      List.of(
          Instant.EPOCH,
          Instant.ofEpochSecond(1),
          Instant.ofEpochSecond(-1),
          Instant.parse("2020-02-03T04:05:06.000007Z"),
          Instant.parse("2999-01-01T00:00:00Z"));

  private final Random random = new Random(1);

  private <T> T mostly(T usual, List<T> odd) {
    return random.nextInt(6) > 0 ? usual : odd.get(random.nextInt(odd.size()));
  }

  private <T> T orNull(T value) {
    return random.nextInt(20) > 0 ? value : null;
  }

  @Test
  void aLandingThatSkipsParsingIsOneThatParsingWouldLeaveAsItIs() throws BadInput {
    Wire<Landing> wire = InputKinds.LANDINGS.wire();
    int skipped = 0;
    for (int i = 0; i < 20_000; i++) {
      Landing sent =
          new Landing(
              orNull(mostly("cod", IDS)),
              orNull(mostly("COD", IDS)),
              orNull(mostly("27", IDS)),
              mostly(2000, List.of(0, 1499, 1500, 2999)),
              orNull(mostly(Math.exp(20 * random.nextDouble() - 5), TONNES)),
              mostly("t", List.of("kg", "T", "")),
              mostly("", IDS),
              mostly(CatchType.LANDED, List.of(CatchType.values())),
              mostly(RecordStatus.REPORTED, List.of(RecordStatus.values())),
              mostly(null, DATES),
              mostly("", List.of("ESTIMATED", "odd")));
      Envelope value = wire.open(wire.encode(sent), InputValues.NO_REGISTRY);
      Landing plain = InputKinds.LANDINGS.alreadyClean(value);
      if (plain != null) {
        skipped++;
        Row row = new Row(InputValues.cells(InputKinds.LANDINGS, value), DecimalMark.LIKELY_POINT);
        assertThat(wire.encode(InputKinds.LANDINGS.parse(row)))
            .as("%s", sent)
            .isEqualTo(wire.encode(plain));
      }
    }
    assertThat(skipped).isBetween(2000, 10_000);
  }
}
