package io.catchflow.routes.pipeline;

import io.catchflow.processors.cleaning.Facts;
import io.catchflow.routes.folds.Folds;
import io.catchflow.routes.topics.Broadcast;
import io.catchflow.routes.topics.Cluster;
import io.catchflow.routes.topics.Outgoing;
import io.catchflow.routes.topics.Topic;
import io.catchflow.routes.topics.Topics;
import io.catchflow.schemas.internal.AreaFact;
import io.catchflow.schemas.internal.BlockFact;
import io.catchflow.schemas.internal.Fact;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/**
 * Puts a recipe in force for all instances, and has stocks fitted again whether it is new or not.
 */
public final class Refit {
  private Refit() {}

  /** The recipe travels with the data, so all instances fit alike and a new one refits. */
  static List<Outgoing> announcement(Cluster cluster, PipelineOptions options) {
    Instant now = Instant.now();
    Fact fact = Facts.of("recipe", options.recipe(), now, 0L, now);
    Topics topics = cluster.topics();
    List<Outgoing> records =
        new ArrayList<>(new Broadcast<>(cluster, topics.facts()).records(fact));
    for (Topic<AreaFact> topic : List.of(topics.areaFacts(), topics.yearFacts())) {
      records.addAll(new Broadcast<>(cluster, topic).records(new AreaFact(options.ecosystems())));
    }
    BlockFact counting =
        BlockFact.newBuilder().setValue(options.census()).setReceivedAt(now).build();
    records.addAll(new Broadcast<>(cluster, topics.blockFacts()).records(counting));
    return records;
  }

  /**
   * Returns once Kafka has the request.
   *
   * @param stocks empty for all
   */
  public static void request(Cluster cluster, PipelineOptions options, List<String> stocks) {
    Topic<Fact> facts = cluster.topics().facts();
    List<Outgoing> records = announcement(cluster, options);
    if (stocks.isEmpty()) {
      records.addAll(new Broadcast<>(cluster, facts).records(Folds.refit()));
    }
    stocks.forEach(stock -> records.add(facts.record(stock, Folds.refit())));
    Sender.sendAll(cluster, records);
  }
}
