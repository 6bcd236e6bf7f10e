package io.catchflow.routes.metrics;

import static org.assertj.core.api.Assertions.assertThat;

import io.catchflow.schemas.MethodResult;
import io.catchflow.schemas.NoEstimateReason;
import io.catchflow.schemas.RejectionCause;
import io.catchflow.schemas.StockStatus;
import io.micrometer.core.instrument.MockClock;
import io.micrometer.core.instrument.simple.SimpleConfig;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;

class MetricsTest {
  private static final TopicPartition ONE = new TopicPartition("series", 0);
  private static final TopicPartition OTHER = new TopicPartition("series", 1);

  private final MockClock clock = new MockClock();
  private final SimpleMeterRegistry registry = new SimpleMeterRegistry(SimpleConfig.DEFAULT, clock);
  private final PipelineMetrics metrics = new PipelineMetrics(registry);

  MetricsTest() {
    metrics.watchLag("assess", () -> 0);
  }

  private double gauge(String name, String... tags) {
    return registry.get("catchflow." + name).tags(tags).gauge().value();
  }

  private double stalledAfter(int seconds, Map<TopicPartition, Long> waiting) {
    clock.addSeconds(seconds);
    metrics.waiting("assess", waiting);
    return gauge("consumer.stalled");
  }

  @Test
  void aStallIsTimedFromTheRecordAndNotFromTheSilenceBeforeIt() {
    assertThat(stalledAfter(0, Map.of())).isZero();
    assertThat(stalledAfter(365 * 86_400, Map.of(ONE, 7L))).isZero();
    assertThat(stalledAfter(60, Map.of(ONE, 7L))).isEqualTo(60);
    assertThat(stalledAfter(60, Map.of())).isZero();
  }

  @Test
  void aPartitionThatWaitsItsTurnInALongRefitIsNotStalled() {
    stalledAfter(0, Map.of(ONE, 7L, OTHER, 0L));

    assertThat(stalledAfter(600, Map.of(ONE, 7L, OTHER, 50L))).isZero();
  }

  @Test
  void aTrickleThroughOtherPartitionsDoesNotHideOneThatIsStuck() {
    stalledAfter(0, Map.of(ONE, 7L, OTHER, 1L));
    stalledAfter(60, Map.of(ONE, 7L));

    assertThat(stalledAfter(60, Map.of(ONE, 7L, OTHER, 2L))).isEqualTo(120);
  }

  @Test
  void aFaultCountsAsAFailedFitAndAShortSeriesDoesNot() {
    for (NoEstimateReason reason : List.of(NoEstimateReason.TOO_SHORT, NoEstimateReason.FAILED)) {
      assertThat(registry.get("catchflow.fit.failures").counter().count()).isZero();
      metrics.fitted(MethodResult.newBuilder().setReason(reason).build(), Duration.ZERO);
    }

    assertThat(registry.get("catchflow.fit.failures").counter().count()).isOne();
  }

  @Test
  void theResultsGiveTheNewestYearTheReasonsAndTheLastRejection() {
    List<StockStatus> headlines = new ArrayList<>();
    ResultMetrics results = new ResultMetrics(registry, () -> headlines);
    assertThat(gauge("status.newest.year")).isNaN();

    headlines.add(StockStatus.newBuilder().setYear(2021).build());
    headlines.add(StockStatus.newBuilder().setYear(1990).build());
    headlines.add(StockStatus.newBuilder().setReason(NoEstimateReason.TOO_SHORT).build());
    results.rejected(RejectionCause.CONFLICT, 9000);
    results.rejected(RejectionCause.CONFLICT, 4000);

    assertThat(gauge("status.newest.year")).isEqualTo(2021);
    assertThat(gauge("stocks.unanswered", "reason", "too_short")).isOne();
    assertThat(gauge("stocks.unanswered", "reason", "failed")).isZero();
    assertThat(gauge("last.rejection.timestamp", "cause", "conflict")).isEqualTo(9);
    assertThat(gauge("last.rejection.timestamp", "cause", "malformed")).isZero();
  }
}
