package io.catchflow.routes.stages;

import io.catchflow.processors.cleaning.Cleaner;
import io.catchflow.processors.kinds.InputKind;
import io.catchflow.processors.kinds.InputKinds;
import io.catchflow.routes.delivery.Batch;
import io.catchflow.routes.metrics.PipelineMetrics;
import io.catchflow.routes.topics.Broadcast;
import io.catchflow.routes.topics.Cluster;
import io.catchflow.routes.topics.Outgoing;
import io.catchflow.routes.topics.Rejections;
import io.catchflow.routes.topics.Settled;
import io.catchflow.routes.topics.Topic;
import io.catchflow.routes.topics.Topics;
import io.catchflow.schemas.Area;
import io.catchflow.schemas.PrimaryProduction;
import io.catchflow.schemas.Rejection;
import io.catchflow.schemas.internal.AreaFact;
import io.catchflow.schemas.internal.Fact;
import io.micrometer.core.instrument.Counter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.apache.camel.Exchange;

/** The steps of the route {@code clean-input}. */
public final class CleanSteps {
  private record Source(InputKind<?> kind, Counter taken) {}

  private final Function<Rejection, Outgoing> toRejected;
  private final Cleaner cleaner;
  private final Map<String, Source> sources = new HashMap<>();
  private final Topics topics;
  private final Broadcast<Fact> toEveryStock;
  private final SpatialCleaning spatial;

  static CleanSteps on(Cluster cluster, PipelineMetrics metrics) {
    return new CleanSteps(
        cluster.topics(),
        topic -> cluster.partitions(List.of(topic)).size(),
        rejection -> Rejections.record(cluster, rejection),
        metrics);
  }

  public CleanSteps(
      Topics topics,
      ToIntFunction<Topic<?>> partitions,
      Function<Rejection, Outgoing> toRejected,
      PipelineMetrics metrics) {
    this.topics = topics;
    this.toRejected = toRejected;
    cleaner = new Cleaner(topics.inputValues());
    spatial =
        new SpatialCleaning(
            topics, partitions.applyAsInt(topics.blockFacts()), toRejected, metrics);
    toEveryStock = new Broadcast<>(topics.facts(), partitions.applyAsInt(topics.facts()));
    for (InputKind<?> kind : InputKinds.all()) {
      String topic = topics.input(kind).name();
      sources.put(topic, new Source(kind, metrics.recordsIn(topic)));
    }
  }

  void toFactsAndRejections(Exchange exchange) {
    exchange.getMessage().setBody(outcomes(Batch.of(exchange)));
  }

  /** Facts are keyed here, since producers in different languages partition one key differently. */
  public List<Outgoing> outcomes(Batch batch) {
    List<Outgoing> records = new ArrayList<>();
    FactsByStock byStock = new FactsByStock();
    for (Batch.Item item : batch.items()) {
      if (spatial.takes(item)) {
        records.addAll(spatial.toFactsOrRejection(item));
        continue;
      }
      Source source = Objects.requireNonNull(sources.get(item.partition().topic()));
      source.taken().increment();
      for (Cleaner.Result result :
          cleaner.clean(source.kind(), item.key(), item.value(), item.origin())) {
        if (result instanceof Cleaner.Refused refused) {
          reject(refused.rejection(), item, records);
        } else if (result instanceof Cleaner.Accepted accepted) {
          item.ranked(accepted.fact());
          address(accepted, records, byStock);
        }
      }
    }
    records.addAll(byStock.records(topics.facts()));
    return records;
  }

  private void reject(Rejection rejection, Batch.Item item, List<Outgoing> records) {
    Outgoing record = toRejected.apply(rejection);
    records.add(record);
    Settled.noticeOf(topics, record, rejection, item.origin().timestamp(), item.arrival())
        .ifPresent(records::add);
  }

  /** Primary production concerns no stock, so one task of the stock fold watches its revisions. */
  private void address(Cleaner.Accepted accepted, List<Outgoing> records, FactsByStock byStock) {
    Fact fact = accepted.fact();
    if (fact.getValue() instanceof PrimaryProduction total) {
      records.add(topics.areaFacts().record(total.getArea(), new AreaFact(fact)));
      records.add(topics.facts().toFirstPartition(fact));
    } else if (accepted.stock() == null) {
      records.addAll(toEveryStock.records(fact));
    } else {
      byStock.add(accepted.stock(), fact);
    }
    if (fact.getValue() instanceof Area area) {
      records.add(topics.areaFacts().record(area.getArea(), new AreaFact(fact)));
    }
  }
}
