package io.catchflow.app.export;

import io.catchflow.schemas.StockStatus;
import io.catchflow.studies.output.CsvOut;
import java.util.List;
import java.util.function.BiConsumer;

/** An exported file whose rows come from each stock's whole status, which must be decoded. */
record WholeStockFile(String name, List<String> columns, BiConsumer<StockStatus, CsvOut> rows) {
  WholeStockFile(String name, String header, BiConsumer<StockStatus, CsvOut> rows) {
    this(name, List.of(header.split(",", -1)), rows);
  }
}
