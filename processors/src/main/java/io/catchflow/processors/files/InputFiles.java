package io.catchflow.processors.files;

import io.catchflow.processors.cleaning.BadInput;
import io.catchflow.processors.cleaning.InputKind;
import io.catchflow.processors.cleaning.InputKinds;
import io.catchflow.processors.grids.SpatialFiles;
import io.catchflow.schemas.Rejection;
import io.catchflow.schemas.RejectionCause;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * All that some files and folders hold.
 *
 * @param tables in the order to publish them: by kind, then as given, a folder's files by name
 * @param spatial the grids and boundaries among them, which are not yet read
 * @param notices what each file was taken for, and anything else that the user should hear
 */
public record InputFiles(
    List<Table<?>> tables,
    List<SpatialFiles.Source> spatial,
    List<Rejection> rejections,
    List<String> notices) {
  private static final int MAX_TITLE_LINES = 20;

  /** Enough to hold any header, so that a large file of another kind is not read whole. */
  private static final int TOP_BYTES = 256 * 1024;

  /** Reads files, and the files directly inside folders. */
  public static InputFiles read(List<Path> paths, ReadOptions options) throws IOException {
    List<Table<?>> tables = new ArrayList<>();
    List<SpatialFiles.Source> spatial = new ArrayList<>();
    Findings findings = new Findings();
    for (Path path : paths) {
      if (Files.isDirectory(path)) {
        for (Path file : entries(path)) {
          if (SpatialFiles.isOne(file)) {
            spatial.add(new SpatialFiles.Source(file, false));
          } else {
            readFromFolder(file, options, findings).ifPresent(tables::add);
          }
        }
      } else if (SpatialFiles.isOne(path)) {
        spatial.add(new SpatialFiles.Source(path, true));
      } else {
        readNamed(path, InputKinds.all(), options, findings).ifPresent(tables::add);
      }
    }
    tables.sort(Comparator.comparingInt(table -> InputKinds.all().indexOf(table.kind())));
    findings.notices().addAll(Overlaps.notices(tables));
    return new InputFiles(tables, spatial, findings.rejections(), findings.notices());
  }

  /** Reads one file that must be of the given kind. */
  public static InputFiles read(Path file, InputKind<?> kind, ReadOptions options)
      throws IOException {
    Findings findings = new Findings();
    List<Table<?>> tables = readNamed(file, List.of(kind), options, findings).stream().toList();
    return new InputFiles(tables, List.of(), findings.rejections(), findings.notices());
  }

  /** Whether no file was a table, good or bad. */
  public boolean isEmpty() {
    return tables.isEmpty() && rejections.isEmpty();
  }

  public long recordCount() {
    return tables.stream().mapToLong(table -> table.records().size()).sum();
  }

  private static List<Path> entries(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.filter(path -> !name(path).startsWith(".")).sorted().toList();
    }
  }

  private static String name(Path path) {
    return String.valueOf(path.getFileName()).toLowerCase(Locale.ROOT);
  }

  private static Optional<Table<?>> readFromFolder(
      Path path, ReadOptions options, Findings findings) throws IOException {
    if (!Files.isRegularFile(path)) {
      findings.notices().add(path + ": skipped, as only a folder's own files are read");
      return Optional.empty();
    }
    // A README may well quote a header, so only a file named as a table may have titles.
    int topLines = name(path).matches(".*\\.(csv|tsv)") ? MAX_TITLE_LINES + 1 : 1;
    try (InputStream in = Files.newInputStream(path)) {
      TextFile top = new TextFile(in.readNBytes(TOP_BYTES), options.encoding());
      if (Header.find(top, topLines).isEmpty()) {
        findings
            .notices()
            .add(
                path
                    + ": skipped, as its header is of no known kind"
                    + (topLines > 1 ? "; 'catchflow check' on it lists the kinds" : ""));
        return Optional.empty();
      }
    }
    return readNamed(path, InputKinds.all(), options, findings);
  }

  private static Optional<Table<?>> readNamed(
      Path path, List<InputKind<?>> kinds, ReadOptions options, Findings findings)
      throws IOException {
    TextFile file;
    try (InputStream in = Files.newInputStream(path)) {
      file = new TextFile(in.readAllBytes(), options.encoding());
    }
    Optional<Header> header = Header.find(file, MAX_TITLE_LINES + 1, kinds);
    if (header.isEmpty()) {
      byte[] firstLine = file.original(1, 1);
      findings
          .rejections()
          .add(unknownLayout(kinds).at(path.toString(), 1, firstLine, new byte[0]));
      return Optional.empty();
    }
    return Optional.of(
        new TableReader<>(path.toString(), file, header.get(), header.get().kind(), options)
            .read(findings));
  }

  private static BadInput unknownLayout(List<InputKind<?>> kinds) {
    return new BadInput(
        RejectionCause.UNKNOWN_LAYOUT,
        kinds.stream()
            .map(kind -> kind.name() + " need " + kind.signature())
            .collect(Collectors.joining("; ", "no CSV header of a known kind was found: ", "")));
  }
}
