package io.catchflow.studies.output;

import io.catchflow.schemas.MethodResult;
import io.catchflow.schemas.Quantiles;
import io.catchflow.schemas.StockStatus;
import io.catchflow.schemas.YearEstimate;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The rows of {@code estimates.csv}, which an export and {@code evaluate} both write. */
public final class EstimatesCsv {
  public static final String FILE = "estimates.csv";
  public static final String HEADER = "stock,method,quantity,year,q025,q25,q50,q75,q975,mean";

  private EstimatesCsv() {}

  public static void rows(StockStatus stock, CsvOut csv) {
    for (MethodResult result : stock.getEstimates()) {
      EstimateRows rows = new EstimateRows(stock.getStock(), result.getMethod(), csv);
      for (YearEstimate year : result.getYears()) {
        rows.add("bbmsy", year.getYear(), year.getBbmsy());
      }
      for (YearEstimate year : result.getYears()) {
        rows.add("ffmsy", year.getYear(), year.getFfmsy());
      }
      new TreeMap<>(result.getParameters()).forEach((name, value) -> rows.add(name, null, value));
    }
  }

  private record EstimateRows(String stock, String method, CsvOut csv) {
    void add(String quantity, @Nullable Integer year, @Nullable Quantiles value) {
      if (value != null) {
        csv.cells(stock, method, quantity, year)
            .quantiles(value)
            .estimate(value.getMean())
            .endRow();
      }
    }
  }
}
