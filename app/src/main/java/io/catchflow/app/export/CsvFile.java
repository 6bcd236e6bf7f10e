package io.catchflow.app.export;

import io.catchflow.routes.results.Results;
import io.catchflow.studies.output.CsvOut;
import java.util.List;
import java.util.function.BiConsumer;

/** One exported file: its name, its columns, and what writes its rows. */
record CsvFile(String name, List<String> columns, BiConsumer<Results, CsvOut> rows) {
  CsvFile(String name, String header, BiConsumer<Results, CsvOut> rows) {
    this(name, List.of(header.split(",", -1)), rows);
  }
}
