package io.catchflow.app.export;

import io.catchflow.routes.results.Results;
import io.catchflow.studies.output.OutputFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The folder of exported files. */
public final class Export {
  private static final List<CsvFile> FILES =
      List.of(
          StockFiles.STATUS,
          StockFiles.ESTIMATES,
          StockFiles.FITS,
          StockFiles.FLAGS,
          StockFiles.REFERENCE_POINTS,
          StockFiles.MEMBERS,
          StockFiles.LANDINGS,
          StockFiles.SERIES,
          SummaryFiles.AREAS,
          ListFiles.INDICATORS,
          ListFiles.LISTED,
          ListFiles.ASSESSMENTS,
          EcosystemFiles.QUANTITIES,
          EcosystemFiles.ROLL_UPS,
          EcosystemFiles.STATUS,
          SummaryFiles.REJECTED);

  private final OutputFolder folder;

  /** Prepares the folder, and checks that no file would replace one of the inputs. */
  public Export(Path path, List<Path> inputs) throws IOException {
    folder = new OutputFolder(path, inputs);
    for (CsvFile file : FILES) {
      folder.requireNotInput(file.name());
    }
  }

  /** Writes the files on every core. */
  public void write(Results results) throws IOException {
    List<Optional<IOException>> failures =
        FILES.parallelStream().map(file -> write(file, results)).toList();
    for (Optional<IOException> failure : failures) {
      if (failure.isPresent()) {
        throw failure.get();
      }
    }
  }

  private Optional<IOException> write(CsvFile file, Results results) {
    try {
      folder.csv(file.name(), file.columns(), csv -> file.rows().accept(results, csv));
      return Optional.empty();
    } catch (IOException e) {
      return Optional.of(e);
    }
  }

  public OutputFolder folder() {
    return folder;
  }
}
