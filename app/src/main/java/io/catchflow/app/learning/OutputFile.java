package io.catchflow.app.learning;

import io.catchflow.app.settings.UsageException;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;

/** Writes a file under another name first, so that a reader never meets half of it. */
public final class OutputFile {
  /** What goes into a file. */
  public interface Content {
    void writeTo(Writer writer) throws IOException;
  }

  private OutputFile() {}

  /** Makes the folder now, so that a wrong path shows before the work and not after it. */
  public static void prepare(Path file) {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new UsageException("--out: " + file + " is there already, and is not a plain file");
    }
    Path folder = Objects.requireNonNull(file.toAbsolutePath().getParent());
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw new UsageException("--out: the folder " + folder + " cannot be made");
    }
    if (!Files.isWritable(folder)) {
      throw new UsageException("--out: the folder " + folder + " cannot be written to");
    }
  }

  public static void write(Path file, Content content) throws IOException {
    Path draft = file.resolveSibling("." + file.getFileName() + ".new");
    try (Writer writer = Files.newBufferedWriter(draft)) {
      content.writeTo(writer);
    }
    Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
  }
}
