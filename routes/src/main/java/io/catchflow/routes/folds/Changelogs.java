package io.catchflow.routes.folds;

import io.catchflow.routes.metrics.PipelineMetrics;
import io.catchflow.routes.topics.Topic;
import io.catchflow.routes.topics.Topics;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.TopologyDescription;

/** The topics in which Kafka Streams keeps the folds' stores. */
public final class Changelogs {
  private Changelogs() {}

  /** By each one's name, the topic that its fold reads. The two have as many partitions. */
  public static Map<String, Topic<?>> of(Topics topics) {
    PipelineMetrics unused = new PipelineMetrics(new SimpleMeterRegistry());
    Topology topology = FoldTopology.of(topics, BurstTiming.UNTIL_FLUSHED, unused);
    Map<String, Topic<?>> changelogs = new TreeMap<>();
    for (TopologyDescription.Subtopology fold : topology.describe().subtopologies()) {
      Set<String> sources = new TreeSet<>();
      Set<String> stores = new TreeSet<>();
      for (TopologyDescription.Node node : fold.nodes()) {
        if (node instanceof TopologyDescription.Source source) {
          sources.addAll(source.topicSet());
        } else if (node instanceof TopologyDescription.Processor processor) {
          stores.addAll(processor.stores());
        }
      }
      Topic<?> read =
          topics.all().stream().filter(it -> sources.contains(it.name())).findFirst().orElseThrow();
      stores.forEach(store -> changelogs.put(topics.changelog(store), read));
    }
    return changelogs;
  }
}
