package io.catchflow.studies.output;

import io.catchflow.processors.refusal.UsageException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/** One file that a flag names, under the rules of an {@link OutputFolder}. */
public final class OutputFile {
  private OutputFile() {}

  /** Makes the folder now, so that a wrong path shows before the work and not after it. */
  public static void prepare(Path file) {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new UsageException(file + " is there already, and is not a plain file");
    }
    try {
      folderOf(file);
    } catch (IOException | UsageException e) {
      throw new UsageException("the folder of " + file + " cannot be made or written to");
    }
  }

  public static void write(Path file, OutputFolder.Content content) throws IOException {
    folderOf(file).write(String.valueOf(file.getFileName()), content);
  }

  private static OutputFolder folderOf(Path file) throws IOException {
    return new OutputFolder(Objects.requireNonNull(file.toAbsolutePath().getParent()), List.of());
  }
}
