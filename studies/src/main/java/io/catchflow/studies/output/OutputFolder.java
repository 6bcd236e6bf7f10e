package io.catchflow.studies.output;

import io.catchflow.processors.refusal.UsageException;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.function.Consumer;

/** The folder that {@code --out} names. No input is written over, and no file is seen half made. */
public final class OutputFolder {
  /** What writes a file's text. */
  public interface Content {
    void writeTo(Writer writer) throws IOException;
  }

  private final Path folder;
  private final List<Path> inputs;

  /**
   * Makes the folder now, so that a wrong path shows before the work and not after it.
   *
   * @param inputs files and folders that must be left alone
   */
  public OutputFolder(Path folder, List<Path> inputs) throws IOException {
    this.folder = folder;
    this.inputs = List.copyOf(inputs);
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new UsageException("--out " + folder + " is a file; name a folder");
    }
    Files.createDirectories(folder);
    if (!Files.isWritable(folder)) {
      throw new UsageException("--out " + folder + " cannot be written to");
    }
    requireNotInput("");
  }

  public Path resolve(String name) {
    return folder.resolve(name);
  }

  public void requireNotInput(String name) throws IOException {
    for (Path input : inputs) {
      if (Files.exists(resolve(name)) && Files.isSameFile(input, resolve(name))) {
        throw new UsageException("--out " + folder + " would write over the input " + input);
      }
    }
  }

  public void text(String name, String text) throws IOException {
    write(name, writer -> writer.write(text));
  }

  public void csv(String name, List<String> header, Consumer<CsvOut> rows) throws IOException {
    write(
        name,
        writer -> {
          CsvOut csv = new CsvOut(writer, header);
          rows.accept(csv);
          csv.flush();
        });
  }

  public void write(String name, Content content) throws IOException {
    requireNotInput(name);
    Path draft = resolve("." + name + ".new");
    try {
      try (Writer writer = Files.newBufferedWriter(draft)) {
        content.writeTo(writer);
      }
      Files.move(draft, resolve(name), StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }
}
