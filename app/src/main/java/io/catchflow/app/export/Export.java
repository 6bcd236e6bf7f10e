package io.catchflow.app.export;

import io.catchflow.routes.results.Results;
import io.catchflow.studies.output.OutputFolder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** An export's tables of results. */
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
          OutlookFiles.ADVICE,
          OutlookFiles.PROJECTIONS,
          OutlookFiles.REBUILDING,
          SummaryFiles.AREAS,
          ListFiles.INDICATORS,
          ListFiles.LISTED,
          ListFiles.ASSESSMENTS,
          EcosystemFiles.QUANTITIES,
          EcosystemFiles.ROLL_UPS,
          EcosystemFiles.STATUS,
          SummaryFiles.REJECTED);

  private Export() {}

  /** The names of the tables. */
  public static List<String> names() {
    return FILES.stream().map(CsvFile::name).toList();
  }

  /** Writes the chosen tables on every core. It returns or fails only once all have ended. */
  public static void write(Results results, OutputFolder folder, Predicate<String> chosen)
      throws IOException {
    List<Optional<IOException>> failures =
        FILES.parallelStream()
            .filter(file -> chosen.test(file.name()))
            .map(file -> write(file, results, folder))
            .toList();
    for (Optional<IOException> failure : failures) {
      if (failure.isPresent()) {
        throw failure.get();
      }
    }
  }

  private static Optional<IOException> write(CsvFile file, Results results, OutputFolder folder) {
    try {
      folder.csv(file.name(), file.columns(), csv -> file.rows().accept(results, csv));
      return Optional.empty();
    } catch (IOException e) {
      return Optional.of(e);
    } catch (UncheckedIOException e) {
      return Optional.of(new IOException(e));
    }
  }
}
