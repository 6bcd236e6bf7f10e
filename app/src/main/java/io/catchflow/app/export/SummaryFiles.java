package io.catchflow.app.export;

import io.catchflow.routes.results.RejectedLine;
import io.catchflow.schemas.AreaSummary;
import io.catchflow.schemas.AreaYear;
import io.catchflow.schemas.ClassShares;
import io.catchflow.schemas.ShareChange;
import io.catchflow.studies.output.CsvOut;
import org.jspecify.annotations.Nullable;

/** The exported files on areas and on rejected input. */
final class SummaryFiles {
  static final CsvFile AREAS =
      new CsvFile(
          "area-summary.csv",
          "area,year,stocks,unassessed,overfished,maximally_sustainably_fished,underfished,"
              + "overfished_by_landings,maximally_sustainably_fished_by_landings,"
              + "underfished_by_landings,name,overfished_q025,overfished_q975,carried,"
              + "overfished_change,change_from_class,change_from_entry_exit,entered,left",
          (results, csv) -> results.areas().forEach(area -> area(area, csv)));

  static final CsvFile REJECTED =
      new CsvFile(
          "rejected.csv",
          "source,line,reason,cause,stock,year",
          (results, csv) -> results.rejected().forEach(line -> rejected(line, csv)));

  private SummaryFiles() {}

  private static void area(AreaSummary area, CsvOut csv) {
    for (AreaYear year : area.getYears()) {
      csv.cells(area.getArea(), year.getYear(), year.getStocks(), year.getUnassessed());
      shares(year.getByCount(), csv);
      shares(year.getByLandings(), csv);
      csv.cells(area.getName(), year.getOverfishedQ025(), year.getOverfishedQ975());
      ShareChange change = year.getOverfishedChange();
      csv.cells(year.getCarried(), change.getTotal(), change.getFromClass());
      csv.cells(change.getFromEntryExit(), change.getEntered(), change.getLeft()).endRow();
    }
  }

  private static void shares(@Nullable ClassShares shares, CsvOut csv) {
    if (shares == null) {
      csv.cells("", "", "");
    } else {
      csv.cells(
          shares.getOverfished(), shares.getMaximallySustainablyFished(), shares.getUnderfished());
    }
  }

  private static void rejected(RejectedLine line, CsvOut csv) {
    csv.cells(line.source(), line.line(), line.reason(), line.cause(), line.stock(), line.year())
        .endRow();
  }
}
