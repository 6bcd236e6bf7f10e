package io.catchflow.routes.folds;

import io.catchflow.processors.indicators.ListTally;
import io.catchflow.schemas.Indicator;
import io.catchflow.schemas.internal.AreaTonnes;
import io.catchflow.schemas.internal.Flush;
import io.catchflow.schemas.internal.ListFact;
import io.catchflow.schemas.internal.ListMember;
import io.micrometer.core.instrument.Counter;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SortedSet;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;

/**
 * Keeps each list's members and each area's catch. When a burst that changed a list is over, it
 * publishes those of its indicators that differ, and takes back those that are gone.
 */
@SuppressWarnings("NullAway.Init") // Kafka Streams calls init before anything else.
final class ListFold implements Processor<String, ListFact, String, Indicator> {
  static final String MEMBERS = "list-members";
  static final String AREAS = "list-areas";
  static final String ROWS = "list-rows";
  static final String PENDING = "pending-lists";

  /** The key of every record on {@code list-facts}. */
  private static final String KEY = "lists";

  /** Stands for every list, as the group of the areas and as a pending key. No id is empty. */
  private static final String ALL = "";

  private final BurstTiming timing;
  private final Pace pace;
  private final Counter published;
  private ProcessorContext<String, Indicator> context;
  private GroupedStore<ListMember> members;
  private GroupedStore<AreaTonnes> areas;
  private GroupedStore<Indicator> rows;
  private PendingKeys pending;

  ListFold(BurstTiming timing, Pace pace, Counter published) {
    this.timing = timing;
    this.pace = pace;
    this.published = published;
  }

  /** A record for this fold's topic. */
  static Record<String, ListFact> fact(SpecificRecord value, long timestampMillis) {
    return new Record<>(KEY, new ListFact(value), timestampMillis);
  }

  @Override
  public void init(ProcessorContext<String, Indicator> taskContext) {
    context = taskContext;
    members = new GroupedStore<>(context, MEMBERS);
    areas = new GroupedStore<>(context, AREAS);
    rows = new GroupedStore<>(context, ROWS);
    pending = new PendingKeys(context, PENDING, timing, pace, (list, changedAt) -> publish(list));
  }

  @Override
  public void process(Record<String, ListFact> record) {
    Object value = record.value() == null ? null : record.value().getValue();
    Instant at = Instant.ofEpochMilli(record.timestamp());
    if (value instanceof Flush) {
      pending.flush();
    } else if (value instanceof ListMember member) {
      if (member.getGroup() == null) {
        members.delete(member.getList(), member.getStock());
      } else {
        members.put(member.getList(), member.getStock(), member);
      }
      pending.touch(member.getList(), at);
    } else if (value instanceof AreaTonnes area && !area.equals(areas.get(ALL, area.getArea()))) {
      areas.put(ALL, area.getArea(), area);
      pending.touch(ALL, at);
    }
  }

  private void publish(String list) {
    if (list.equals(ALL)) {
      members.groups().stream().filter(other -> !pending.contains(other)).forEach(this::publish);
      return;
    }
    List<ListMember> listed = new ArrayList<>();
    List<AreaTonnes> catches = new ArrayList<>();
    pending.spend(members.forEach(list, listed::add) + areas.forEach(ALL, catches::add));
    SortedSet<String> gone = rows.members(list);
    for (Indicator row : ListTally.rows(list, listed, catches)) {
      gone.remove(ListTally.key(row));
      publishIfChanged(row);
    }
    for (String key : gone) {
      publishIfChanged(ListTally.takenBack(Objects.requireNonNull(rows.get(list, key))));
    }
  }

  private void publishIfChanged(Indicator row) {
    String key = ListTally.key(row);
    Indicator last = rows.get(row.getList(), key);
    row.put("revision", last == null ? 0L : last.getRevision());
    if (!row.equals(last)) {
      row.put("revision", row.getRevision() + 1);
      rows.put(row.getList(), key, row);
      context.forward(new Record<>(key, row, context.currentSystemTimeMs()));
      published.increment();
    }
  }
}
