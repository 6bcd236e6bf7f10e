package io.catchflow.studies.simulation;

import io.catchflow.models.simulation.Fishery.TrueYear;
import io.catchflow.studies.output.CsvOut;
import io.catchflow.studies.output.OutputFolder;
import io.catchflow.studies.simulation.Bookkeeping.Landing;
import io.catchflow.studies.simulation.PlannedStock.Simulated;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/** Simulated stocks, and the files that hold them. */
public final class Simulation {
  public static final String STOCKS = "stocks.csv";
  public static final String SERIES = "series.csv";
  public static final String DYNAMICS = "dynamics.csv";

  private static final List<String> DYNAMICS_COLUMNS =
      List.of("stock", "year", "total_biomass", "fishing_mortality", "removals");

  private static final String LANDINGS = "landings.csv";
  private static final String TRUTH = "truth.csv";

  private final List<Simulated> stocks;
  private final boolean factorial;

  Simulation(List<Simulated> stocks, boolean factorial) {
    this.stocks = stocks;
    this.factorial = factorial;
  }

  public int stockCount() {
    return stocks.size();
  }

  /** The years that have landings, in order. */
  public List<Integer> years() {
    return landings().map(Landing::year).distinct().sorted().toList();
  }

  /** Writes every file, and returns their names. */
  public List<String> write(OutputFolder folder) throws IOException {
    List<String> names = new ArrayList<>(writeYears(folder, year -> true));
    names.add(writeProfiles(folder));
    folder.csv(
        TRUTH,
        List.of("stock", "year", "bbmsy"),
        csv -> eachYear(csv, (row, year) -> row.estimate(year.bbmsy())));
    names.add(TRUTH);
    if (factorial) {
      folder.csv(
          DYNAMICS,
          DYNAMICS_COLUMNS,
          csv ->
              eachYear(
                  csv,
                  (row, year) ->
                      row.estimate(year.biomassTonnes())
                          .estimate(year.f())
                          .estimate(year.catchTonnes())));
      names.add(DYNAMICS);
    }
    return names;
  }

  /** Writes the stocks' profiles and design factors, and returns the file's name. */
  public String writeProfiles(OutputFolder folder) throws IOException {
    List<String> columns =
        stocks.stream().flatMap(s -> s.plan().profile().keySet().stream()).distinct().toList();
    folder.csv(
        STOCKS,
        Stream.concat(Stream.of("stock"), columns.stream()).toList(),
        csv -> {
          for (Simulated stock : stocks) {
            csv.cells(stock.plan().id());
            for (String column : columns) {
              String cell = stock.plan().profile().getOrDefault(column, "");
              if (cell.matches("-[\\d.]+")) {
                csv.number(cell);
              } else {
                csv.cells(cell);
              }
            }
            csv.endRow();
          }
        });
    return STOCKS;
  }

  /** Writes what was reported for some years, and returns the files' names. */
  public List<String> writeYears(OutputFolder folder, IntPredicate wanted) throws IOException {
    writeLandings(folder, wanted);
    if (stocks.stream()
        .flatMap(stock -> stock.readings().stream())
        .noneMatch(reading -> wanted.test(reading.year()))) {
      return List.of(LANDINGS);
    }
    folder.csv(
        SERIES,
        List.of("stock", "index", "kind", "year", "value", "cv"),
        csv -> stocks.forEach(stock -> writeReadings(stock, wanted, csv)));
    return List.of(LANDINGS, SERIES);
  }

  private static void writeReadings(Simulated stock, IntPredicate wanted, CsvOut csv) {
    for (Survey.Reading reading : stock.readings()) {
      Survey survey = reading.survey();
      if (wanted.test(reading.year())) {
        BigDecimal time =
            BigDecimal.valueOf(reading.year()).add(BigDecimal.valueOf(survey.timing()));
        csv.cells(stock.plan().id(), survey.index(), survey.kind())
            .number(time.stripTrailingZeros().toPlainString())
            .estimate(reading.value())
            .cells(survey.statesCv() && survey.cv() > 0 ? (Object) survey.cv() : "")
            .endRow();
      }
    }
  }

  private void writeLandings(OutputFolder folder, IntPredicate wanted) throws IOException {
    boolean plain =
        landings()
            .allMatch(l -> l.reporter().isEmpty() && l.type().isEmpty() && l.revisedAt().isEmpty());
    List<String> header = List.of("stock", "year", "tonnes", "reporter", "type", "revisedAt");
    folder.csv(
        LANDINGS,
        plain ? header.subList(0, 3) : header,
        csv -> {
          for (Simulated stock : stocks) {
            for (Landing landing : stock.landings()) {
              if (wanted.test(landing.year())) {
                writeLanding(stock.plan().id(), landing, plain, csv);
              }
            }
          }
        });
  }

  private static void writeLanding(String stock, Landing landing, boolean plain, CsvOut csv) {
    csv.cells(stock, landing.year());
    if (Double.isNaN(landing.tonnes())) {
      csv.cells(landing.withheld());
    } else {
      csv.estimate(landing.tonnes());
    }
    if (!plain) {
      csv.cells(landing.reporter(), landing.type(), landing.revisedAt());
    }
    csv.endRow();
  }

  private Stream<Landing> landings() {
    return stocks.stream().flatMap(stock -> stock.landings().stream());
  }

  private void eachYear(CsvOut csv, BiConsumer<CsvOut, TrueYear> cells) {
    for (Simulated stock : stocks) {
      Bookkeeping books = stock.plan().books();
      for (int t = 0; t < books.seriesYears(); t++) {
        cells.accept(csv.cells(stock.plan().id(), books.firstYear() + t), stock.truth().get(t));
        csv.endRow();
      }
    }
  }
}
