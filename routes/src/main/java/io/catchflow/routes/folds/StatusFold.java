package io.catchflow.routes.folds;

import io.catchflow.processors.areas.AreaMembers;
import io.catchflow.processors.ecosystem.StockPlaces;
import io.catchflow.processors.indicators.ListMembers;
import io.catchflow.schemas.ListEntry;
import io.catchflow.schemas.StatusChange;
import io.catchflow.schemas.StatusClass;
import io.catchflow.schemas.StockStatus;
import io.catchflow.schemas.internal.AreaFact;
import io.catchflow.schemas.internal.AreaMember;
import io.catchflow.schemas.internal.ListMember;
import io.catchflow.schemas.internal.StatusMark;
import io.catchflow.schemas.internal.StockCatches;
import io.micrometer.core.instrument.Counter;
import java.util.List;
import java.util.Objects;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;

/**
 * Turns status records, which may repeat, into one event for each change of class and one update
 * for the stock's area and each of its lists.
 */
final class StatusFold extends ContextualProcessor<String, StockStatus, String, Object> {
  static final String MARKS = "status-marks";
  static final String CHANGES_SINK = "write-status-changes";
  static final String AREA_FACTS_SINK = "write-area-facts";
  static final String LIST_FACTS_SINK = "write-list-members";

  private final Counter changes;

  StatusFold(Counter changes) {
    this.changes = changes;
  }

  @Override
  public void process(Record<String, StockStatus> record) {
    StockStatus status = record.value();
    if (status == null) {
      return;
    }
    KeyValueStore<String, StatusMark> marks = context().getStateStore(MARKS);
    String stock = status.getStock();
    String area = AreaMembers.areaOf(status);
    StatusMark last =
        Objects.requireNonNullElse(
            marks.get(stock), new StatusMark(0L, StatusClass.UNASSESSED, area, List.of()));
    if (status.getRevision() <= last.getRevision()) {
      return;
    }
    List<String> lists = status.getLists().stream().map(ListEntry::getList).toList();
    marks.put(stock, new StatusMark(status.getRevision(), status.getStatus(), area, lists));
    if (status.getStatus() != last.getStatus()) {
      context().forward(record.withValue(change(last.getStatus(), status)), CHANGES_SINK);
      changes.increment();
    }
    if (!area.equals(last.getArea())) {
      tell(last.getArea(), new AreaMember(stock, null, List.of(), 0));
      tell(last.getArea(), StockCatches.newBuilder().setStock(stock).build());
    }
    tell(area, AreaMembers.of(status));
    tell(area, StockPlaces.catches(status));
    for (ListMember member : ListMembers.of(status, last.getLists())) {
      context().forward(ListFold.fact(member, context().currentSystemTimeMs()), LIST_FACTS_SINK);
    }
  }

  private static StatusChange change(StatusClass previous, StockStatus status) {
    return new StatusChange(
        status.getStock(),
        status.getRevision(),
        previous,
        status.getStatus(),
        status.getYear(),
        status.getBbmsy(),
        status.getProvenance().getAssessedAt());
  }

  private void tell(String area, SpecificRecord member) {
    long now = context().currentSystemTimeMs();
    context().forward(new Record<>(area, new AreaFact(member), now), AREA_FACTS_SINK);
  }
}
