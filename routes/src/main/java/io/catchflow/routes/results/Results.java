package io.catchflow.routes.results;

import io.catchflow.routes.topics.Cluster;
import io.catchflow.routes.topics.TopicReader;
import io.catchflow.routes.topics.Topics;
import io.catchflow.schemas.AreaSummary;
import io.catchflow.schemas.Rejection;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * All that the output topics hold at one time.
 *
 * @param areas in the order of their ids
 * @param rejected without repeats, by source and line
 */
public record Results(
    StatusTable stocks,
    List<AreaSummary> areas,
    EcosystemTable ecosystems,
    List<RejectedLine> rejected) {
  public static Results read(Cluster cluster) {
    Topics topics = cluster.topics();
    StatusTable stocks = new StatusTable(topics.stockStatus());
    EcosystemTable ecosystems = new EcosystemTable(topics.ecosystemStatus());
    Map<String, AreaSummary> areas = new TreeMap<>();
    Map<String, RejectedLine> rejected = new HashMap<>();
    try (TopicReader reader =
        new TopicReader(
            cluster,
            List.of(
                topics.stockStatus(),
                topics.areaSummary(),
                topics.ecosystemStatus(),
                topics.rejected()))) {
      reader.readToEnd(
          record -> {
            if (record.topic().equals(topics.stockStatus().name())) {
              stocks.add(record.value());
            } else if (record.topic().equals(topics.areaSummary().name())) {
              AreaSummary area = topics.areaSummary().decode(record.value());
              if (area != null) {
                areas.put(area.getArea(), area);
              }
            } else if (record.topic().equals(topics.ecosystemStatus().name())) {
              ecosystems.add(record.value());
            } else {
              addRejection(topics, record, rejected);
            }
          });
    }
    return new Results(
        stocks,
        List.copyOf(areas.values()),
        ecosystems,
        rejected.values().stream()
            .sorted(
                Comparator.comparing(RejectedLine::source)
                    .thenComparingLong(RejectedLine::line)
                    .thenComparing(RejectedLine::reason))
            .toList());
  }

  private static void addRejection(
      Topics topics, ConsumerRecord<String, byte[]> record, Map<String, RejectedLine> rejected) {
    Rejection it = topics.rejected().decode(record.value());
    if (it != null) {
      Instant at = Instant.ofEpochMilli(record.timestamp());
      rejected.put(
          Objects.requireNonNullElse(record.key(), ""),
          new RejectedLine(it.getSource(), it.getLine(), it.getCause(), it.getReason(), at));
    }
  }
}
