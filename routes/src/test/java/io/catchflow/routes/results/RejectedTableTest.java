package io.catchflow.routes.results;

import static org.assertj.core.api.Assertions.assertThat;

import io.catchflow.routes.topics.Settled;
import io.catchflow.routes.topics.Topics;
import io.catchflow.schemas.Rejection;
import io.catchflow.schemas.RejectionCause;
import java.time.Instant;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;

class RejectedTableTest {

  private static final Topics TOPICS = new Topics("");

  private final RejectedTable table = new RejectedTable(10, new Settled(TOPICS));

  private void reject(int from, int to) {
    for (int i = from; i < to; i++) {
      RejectionCause cause = i < 5 ? RejectionCause.MALFORMED : RejectionCause.BAD_VALUE;
      Instant at = Instant.ofEpochMilli(i);
      table.add("k" + i, new RejectedLine("landings/0", i, cause, "", at, "s" + i % 2, null, ""));
    }
  }

  private void settle(int from, int to) {
    Rejection mark = Rejection.newBuilder().setSource("landings/0").build();
    for (int i = from; i < to; i++) {
      table.settle(new ConsumerRecord<>("", 0, 0, "k" + i, TOPICS.rejected().wire().encode(mark)));
    }
  }

  @Test
  void everyOpenRejectionCountsOnceHoweverFewAreKept() {
    reject(0, 30);
    reject(0, 30);
    settle(0, 2);

    assertThat(table.all()).hasSize(10);
    assertThat(table.count(null, null, null)).isEqualTo(28);
    assertThat(table.count("landings/0", RejectionCause.MALFORMED, null)).isEqualTo(3);
    assertThat(table.count(null, null, "s1")).isEqualTo(14);
    assertThat(table.runsLow()).isFalse();
  }

  @Test
  void olderOnesComeBackOnceTheNewestAreSettled() {
    reject(0, 30);
    settle(20, 30);

    assertThat(table.runsLow()).isTrue();
    reject(0, 30);

    assertThat(table.all())
        .extracting(RejectedLine::line)
        .hasSize(10)
        .startsWith(10L)
        .endsWith(19L);
    assertThat(table.count(null, null, null)).isEqualTo(20);
  }
}
