package io.catchflow.app.export;

import io.catchflow.schemas.Advice;
import io.catchflow.schemas.ProjectedYear;
import io.catchflow.schemas.StockProjection;
import io.catchflow.schemas.StockStatus;
import io.catchflow.studies.output.CsvOut;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The exported files on the years to come. */
final class OutlookFiles {
  static final CsvFile ADVICE =
      new CsvFile(
          "advice.csv",
          "stock,year,rule,tonnes,q025,q25,q50,q75,q975,reason,detail",
          (results, csv) ->
              results.stocks().headlines().forEach(stock -> advice(stock.getAdvice(), csv)));

  static final WholeStockFile PROJECTIONS =
      new WholeStockFile(
          "projections.csv",
          "stock,policy,year,q025,q25,q50,q75,q975,p_overfished",
          OutlookFiles::projections);

  static final WholeStockFile REBUILDING =
      new WholeStockFile(
          "rebuilding.csv",
          "stock,policy,from_year,q025,q25,q50,q75,q975,detail",
          OutlookFiles::rebuilding);

  private static final int QUANTILES = 5;

  private OutlookFiles() {}

  private static void advice(@Nullable Advice advice, CsvOut csv) {
    if (advice != null) {
      csv.cells(advice.getStock(), advice.getYear(), advice.getRule()).estimate(advice.getTonnes());
      csv.quantiles(advice.getCatchAtFmsy()).cells(advice.getReason(), advice.getDetail()).endRow();
    }
  }

  private static void projections(StockStatus stock, CsvOut csv) {
    for (StockProjection future : stock.getProjections()) {
      for (ProjectedYear year : future.getYears()) {
        csv.cells(stock.getStock(), future.getPolicy(), year.getYear());
        csv.quantiles(year.getBbmsy()).cells(year.getOverfished()).endRow();
      }
    }
  }

  private static void rebuilding(StockStatus stock, CsvOut csv) {
    for (StockProjection future : stock.getProjections()) {
      csv.cells(stock.getStock(), future.getPolicy(), future.getYears().get(0).getYear());
      List<Integer> years = future.getYearsToRebuild();
      for (int i = 0; i < QUANTILES; i++) {
        csv.cells(i < years.size() ? years.get(i) : "");
      }
      csv.cells(future.getDetail()).endRow();
    }
  }
}
