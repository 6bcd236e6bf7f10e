package io.catchflow.app.editions;

import io.catchflow.app.changes.Changes;
import io.catchflow.app.changes.ShareChanges;
import io.catchflow.app.export.Export;
import io.catchflow.app.pages.Report;
import io.catchflow.processors.refusal.UsageException;
import io.catchflow.readers.editions.Edition;
import io.catchflow.studies.output.OutputFolder;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The folder that an export is to be written to. Nothing in it that is the user's is replaced. */
final class ExportFolder {
  /** The tables that only some exports have, each with its header. */
  private static final Map<String, List<String>> COMPARISONS =
      Map.of(
          Changes.FILE, Changes.COLUMNS,
          Changes.INPUTS_FILE, Changes.INPUTS_COLUMNS,
          ShareChanges.FILE, ShareChanges.COLUMNS);

  private static final int TELLING_COLUMNS = 3;

  private final Path path;

  /**
   * Makes the folder now, so that a wrong path shows before the work and not after it.
   *
   * @param inputs files and folders that must be left alone
   */
  ExportFolder(Path path, List<Path> inputs, boolean compared) throws IOException {
    this.path = path;
    OutputFolder folder = new OutputFolder(path, inputs);
    Draft.recover(path);
    List<String> names = new ArrayList<>(Export.names());
    names.addAll(List.of(Report.FILE, Edition.FILE));
    names.addAll(compared ? COMPARISONS.keySet() : List.of());
    for (String name : names) {
      folder.requireNotInput(name);
      if (Files.isDirectory(path.resolve(name))) {
        throw new UsageException("--out " + path + " has a folder named " + name + "; move it");
      }
    }
    for (Path input : inputs) {
      if (Files.exists(inputs()) && Files.exists(input) && isWithin(input, inputs())) {
        throw new UsageException("--out " + path + " would write over the input " + input);
      }
    }
    requireOwnInputs();
  }

  /** A pipe has no real path, and is in no folder. */
  private static boolean isWithin(Path file, Path folder) throws IOException {
    return (Files.isRegularFile(file) || Files.isDirectory(file))
        && file.toRealPath().startsWith(folder.toRealPath());
  }

  Path path() {
    return path;
  }

  private Path inputs() {
    return path.resolve(Edition.INPUTS);
  }

  /** An export's {@code inputs/} is replaced whole, so all that it holds must be an export's. */
  void requireOwnInputs() throws IOException {
    if (!Files.exists(inputs(), LinkOption.NOFOLLOW_LINKS)) {
      return;
    }
    Set<String> own = Edition.in(path).map(it -> it.files().keySet()).orElse(Set.of());
    List<Path> entries = List.of(inputs());
    if (Files.isDirectory(inputs())) {
      try (Stream<Path> listed = Files.list(inputs())) {
        entries = listed.sorted().toList();
      }
    }
    for (Path entry : entries) {
      String name = String.valueOf(entry.getFileName());
      boolean litter = !own.isEmpty() && name.startsWith(".") && Files.isRegularFile(entry);
      if (!litter && !own.contains(Edition.INPUTS + "/" + name)) {
        throw new UsageException(
            "--out %s would replace %s, which no export wrote; move it, or name another folder"
                .formatted(path, entry));
      }
    }
  }

  /** The comparisons that an earlier export left, known by how they start. */
  List<String> outdated() throws IOException {
    List<String> found = new ArrayList<>();
    for (Map.Entry<String, List<String>> table : COMPARISONS.entrySet()) {
      byte[] start =
          String.join(",", table.getValue().subList(0, TELLING_COLUMNS))
              .getBytes(StandardCharsets.UTF_8);
      if (Files.isRegularFile(path.resolve(table.getKey()))) {
        try (InputStream in = Files.newInputStream(path.resolve(table.getKey()))) {
          if (Arrays.equals(start, in.readNBytes(start.length))) {
            found.add(table.getKey());
          }
        }
      }
    }
    return found;
  }
}
