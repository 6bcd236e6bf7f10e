package io.catchflow.app.export;

import io.catchflow.schemas.AnnualCatch;
import io.catchflow.schemas.Flag;
import io.catchflow.schemas.MemberEstimate;
import io.catchflow.schemas.MethodResult;
import io.catchflow.schemas.ReferencePoints;
import io.catchflow.schemas.SeriesPoint;
import io.catchflow.schemas.StockStatus;
import io.catchflow.studies.output.CsvOut;
import io.catchflow.studies.output.EstimatesCsv;
import io.catchflow.studies.output.StatusCsv;
import java.util.stream.Collectors;

/** The exported files that have rows for each stock. */
final class StockFiles {
  static final CsvFile STATUS =
      new CsvFile(
          "stock-status.csv",
          StatusCsv.COLUMNS,
          (results, csv) ->
              results.stocks().headlines().forEach(stock -> StatusCsv.row(stock, csv)));

  static final WholeStockFile ESTIMATES =
      new WholeStockFile(EstimatesCsv.FILE, EstimatesCsv.HEADER, EstimatesCsv::rows);

  static final WholeStockFile FITS =
      new WholeStockFile(
          "fits.csv", "stock,method,version,seed,reason,flags,detail", StockFiles::fits);

  static final WholeStockFile LANDINGS =
      new WholeStockFile(
          "landings.csv",
          "stock,year,tonnes,state,provisional,discarded_tonnes",
          StockFiles::landings);

  static final WholeStockFile SERIES =
      new WholeStockFile("series.csv", "stock,index,kind,year,value,cv", StockFiles::series);

  static final WholeStockFile MEMBERS =
      new WholeStockFile(
          "members.csv",
          "stock,year,member,weight,q025,q25,q50,q75,q975,reason",
          StockFiles::members);

  static final CsvFile REFERENCE_POINTS =
      new CsvFile(
          "reference-points.csv",
          "stock,steepness,m,fmsy,bmsy_over_b0,msy_over_b0,spr_msy,fcrash",
          (results, csv) -> results.stocks().headlines().forEach(stock -> points(stock, csv)));

  static final CsvFile FLAGS =
      new CsvFile(
          "flags.csv",
          "stock,code,message,years",
          (results, csv) -> results.stocks().headlines().forEach(stock -> flags(stock, csv)));

  private StockFiles() {}

  private static void fits(StockStatus stock, CsvOut csv) {
    for (MethodResult fit : stock.getEstimates()) {
      csv.cells(
          stock.getStock(), fit.getMethod(), fit.getVersion(), fit.getSeed(), fit.getReason());
      csv.cells(fit.getFlags().stream().map(Flag::getCode).collect(Collectors.joining(" ")));
      csv.cells(fit.getDetail()).endRow();
    }
  }

  private static void points(StockStatus stock, CsvOut csv) {
    ReferencePoints p = stock.getReferencePoints();
    if (p != null) {
      csv.cells(stock.getStock(), p.getSteepness(), p.getM()).estimate(p.getFmsy());
      csv.estimate(p.getBmsyOverB0())
          .estimate(p.getMsyOverB0())
          .estimate(p.getSprMsy())
          .estimate(p.getFcrash())
          .endRow();
    }
  }

  private static void flags(StockStatus stock, CsvOut csv) {
    for (Flag flag : stock.getFlags()) {
      String years = flag.getYears().stream().map(String::valueOf).collect(Collectors.joining(" "));
      csv.cells(stock.getStock(), flag.getCode(), flag.getMessage(), years).endRow();
    }
  }

  private static void members(StockStatus stock, CsvOut csv) {
    for (MethodResult fit : stock.getEstimates()) {
      for (MemberEstimate member : fit.getMembers()) {
        csv.cells(stock.getStock(), stock.getYear(), member.getMethod(), member.getWeight());
        csv.quantiles(member.getBbmsy()).cells(member.getReason()).endRow();
      }
    }
  }

  private static void series(StockStatus stock, CsvOut csv) {
    for (SeriesPoint point : stock.getSeries()) {
      csv.cells(stock.getStock(), point.getIndex(), point.getKind(), point.getYear());
      csv.cells(point.getValue(), point.getCv()).endRow();
    }
  }

  private static void landings(StockStatus stock, CsvOut csv) {
    for (AnnualCatch year : stock.getLandings()) {
      csv.cells(stock.getStock(), year.getYear(), year.getTonnes(), year.getState());
      csv.cells(year.getProvisional(), year.getDiscardedTonnes()).endRow();
    }
  }
}
