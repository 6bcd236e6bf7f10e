package io.catchflow.studies.reference;

import io.catchflow.processors.kinds.NumberKind;
import io.catchflow.processors.refusal.UsageException;
import io.catchflow.readers.files.InputFiles;
import io.catchflow.readers.files.NamedFile;
import io.catchflow.readers.files.ReadOptions;
import io.catchflow.schemas.internal.NumberRow;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** A table of numbers that was read whole. */
record NumberFile(Path path, List<Map<String, Double>> rows) {
  /**
   * Points from part of a table would pass for those of all of it, so a bad line stops the command.
   */
  static NumberFile read(Path path, NumberKind kind, ReadOptions options, Consumer<String> say)
      throws IOException {
    InputFiles file = InputFiles.read(NamedFile.readable(path), kind, options);
    file.notices().forEach(say);
    file.rejections().stream().map(InputFiles::describe).forEach(say);
    if (!file.rejections().isEmpty()) {
      throw new UsageException(path + " has bad lines, so nothing was worked out");
    }
    return new NumberFile(path, file.records(kind).stream().map(NumberRow::getCells).toList());
  }

  /** Whether the column has figures. It must then have one in every row. */
  boolean has(String column) {
    long filled = rows.stream().filter(row -> row.containsKey(column)).count();
    if (filled > 0 && filled < rows.size()) {
      throw problem(
          column + " has a figure in only " + filled + " of the " + rows.size() + " rows");
    }
    return filled > 0;
  }

  double[] column(String name) {
    return rows.stream().mapToDouble(row -> row.getOrDefault(name, 0.0)).toArray();
  }

  UsageException problem(String what) {
    return new UsageException(path + ": " + what);
  }
}
