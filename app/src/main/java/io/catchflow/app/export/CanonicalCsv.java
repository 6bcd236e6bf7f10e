package io.catchflow.app.export;

import io.catchflow.processors.cells.Cells;
import io.catchflow.processors.kinds.InputKind;
import io.catchflow.processors.kinds.InputKinds;
import io.catchflow.processors.kinds.Table;
import io.catchflow.studies.output.CsvOut;
import java.io.IOException;
import java.io.Writer;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;

/** Input as it was understood: one sorted table for each kind, with a blank line between them. */
public final class CanonicalCsv {
  private record Line(String stock, String identity, List<String> cells) {}

  private static final Comparator<Line> ORDER =
      Comparator.comparing(Line::stock)
          .thenComparing(Line::identity)
          .thenComparing(line -> line.cells().toString());

  private CanonicalCsv() {}

  public static void write(List<Table<?>> tables, Writer to) throws IOException {
    String gap = "";
    for (InputKind<?> kind : InputKinds.all()) {
      List<Table<?>> ofKind = tables.stream().filter(table -> table.kind().equals(kind)).toList();
      if (!ofKind.isEmpty()) {
        to.write(gap);
        write(
            kind,
            ofKind.stream().flatMap(CanonicalCsv::lines).distinct().sorted(ORDER).toList(),
            to);
        gap = "\n";
      }
    }
  }

  private static void write(InputKind<?> kind, List<Line> lines, Writer to) throws IOException {
    CsvOut csv = new CsvOut(to, kind.columns());
    lines.forEach(line -> row(kind, line.cells(), csv));
    csv.flush();
  }

  /** Writes a record under its kind's columns. */
  public static void row(InputKind<?> kind, SpecificRecord record, CsvOut csv) {
    row(kind, cells(kind, record), csv);
  }

  private static void row(InputKind<?> kind, List<String> cells, CsvOut csv) {
    Set<String> numeric = kind.numericColumns();
    List<String> columns = kind.columns();
    for (int i = 0; i < cells.size(); i++) {
      if (numeric.contains(columns.get(i))) {
        csv.number(cells.get(i));
      } else {
        csv.cells(cells.get(i));
      }
    }
    csv.endRow();
  }

  private static List<String> cells(InputKind<?> kind, SpecificRecord record) {
    Map<String, String> cells = Cells.of(record);
    return kind.columns().stream().map(name -> cells.getOrDefault(name, "")).toList();
  }

  private static <T extends SpecificRecord> Stream<Line> lines(Table<T> table) {
    InputKind<T> kind = table.kind();
    return table.records().stream()
        .map(
            record ->
                new Line(
                    Objects.requireNonNullElse(kind.stock(record), ""),
                    kind.identity(record),
                    cells(kind, record)));
  }
}
