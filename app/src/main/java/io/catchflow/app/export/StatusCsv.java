package io.catchflow.app.export;

import io.catchflow.schemas.StockStatus;
import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** Writes statuses that did not come from a topic in the layout of {@code stock-status.csv}. */
public final class StatusCsv {
  private StatusCsv() {}

  public static void write(List<StockStatus> statuses, Writer to) throws IOException {
    CsvOut csv = new CsvOut(to, StockFiles.STATUS.columns());
    statuses.forEach(status -> StockFiles.status(status, csv));
    csv.flush();
  }
}
