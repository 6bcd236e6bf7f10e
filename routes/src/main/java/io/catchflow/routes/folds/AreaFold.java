package io.catchflow.routes.folds;

import io.catchflow.processors.areas.AreaTally;
import io.catchflow.processors.indicators.ListMembers;
import io.catchflow.schemas.AreaSummary;
import io.catchflow.schemas.internal.AreaFact;
import io.catchflow.schemas.internal.AreaMember;
import io.catchflow.schemas.internal.Flush;
import io.micrometer.core.instrument.Counter;
import java.time.Instant;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;

/** Keeps each area's members, and publishes its summary when a burst of their statuses is over. */
@SuppressWarnings("NullAway.Init") // Kafka Streams calls init before anything else.
final class AreaFold implements Processor<String, AreaFact, String, Object> {
  static final String MEMBERS = "area-members";
  static final String PENDING = "pending-areas";
  static final String SUMMARY_SINK = "write-area-summary";
  static final String LIST_FACTS_SINK = "write-area-tonnes";

  private final BurstTiming timing;
  private final Pace pace;
  private final Counter published;
  private ProcessorContext<String, Object> context;
  private GroupedStore<AreaMember> members;
  private PendingKeys pending;

  AreaFold(BurstTiming timing, Pace pace, Counter published) {
    this.timing = timing;
    this.pace = pace;
    this.published = published;
  }

  @Override
  public void init(ProcessorContext<String, Object> taskContext) {
    context = taskContext;
    members = new GroupedStore<>(context, MEMBERS);
    pending = new PendingKeys(context, PENDING, timing, pace, (area, changedAt) -> publish(area));
  }

  @Override
  public void process(Record<String, AreaFact> record) {
    Object value = record.value() == null ? null : record.value().getValue();
    if (value instanceof Flush) {
      pending.flush();
    } else if (value instanceof AreaMember member) {
      if (member.getYears().isEmpty()) {
        members.delete(record.key(), member.getStock());
      } else {
        members.put(record.key(), member.getStock(), member);
      }
      pending.touch(record.key(), Instant.ofEpochMilli(record.timestamp()));
    }
  }

  private void publish(String area) {
    AreaTally tally = new AreaTally();
    pending.spend(members.forEach(area, tally::add));
    AreaSummary summary = tally.summary(area);
    long now = context.currentSystemTimeMs();
    context.forward(new Record<>(area, summary, now), SUMMARY_SINK);
    context.forward(ListFold.fact(ListMembers.tonnes(summary), now), LIST_FACTS_SINK);
    published.increment();
  }
}
