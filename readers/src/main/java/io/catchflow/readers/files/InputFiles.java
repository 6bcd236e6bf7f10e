package io.catchflow.readers.files;

import io.catchflow.processors.kinds.InputKind;
import io.catchflow.processors.kinds.Table;
import io.catchflow.readers.grids.SpatialFiles;
import io.catchflow.schemas.Rejection;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;

/**
 * All that some files and folders hold.
 *
 * @param tables in the order to publish them: by kind, then as given, a folder's files by name
 * @param spatial the grids and boundaries among them, which are not yet read
 * @param accounts one for each file, sheet or member that was read or passed over
 * @param warnings what the user should hear about the files as a whole
 */
public record InputFiles(
    List<Table<?>> tables,
    List<SpatialFiles.Source> spatial,
    List<Rejection> rejections,
    List<Account> accounts,
    List<String> warnings) {
  /** Reads files, and the files directly inside folders. Of an export it reads the input alone. */
  public static InputFiles read(List<Path> paths, ReadOptions options) throws IOException {
    Intake intake = new Intake(HeaderSearch.forAnyLayout(options), options);
    List<SpatialFiles.Source> spatial = new ArrayList<>();
    ExportedInput exports = new ExportedInput();
    List<SpatialFiles.Source> files = new ArrayList<>();
    for (Path path : paths) {
      boolean named = !Files.isDirectory(path);
      (named ? List.of(path) : exports.filesOf(path))
          .forEach(file -> files.add(new SpatialFiles.Source(file, named)));
    }
    files.forEach(file -> intake.expect(file.path()));
    for (SpatialFiles.Source file : files) {
      if (SpatialFiles.isOne(file.path())) {
        spatial.add(file);
      } else {
        intake.open(file.path(), file.named());
      }
    }
    return exports.with(intake.read(spatial));
  }

  /** Reads one file that must be of the given kind. */
  public static InputFiles read(Path file, InputKind<?> kind, ReadOptions options)
      throws IOException {
    Intake intake = new Intake(HeaderSearch.forKind(kind, options), options);
    intake.open(file, true);
    return intake.read(List.of());
  }

  /** What each file was taken for, and anything else that the user should hear. */
  public List<String> notices() {
    return Stream.concat(
            accounts.stream().flatMap(account -> account.lines().stream()), warnings.stream())
        .toList();
  }

  /** A rejected line as a compiler would name it: {@code source:line: reason}. */
  public static String describe(Rejection line) {
    return line.getSource() + ":" + line.getLine() + ": " + line.getReason();
  }

  /** The sound rows of all tables of one kind. */
  @SuppressWarnings("unchecked") // A table's records are of its kind.
  public <T extends SpecificRecord> List<T> records(InputKind<T> kind) {
    return tables.stream()
        .filter(table -> table.kind().equals(kind))
        .flatMap(table -> ((Table<T>) table).records().stream())
        .toList();
  }

  /** Whether no file was a table, good or bad. */
  public boolean isEmpty() {
    return tables.isEmpty() && rejections.isEmpty();
  }

  public long recordCount() {
    return tables.stream().mapToLong(table -> table.records().size()).sum();
  }
}
