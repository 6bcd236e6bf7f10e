package io.catchflow.app.editions;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import io.catchflow.processors.refusal.BadInput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Says where an export's table differs from the same table worked out again. */
final class TableDifference {
  private static final int MAX_ROWS = 5;
  private static final int MAX_CELLS = 3;

  /** The columns that say what a row is about, in tables that have them. */
  private static final Set<String> KEYS =
      Set.of(
          "stock",
          "area",
          "rollup",
          "list",
          "group",
          "basis",
          "year",
          "method",
          "member",
          "quantity",
          "index",
          "code",
          "rule");

  /** Joins a row's cells. No table's text has a control character. */
  private static final String JOINT = "\0";

  private TableDifference() {}

  /** A line for the table, and an indented one for each of the first few rows that differ. */
  static List<String> describe(String name, Path exported, Path again) throws IOException {
    List<String> then;
    try {
      then = rows(exported);
    } catch (CsvParseException | UncheckedIOException e) {
      return List.of(name + ": it is not a table as Catchflow writes it");
    }
    List<String> now = rows(again);
    if (then.isEmpty() || !then.get(0).equals(now.get(0))) {
      return List.of(name + ": its columns differ");
    }
    List<String> header = cells(now.get(0));
    List<String> onlyThen = without(then, now);
    List<String> onlyNow = without(now, then);
    int count = Math.max(onlyThen.size(), onlyNow.size());
    if (count == 0) {
      return List.of(name + ": it has the same rows, but repeated, reordered or saved another way");
    }
    List<String> lines = new ArrayList<>();
    lines.add("%s: %s of %s rows differ".formatted(name, count, then.size() - 1));
    for (String row : onlyThen.subList(0, Math.min(MAX_ROWS, onlyThen.size()))) {
      String key = key(header, row);
      Optional<String> other =
          onlyNow.stream().filter(it -> key(header, it).equals(key)).findFirst();
      other.ifPresent(onlyNow::remove);
      lines.add(
          "  " + key + ": " + other.map(it -> cells(header, row, it)).orElse("only in the export"));
    }
    onlyNow.stream()
        .limit(MAX_ROWS + 1L - lines.size())
        .forEach(row -> lines.add("  " + key(header, row) + ": not in the export"));
    return lines;
  }

  private static List<String> rows(Path table) throws IOException {
    try (CsvReader<CsvRecord> rows = CsvReader.builder().detectBomHeader(true).ofCsvRecord(table)) {
      return rows.stream().map(row -> String.join(JOINT, row.getFields())).toList();
    }
  }

  private static List<String> without(List<String> rows, List<String> others) {
    Set<String> known = new HashSet<>(others);
    return new ArrayList<>(rows.stream().filter(row -> !known.contains(row)).toList());
  }

  private static List<String> cells(String row) {
    return List.of(row.split(JOINT, -1));
  }

  private static String cells(List<String> header, String then, String now) {
    List<String> from = cells(then);
    List<String> to = cells(now);
    return IntStream.range(0, Math.min(from.size(), to.size()))
        .filter(i -> !from.get(i).equals(to.get(i)))
        .limit(MAX_CELLS)
        .mapToObj(
            i ->
                "%s is %s, and works out as %s"
                    .formatted(
                        header.get(i), BadInput.quote(from.get(i)), BadInput.quote(to.get(i))))
        .collect(Collectors.joining("; "));
  }

  private static String key(List<String> header, String row) {
    List<String> cells = cells(row);
    // A stock's status is its only row there, whatever its year, method or area.
    int width = header.contains("input_hash") && header.contains("stock") ? 1 : header.size();
    return IntStream.range(0, Math.min(width, cells.size()))
        .filter(i -> KEYS.contains(header.get(i)) && !cells.get(i).isEmpty())
        .mapToObj(cells::get)
        .collect(Collectors.joining(" "));
  }
}
