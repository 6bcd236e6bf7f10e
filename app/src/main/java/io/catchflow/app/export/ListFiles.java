package io.catchflow.app.export;

import io.catchflow.processors.records.Findings;
import io.catchflow.processors.records.RecordFlags;
import io.catchflow.readers.files.UnnamedStocks;
import io.catchflow.routes.results.Results;
import io.catchflow.schemas.ClassShares;
import io.catchflow.schemas.Indicator;
import io.catchflow.schemas.ListEntry;
import io.catchflow.schemas.StockAssessment;
import io.catchflow.schemas.StockStatus;
import io.catchflow.studies.output.CsvOut;
import io.catchflow.studies.output.StatusCsv;
import java.util.List;
import java.util.SortedSet;
import org.apache.avro.Schema;

/** The exported files of a yearly report: the indicators, the listed stocks and the assessments. */
final class ListFiles {
  private static final List<String> INDICATOR_COLUMNS =
      Indicator.SCHEMA$.getFields().stream()
          .map(Schema.Field::name)
          .filter(name -> !name.equals("revision"))
          .toList();

  static final CsvFile INDICATORS =
      new CsvFile(
          "indicator.csv",
          INDICATOR_COLUMNS,
          (results, csv) -> results.indicators().all().forEach(row -> indicator(row, csv)));

  static final CsvFile LISTED =
      new CsvFile(
          "listed-stocks.csv",
          "list,group,stock,name,year,status,p_overfished,evidence,tier,record_year,record_class,"
              + "record_source,due_for_review,last_catch,nearest_id",
          ListFiles::listed);

  static final CsvFile ASSESSMENTS =
      new CsvFile(
          "assessments.csv",
          "stock,year,source,class,bbmsy,bbmsy_low,bbmsy_high,ffmsy,ffmsy_low,ffmsy_high,msy,bmsy,"
              + "tier,note,stands",
          (results, csv) ->
              results.stocks().headlines().stream()
                  .filter(stock -> stock.getOfRecord() != null)
                  .flatMap(stock -> results.stocks().get(stock.getStock()).stream())
                  .forEach(stock -> assessments(stock.getAssessments(), csv)));

  private ListFiles() {}

  private static void indicator(Indicator row, CsvOut csv) {
    for (String column : INDICATOR_COLUMNS) {
      csv.cells(row.get(column));
    }
    csv.endRow();
  }

  private static void listed(Results results, CsvOut csv) {
    List<StockStatus> stocks = results.stocks().headlines();
    SortedSet<String> named = ListSummary.named(stocks);
    for (ListEntry entry : ListSummary.entries(stocks.stream())) {
      StockStatus stock = results.stocks().headline(entry.getStock()).orElseThrow();
      ClassShares p = stock.getProbabilities();
      csv.cells(entry.getList(), entry.getGroup(), stock.getStock(), stock.getName());
      csv.cells(stock.getYear(), stock.getStatus(), p == null ? null : p.getOverfished());
      csv.cells(stock.getEvidence(), stock.getTier());
      StatusCsv.record(stock, csv);
      csv.cells(ListSummary.has(stock, RecordFlags.DUE_FOR_REVIEW));
      csv.cells(stock.getLandings().isEmpty() ? null : stock.getLandings().get(0).getTonnes());
      boolean unnamed = ListSummary.has(stock, RecordFlags.ONLY_LISTED);
      csv.cells(unnamed ? UnnamedStocks.nearest(stock.getStock(), named).orElse("") : "").endRow();
    }
  }

  private static void assessments(List<StockAssessment> all, CsvOut csv) {
    for (int i = 0; i < all.size(); i++) {
      StockAssessment it = all.get(i);
      csv.cells(it.getStock(), it.getYear(), it.getSource(), it.getClass$());
      csv.cells(it.getBbmsy(), it.getBbmsyLow(), it.getBbmsyHigh());
      csv.cells(it.getFfmsy(), it.getFfmsyLow(), it.getFfmsyHigh(), it.getMsy(), it.getBmsy());
      csv.cells(it.getTier(), it.getNote(), Findings.stands(all, i)).endRow();
    }
  }
}
