package io.catchflow.app.export;

import io.catchflow.routes.results.Results;
import io.catchflow.schemas.AreaProduction;
import io.catchflow.schemas.Coverage;
import io.catchflow.schemas.EcosystemScope;
import io.catchflow.schemas.EcosystemStatus;
import io.catchflow.schemas.Flag;
import io.catchflow.schemas.Quantiles;
import io.catchflow.studies.output.CsvOut;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The exported files on ecosystems. Roll-ups have their own, so that areas' rows can be summed. */
final class EcosystemFiles {
  private static final String QUANTITY = "quantity,q025,q25,q50,q75,q975,mean,provisional,reason";
  private static final String COVERAGE =
      "areas,areas_with_production,areas_with_catch,areas_with_both";

  static final CsvFile QUANTITIES =
      new CsvFile(
          "ecosystem.csv",
          "area,year," + QUANTITY,
          (results, csv) -> years(results, true).forEach(year -> quantities(year, csv)));

  static final CsvFile ROLL_UPS =
      new CsvFile(
          "ecosystem-rollups.csv",
          "rollup,year," + QUANTITY + ",scope,division," + COVERAGE + ",flags",
          (results, csv) -> years(results, false).forEach(year -> quantities(year, csv)));

  static final CsvFile STATUS =
      new CsvFile(
          "ecosystem-status.csv",
          "area,year,reason,provisional,name,ecotype,dominant_taxon,seen_share,flags,detail,input_hash",
          (results, csv) -> years(results, true).forEach(year -> status(year, csv)));

  private EcosystemFiles() {}

  private static Stream<EcosystemStatus> years(Results results, boolean ofAreas) {
    return results.ecosystems().all().stream().filter(year -> isArea(year) == ofAreas);
  }

  private static boolean isArea(EcosystemStatus year) {
    return year.getScope() == EcosystemScope.AREA;
  }

  /** A year without any quantity still gets a row, for its reason. */
  private static void quantities(EcosystemStatus year, CsvOut csv) {
    if (year.getQuantities().isEmpty()) {
      row(year, "", null, csv);
    }
    new TreeMap<>(year.getQuantities()).forEach((name, value) -> row(year, name, value, csv));
  }

  private static void row(
      EcosystemStatus year, String name, @Nullable Quantiles value, CsvOut csv) {
    csv.cells(year.getArea(), year.getYear(), name)
        .quantiles(value)
        .number(value == null ? "" : CsvOut.rounded(value.getMean()))
        .cells(year.getProvisional(), year.getReason());
    if (!isArea(year)) {
      Coverage areas = year.getCoverage();
      csv.cells(year.getScope(), year.getDivision(), areas.getAreas())
          .cells(areas.getWithProduction(), areas.getWithCatch(), areas.getWithBoth(), flags(year));
    }
    csv.endRow();
  }

  private static void status(EcosystemStatus year, CsvOut csv) {
    AreaProduction production = year.getProduction();
    csv.cells(year.getArea(), year.getYear(), year.getReason(), year.getProvisional())
        .cells(year.getName(), year.getEcotype(), year.getDominantTaxon())
        .cells(production == null ? null : production.getSeenShare(), flags(year))
        .cells(year.getDetail(), year.getInputHash())
        .endRow();
  }

  private static String flags(EcosystemStatus year) {
    return year.getFlags().stream().map(Flag::getCode).collect(Collectors.joining(" "));
  }
}
