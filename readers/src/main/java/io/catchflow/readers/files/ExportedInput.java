package io.catchflow.readers.files;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import de.siegmar.fastcsv.writer.CsvWriter;
import io.catchflow.processors.cells.DecimalMark;
import io.catchflow.processors.cells.Row;
import io.catchflow.processors.kinds.InputKind;
import io.catchflow.processors.kinds.InputKinds;
import io.catchflow.processors.kinds.Table;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.processors.refusal.UsageException;
import io.catchflow.readers.editions.Edition;
import io.catchflow.schemas.Rejection;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;

/**
 * Reads an export that is given as input. Its tables of results are no input, so only {@code
 * inputs/} is read. A table there that is still as Catchflow wrote it is taken row by row: every
 * doubt about its layout, totals or numbers was settled before it was written.
 */
final class ExportedInput {
  private final List<Table<?>> tables = new ArrayList<>();
  private final List<Rejection> rejections = new ArrayList<>();
  private final List<Account> accounts = new ArrayList<>();

  /**
   * Takes what it can of a folder, and returns the files that are left to be read as any others.
   *
   * @throws UsageException if the folder is an export that does not hold its input
   */
  List<Path> filesOf(Path folder) throws IOException {
    Path parent = folder.resolve("..");
    if (folder.toAbsolutePath().normalize().endsWith(Edition.INPUTS) && isEdition(parent)) {
      return take(Edition.in(parent).orElseThrow(), parent, folder);
    }
    if (isEdition(folder)) {
      Edition edition = Edition.in(folder).orElseThrow();
      note(folder, "an export, so only its " + Edition.INPUTS + "/ is read");
      for (Path file : entries(folder)) {
        String name = String.valueOf(file.getFileName());
        if (!edition.files().containsKey(name)
            && !List.of(Edition.FILE, Edition.INPUTS).contains(name)) {
          note(file, "skipped, as it is in an export; name the file to have it read");
        }
      }
      return take(edition, folder, folder.resolve(Edition.INPUTS));
    }
    if (Stream.of("stock-status.csv", "estimates.csv", "fits.csv", "members.csv", "landings.csv")
        .allMatch(name -> Files.isRegularFile(folder.resolve(name)))) {
      throw new UsageException(
          ("%s is an export without %s, so it holds results and not the input behind them. Give"
                  + " the files that it was made from. To compare with it, use --since.")
              .formatted(folder, Edition.FILE));
    }
    return entries(folder);
  }

  private static boolean isEdition(Path folder) {
    return Files.isRegularFile(folder.resolve(Edition.FILE))
        && (Files.isDirectory(folder.resolve(Edition.INPUTS))
            || Files.exists(folder.resolve("stock-status.csv")));
  }

  private List<Path> take(Edition edition, Path export, Path inputs) throws IOException {
    if (!Files.isDirectory(inputs)) {
      throw new UsageException(export + " is an export, but its " + Edition.INPUTS + "/ is gone");
    }
    for (String path : edition.files().keySet()) {
      if (path.startsWith(Edition.INPUTS + "/") && !Files.exists(export.resolve(path))) {
        note(export.resolve(path), "gone since the export was written");
      }
    }
    List<Path> rest = new ArrayList<>();
    for (Path file : entries(inputs)) {
      String path = Edition.INPUTS + "/" + file.getFileName();
      Optional<InputKind<?>> kind =
          InputKinds.all().stream().filter(it -> path.endsWith("/" + it.name() + ".csv")).findAny();
      boolean intact = edition.isIntact(export, path);
      if (!intact) {
        note(file, "changed or added since the export was written");
      }
      if (intact && kind.isPresent()) {
        read(file, kind.get());
      } else if (!path.equals(Edition.MODEL)) {
        rest.add(file);
      }
    }
    return rest;
  }

  private <T extends SpecificRecord> void read(Path file, InputKind<T> kind) throws IOException {
    List<T> records = new ArrayList<>();
    int before = rejections.size();
    try (CsvReader<NamedCsvRecord> rows = CsvReader.builder().ofNamedCsvRecord(file)) {
      for (NamedCsvRecord row : rows) {
        Map<String, String> cells = row.getFieldsAsMap();
        cells.replaceAll((column, cell) -> CsvText.unguard(cell));
        try {
          records.add(kind.parse(new Row(cells, DecimalMark.POINT)));
        } catch (BadInput e) {
          long line = row.getStartingLineNumber();
          rejections.add(e.at(file.toString(), line, line(row.getFields()), line(row.getHeader())));
        }
      }
    } catch (CsvParseException e) {
      throw new UsageException(file + " is not a table as Catchflow writes it");
    }
    tables.add(new Table<>(file.toString(), kind, records));
    int rejected = rejections.size() - before;
    String line =
        "%s: read as %s; rows: %s (%s used, 0 skipped, %s rejected); records: %4$s"
            .formatted(file, kind.name(), records.size() + rejected, records.size(), rejected);
    accounts.add(new Account(file, records.size(), 0, rejected, List.of(line)));
  }

  private static byte[] line(List<String> cells) throws IOException {
    StringWriter text = new StringWriter();
    try (CsvWriter csv = CsvWriter.builder().build(text)) {
      csv.writeRecord(cells);
    }
    return text.toString().getBytes(StandardCharsets.UTF_8);
  }

  private void note(Path file, String words) {
    accounts.add(new Account(file, 0, 0, 0, List.of(file + ": " + words)));
  }

  /** What was taken here, and the rest. Of one kind, another file revises an export's table. */
  InputFiles with(InputFiles rest) {
    return new InputFiles(
        Stream.concat(tables.stream(), rest.tables().stream())
            .sorted(Comparator.comparingInt(table -> InputKinds.all().indexOf(table.kind())))
            .toList(),
        rest.spatial(),
        Stream.concat(rejections.stream(), rest.rejections().stream()).toList(),
        Stream.concat(accounts.stream(), rest.accounts().stream()).toList(),
        rest.warnings());
  }

  private static List<Path> entries(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries
          .filter(path -> !String.valueOf(path.getFileName()).startsWith("."))
          .sorted()
          .toList();
    }
  }
}
