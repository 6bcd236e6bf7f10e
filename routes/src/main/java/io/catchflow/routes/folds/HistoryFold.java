package io.catchflow.routes.folds;

import io.catchflow.processors.history.Histories;
import io.catchflow.schemas.HistoryMark;
import io.catchflow.schemas.StatusHistory;
import io.catchflow.schemas.StockStatus;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;

/** Keeps each stock's recent revisions, which compaction takes out of {@code stock-status}. */
final class HistoryFold extends ContextualProcessor<String, StockStatus, String, StatusHistory> {
  static final String MARKS = "history-marks";

  @Override
  public void process(Record<String, StockStatus> record) {
    StockStatus status = record.value();
    if (status == null) {
      return;
    }
    KeyValueStore<String, HistoryMark> marks = context().getStateStore(MARKS);
    Histories.extend(marks.get(status.getStock()), status)
        .ifPresent(
            mark -> {
              marks.put(status.getStock(), mark);
              context().forward(record.withValue(mark.getHistory()));
              if (status.getRemoved()) {
                context().forward(record.<StatusHistory>withValue(null));
              }
            });
  }
}
