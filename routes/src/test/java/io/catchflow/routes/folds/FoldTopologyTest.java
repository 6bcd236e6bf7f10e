package io.catchflow.routes.folds;

import static io.catchflow.routes.folds.FoldDriver.TOPICS;
import static org.assertj.core.api.Assertions.assertThat;

import io.catchflow.routes.metrics.PipelineMetrics;
import io.catchflow.routes.topics.Stage;
import io.catchflow.routes.topics.Topic;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.streams.TopologyDescription;
import org.junit.jupiter.api.Test;

class FoldTopologyTest {

  @Test
  void theFoldsReadAndWriteWhatTheirStagesDeclare() {
    PipelineMetrics metrics = new PipelineMetrics(new SimpleMeterRegistry());
    Map<Set<String>, Set<String>> wired = new HashMap<>();
    for (var part :
        FoldTopology.of(TOPICS, BurstTiming.UNTIL_FLUSHED, metrics).describe().subtopologies()) {
      Set<String> reads = new HashSet<>();
      Set<String> writes = new HashSet<>();
      for (TopologyDescription.Node node : part.nodes()) {
        if (node instanceof TopologyDescription.Source source) {
          reads.addAll(source.topicSet());
        } else if (node instanceof TopologyDescription.Sink sink) {
          writes.add(sink.topic());
        }
      }
      wired.put(reads, writes);
    }

    assertThat(wired)
        .isEqualTo(
            Stage.all(TOPICS)
                .filter(stage -> stage.kind() == Stage.Kind.FOLD)
                .collect(Collectors.toMap(it -> names(it.reads()), it -> names(it.writes()))));
  }

  private static Set<String> names(List<Topic<?>> topics) {
    return topics.stream().map(Topic::name).collect(Collectors.toSet());
  }
}
