package io.catchflow.routes.results;

import io.catchflow.routes.topics.Cluster;
import io.catchflow.routes.topics.Instance;
import io.catchflow.routes.topics.SavedState;
import io.catchflow.routes.topics.Topic;
import io.catchflow.routes.topics.TopicLayout;
import io.catchflow.routes.topics.TopicReader;
import io.catchflow.routes.topics.Topics;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.KeyValue;
import org.jspecify.annotations.Nullable;

/**
 * The last record of each key in the compacted topics of results, to keep as a {@link SavedState}.
 */
public final class LatestResults {
  private static final char BETWEEN = ' ';

  private final @Nullable Path file;
  private final Set<String> topics;
  private final Map<String, byte[]> values = new HashMap<>();
  private @Nullable SavedState saved;

  /** Keeps nothing. */
  public LatestResults() {
    file = null;
    topics = Set.of();
  }

  /** Takes up what the instance's last run left. To be made before its pipeline starts. */
  public LatestResults(Cluster cluster, Instance instance) {
    Topics all = cluster.topics();
    List<Topic<?>> kept =
        List.of(
            all.stockStatus(),
            all.statusHistory(),
            all.areaSummary(),
            all.ecosystemStatus(),
            all.indicators());
    topics = kept.stream().map(Topic::name).collect(Collectors.toSet());
    file = instance.folder().resolve("results.saved");
    if (Files.exists(file) && cluster.topicNames().containsAll(topics)) {
      saved = SavedState.read(file, TopicLayout.awaitEnds(cluster, topics)).orElse(null);
    }
    SavedState.discard(file);
  }

  /** Passes on the saved records, and puts the reader after them. */
  void replay(TopicReader reader, Consumer<ConsumerRecord<String, byte[]>> each) {
    if (saved != null) {
      reader.seek(saved.positions());
      for (KeyValue<byte[], byte[]> entry : saved.entries()) {
        String name = new String(entry.key, StandardCharsets.UTF_8);
        int gap = name.indexOf(BETWEEN);
        each.accept(
            new ConsumerRecord<>(
                name.substring(0, gap), 0, 0, name.substring(gap + 1), entry.value));
      }
      saved = null;
    }
  }

  /**
   * Takes a record that has changed the results. A removed stock's last one says so, and changes
   * nothing when it is replayed, so it is gone after the next run.
   */
  void note(ConsumerRecord<String, byte[]> record) {
    if (topics.contains(record.topic())) {
      values.put(record.topic() + BETWEEN + record.key(), record.value());
    }
  }

  void save(TopicReader reader) {
    if (file != null) {
      Map<TopicPartition, Long> positions = new HashMap<>(reader.positions());
      positions.keySet().removeIf(partition -> !topics.contains(partition.topic()));
      List<KeyValue<byte[], byte[]>> entries = new ArrayList<>();
      values.forEach(
          (name, value) ->
              entries.add(KeyValue.pair(name.getBytes(StandardCharsets.UTF_8), value)));
      new SavedState(positions, entries).write(file);
    }
  }
}
