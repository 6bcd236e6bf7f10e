package io.catchflow.studies.output;

import io.catchflow.processors.assessment.Recipes;
import io.catchflow.schemas.ClassShares;
import io.catchflow.schemas.Flag;
import io.catchflow.schemas.Recipe;
import io.catchflow.schemas.StockAssessment;
import io.catchflow.schemas.StockStatus;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.stream.Collectors;

/** The columns of {@code stock-status.csv}, which an export and {@code evaluate} both write. */
public final class StatusCsv {
  public static final List<String> COLUMNS =
      List.of(
          ("stock,year,method,status,q025,q25,q50,q75,q975,p_overfished,reason,"
                  + "p_maximally_sustainably_fished,p_underfished,evidence,name,species,area,"
                  + "flags,detail,input_hash,model_hash,settings_hash,"
                  + "ffmsy_q025,ffmsy_q50,ffmsy_q975,p_overfishing,msy_q025,msy_q50,msy_q975,"
                  + "record_year,record_class,record_source,tier")
              .split(",", -1));

  private StatusCsv() {}

  public static void write(List<StockStatus> statuses, Writer to) throws IOException {
    CsvOut csv = new CsvOut(to, COLUMNS);
    statuses.forEach(status -> row(status, csv));
    csv.flush();
  }

  public static void row(StockStatus stock, CsvOut csv) {
    csv.cells(stock.getStock(), stock.getYear(), stock.getMethod(), stock.getStatus());
    csv.quantiles(stock.getBbmsy());
    ClassShares p = stock.getProbabilities();
    if (p == null) {
      csv.cells("", stock.getReason(), "", "");
    } else {
      csv.cells(p.getOverfished(), "", p.getMaximallySustainablyFished(), p.getUnderfished());
    }
    csv.cells(stock.getEvidence(), stock.getName(), stock.getSpecies(), stock.getArea());
    csv.cells(stock.getFlags().stream().map(Flag::getCode).collect(Collectors.joining(" ")));
    csv.cells(stock.getDetail(), stock.getProvenance().getInputHash());
    Recipe recipe = stock.getProvenance().getRecipe();
    csv.cells(recipe.getModel(), Recipes.settingsHash(recipe));
    csv.interval(stock.getFfmsy()).cells(stock.getOverfishing()).interval(stock.getMsy());
    record(stock, csv).cells(stock.getTier()).endRow();
  }

  /** Adds the year, class and source of the stock's assessment of record, or three empty cells. */
  public static CsvOut record(StockStatus stock, CsvOut csv) {
    StockAssessment record = stock.getOfRecord();
    return record == null
        ? csv.cells("", "", "")
        : csv.cells(record.getYear(), record.getClass$(), record.getSource());
  }
}
