package io.catchflow.routes.folds;

import io.catchflow.processors.census.AnnualProduction;
import io.catchflow.schemas.internal.AreaFact;
import io.catchflow.schemas.internal.CensusFact;
import io.catchflow.schemas.internal.CensusPart;
import io.catchflow.schemas.internal.Flush;
import io.micrometer.core.instrument.Counter;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;

/** Keeps the parts of each area's year, and sends on their total when a burst of them is over. */
@SuppressWarnings("NullAway.Init") // Kafka Streams calls init before anything else.
final class CensusFold implements Processor<String, CensusFact, String, AreaFact> {
  static final String PARTS = "census-parts";
  static final String PENDING = "pending-censuses";

  private final BurstTiming timing;
  private final Counter published;
  private ProcessorContext<String, AreaFact> context;
  private GroupedStore<CensusPart> parts;
  private PendingKeys pending;

  CensusFold(BurstTiming timing, Counter published) {
    this.timing = timing;
    this.published = published;
  }

  @Override
  public void init(ProcessorContext<String, AreaFact> taskContext) {
    context = taskContext;
    parts = new GroupedStore<>(context, PARTS);
    pending = new PendingKeys(context, PENDING, timing, (key, changedAt) -> publish(key));
  }

  @Override
  public void process(Record<String, CensusFact> record) {
    Object value = record.value() == null ? null : record.value().getValue();
    if (value instanceof Flush) {
      pending.flush();
    } else if (value instanceof CensusPart part && record.key() != null) {
      String member = part.getMonth() + "/" + part.getBlock();
      CensusPart held = parts.get(record.key(), member);
      if (held == null || part.getRevision() > held.getRevision()) {
        parts.put(record.key(), member, part);
        pending.touch(record.key(), Instant.ofEpochMilli(record.timestamp()));
      }
    }
  }

  private void publish(String key) {
    List<CensusPart> all = new ArrayList<>();
    parts.forEach(key, all::add);
    AreaFact total = new AreaFact(AnnualProduction.of(all.get(0).getYear(), all));
    context.forward(new Record<>(all.get(0).getArea(), total, context.currentSystemTimeMs()));
    published.increment();
  }
}
