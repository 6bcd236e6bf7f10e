package io.catchflow.app.export;

import io.catchflow.routes.results.Results;
import io.catchflow.schemas.StockStatus;
import io.catchflow.studies.output.CsvOut;
import io.catchflow.studies.output.OutputFolder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** An export's tables of results. */
public final class Export {
  private static final List<WholeStockFile> OF_WHOLE_STOCKS =
      List.of(
          StockFiles.ESTIMATES,
          StockFiles.FITS,
          StockFiles.MEMBERS,
          StockFiles.LANDINGS,
          StockFiles.SERIES,
          OutlookFiles.PROJECTIONS,
          OutlookFiles.REBUILDING);

  private static final List<CsvFile> OTHERS =
      List.of(
          StockFiles.STATUS,
          StockFiles.FLAGS,
          StockFiles.REFERENCE_POINTS,
          OutlookFiles.ADVICE,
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
    return Stream.concat(
            OTHERS.stream().map(CsvFile::name), OF_WHOLE_STOCKS.stream().map(WholeStockFile::name))
        .toList();
  }

  /** Writes the chosen tables. */
  public static void write(Results results, OutputFolder folder, Predicate<String> chosen)
      throws IOException {
    FileJob.runAll(jobs(results, folder, chosen));
  }

  /** What writes them, the longest job first. */
  public static List<FileJob> jobs(Results results, OutputFolder folder, Predicate<String> chosen) {
    List<FileJob> jobs = new ArrayList<>();
    List<WholeStockFile> whole =
        OF_WHOLE_STOCKS.stream().filter(file -> chosen.test(file.name())).toList();
    if (!whole.isEmpty()) {
      jobs.add(() -> writeTogether(results, folder, whole, stock -> {}));
    }
    for (CsvFile file : OTHERS) {
      if (chosen.test(file.name())) {
        jobs.add(
            () -> folder.csv(file.name(), file.columns(), csv -> file.rows().accept(results, csv)));
      }
    }
    return jobs;
  }

  /** Opens the files one within the other, so that each status is decoded once for them all. */
  private static void writeTogether(
      Results results,
      OutputFolder folder,
      List<WholeStockFile> unopened,
      Consumer<StockStatus> open)
      throws IOException {
    if (unopened.isEmpty()) {
      results.stocks().all().forEach(open);
      return;
    }
    WholeStockFile file = unopened.get(0);
    folder.write(
        file.name(),
        writer -> {
          CsvOut csv = new CsvOut(writer, file.columns());
          writeTogether(
              results,
              folder,
              unopened.subList(1, unopened.size()),
              open.andThen(stock -> file.rows().accept(stock, csv)));
          csv.flush();
        });
  }
}
