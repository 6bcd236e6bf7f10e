package io.catchflow.app.export;

import io.catchflow.app.settings.UsageException;
import io.catchflow.routes.results.Results;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;

/** The folder of exported files. */
public final class Export {
  private static final List<CsvFile> FILES =
      List.of(
          StockFiles.STATUS,
          StockFiles.ESTIMATES,
          StockFiles.FITS,
          StockFiles.MEMBERS,
          StockFiles.LANDINGS,
          StockFiles.SERIES,
          SummaryFiles.AREAS,
          SummaryFiles.REJECTED);

  private final Path folder;

  /**
   * Makes the folder now, so that a wrong path shows before the work and not after it.
   *
   * @param inputs files and folders that the export must leave alone
   */
  public Export(Path folder, List<Path> inputs) throws IOException {
    this.folder = folder;
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new UsageException("--out " + folder + " is a file; name a folder");
    }
    Files.createDirectories(folder);
    if (!Files.isWritable(folder)) {
      throw new UsageException("--out " + folder + " cannot be written to");
    }
    for (Path input : inputs) {
      if (wouldTouch(input)) {
        throw new UsageException("--out " + folder + " would write over the input " + input);
      }
    }
  }

  private boolean wouldTouch(Path input) throws IOException {
    for (CsvFile file : FILES) {
      Path target = folder.resolve(file.name());
      if (Files.exists(target) && Files.isSameFile(input, target)) {
        return true;
      }
    }
    return Files.isSameFile(input, folder);
  }

  /** Writes every file under another name first, so that a reader never meets half of one. */
  public void write(Results results) throws IOException {
    for (CsvFile file : FILES) {
      try (Writer writer = Files.newBufferedWriter(draft(file))) {
        CsvOut csv = new CsvOut(writer, file.columns());
        file.rows().accept(results, csv);
        csv.flush();
      }
    }
    for (CsvFile file : FILES) {
      Files.move(draft(file), folder.resolve(file.name()), StandardCopyOption.ATOMIC_MOVE);
    }
  }

  private Path draft(CsvFile file) {
    return folder.resolve("." + file.name() + ".new");
  }

  public Path folder() {
    return folder;
  }
}
