package io.catchflow.app.learning;

import io.catchflow.app.export.CsvOut;
import io.catchflow.app.export.StatusCsv;
import io.catchflow.models.ensemble.StatusModel;
import io.catchflow.models.status.Summary;
import io.catchflow.models.validation.Scores;
import io.catchflow.processors.assessment.Assessment;
import io.catchflow.processors.assessment.Headline;
import io.catchflow.processors.assessment.MethodStages;
import io.catchflow.processors.cleaning.Cells;
import io.catchflow.processors.series.Fingerprints;
import io.catchflow.schemas.Evidence;
import io.catchflow.schemas.MethodResult;
import io.catchflow.schemas.Quantiles;
import io.catchflow.schemas.Recipe;
import io.catchflow.schemas.StockStatus;
import io.catchflow.schemas.internal.StockSeries;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Every method's estimate of stocks of known status, through the pipeline's own stage, and the
 * scores.
 */
public final class Evaluation {
  private static final String STATUS = "stock-status.csv";
  private static final String SCORES = "scores.csv";
  private static final String PLOT = "calibration.svg";
  private static final List<String> COLUMNS =
      List.of(
          "method",
          "evidence",
          "stocks",
          "answered",
          "mape",
          "bias",
          "rho",
          "skill",
          "cover50",
          "cover95");

  /** The scores of a method on all stocks, or on those with one kind of evidence. */
  private record Line(String method, String evidence, Scores scores) {
    double[] figures() {
      return new double[] {
        scores.answered(),
        scores.mape(),
        scores.bias(),
        scores.rho(),
        scores.skill(),
        scores.cover50(),
        scores.cover95()
      };
    }
  }

  private final List<KnownStock> stocks;
  private final Summary constant;
  private final List<StockStatus> headlines = new ArrayList<>();
  private final Map<String, List<StockStatus>> byMethod = new LinkedHashMap<>();

  /** Estimates each stock with the model at the same place in {@code models}. */
  public Evaluation(List<KnownStock> stocks, List<StatusModel> models, Recipe recipe) {
    this.stocks = stocks;
    this.constant = Scores.constant(stocks.stream().mapToDouble(KnownStock::truth).toArray());
    Instant now = Instant.now();
    for (int i = 0; i < stocks.size(); i++) {
      KnownStock stock = stocks.get(i);
      Recipe own = Recipe.newBuilder(recipe).setModel(models.get(i).hash()).build();
      StockSeries series =
          new StockSeries(
              stock.id(), 1L, stock.input(), Fingerprints.of(stock.input()), own, now, false);
      List<MethodResult> results =
          new MethodStages((result, time) -> {}, models.get(i))
              .estimate(
                  new Assessment(series, stock.assessed().stock(), stock.assessed().context()));
      headlines.add(Headline.choose(series, results, now));
      // Only the methods asked for run on every stock: a series may bring another.
      for (MethodResult result :
          results.stream().filter(r -> recipe.getMethods().contains(r.getMethod())).toList()) {
        byMethod
            .computeIfAbsent(result.getMethod(), method -> new ArrayList<>())
            .add(Headline.choose(series, List.of(result), now));
      }
    }
  }

  public static List<String> fileNames(List<String> methods) {
    return Stream.concat(Stream.of(STATUS, SCORES, PLOT), methods.stream().map(Evaluation::fileOf))
        .toList();
  }

  private static String fileOf(String method) {
    return "stock-status-" + method + ".csv";
  }

  public void write(Path folder) throws IOException {
    OutputFile.write(folder.resolve(STATUS), writer -> StatusCsv.write(headlines, writer));
    Map<String, Scores> plotted = new LinkedHashMap<>();
    for (Map.Entry<String, List<StockStatus>> method : byMethod.entrySet()) {
      List<StockStatus> statuses = method.getValue();
      OutputFile.write(
          folder.resolve(fileOf(method.getKey())), writer -> StatusCsv.write(statuses, writer));
      // The constant stands in for a missing answer, and would flatter a method's calibration.
      score(statuses, status -> status.getBbmsy() != null)
          .ifPresent(scores -> plotted.put(method.getKey(), scores));
    }
    OutputFile.write(folder.resolve(SCORES), this::writeScores);
    OutputFile.write(folder.resolve(PLOT), writer -> writer.write(CalibrationPlot.svg(plotted)));
  }

  private void writeScores(Writer writer) throws IOException {
    CsvOut csv = new CsvOut(writer, COLUMNS);
    for (Line line : lines()) {
      csv.cells(line.method(), line.evidence(), line.scores().stocks());
      Arrays.stream(line.figures()).forEach(csv::estimate);
      csv.endRow();
    }
    csv.flush();
  }

  /** The scores, for a person to read. */
  public List<String> table() {
    List<String> table =
        new ArrayList<>(List.of(("%-17s %-16s%6s" + "%9s".repeat(7)).formatted(COLUMNS.toArray())));
    for (Line line : lines()) {
      table.add(
          "%-17s %-16s%6s".formatted(line.method(), line.evidence(), line.scores().stocks())
              + Arrays.stream(line.figures())
                  .mapToObj(x -> String.format(Locale.ROOT, "%9.3f", x))
                  .collect(Collectors.joining()));
    }
    return table;
  }

  private List<Line> lines() {
    List<Line> lines = new ArrayList<>();
    byMethod.forEach(
        (method, statuses) -> {
          lines.add(new Line(method, "all", score(statuses, status -> true).orElseThrow()));
          if (statuses.stream()
              .anyMatch(status -> status.getEvidence().compareTo(Evidence.CATCH_ONLY) > 0)) {
            for (Evidence evidence :
                List.of(
                    Evidence.BIOMASS,
                    Evidence.INDEX,
                    Evidence.PAST_ASSESSMENT,
                    Evidence.CATCH_ONLY)) {
              score(statuses, status -> status.getEvidence() == evidence)
                  .ifPresent(scores -> lines.add(new Line(method, Cells.text(evidence), scores)));
            }
          }
        });
    lines.add(
        new Line(
            "constant",
            "all",
            Scores.of(
                stocks.stream().map(s -> new Scores.Trial(s.truth(), constant)).toList(),
                constant)));
    return lines;
  }

  private Optional<Scores> score(List<StockStatus> statuses, Predicate<StockStatus> counted) {
    List<Scores.Trial> trials =
        IntStream.range(0, stocks.size())
            .filter(i -> counted.test(statuses.get(i)))
            .mapToObj(
                i -> new Scores.Trial(stocks.get(i).truth(), summary(statuses.get(i).getBbmsy())))
            .toList();
    return trials.isEmpty() ? Optional.empty() : Optional.of(Scores.of(trials, constant));
  }

  private static @Nullable Summary summary(@Nullable Quantiles q) {
    return q == null
        ? null
        : new Summary(q.getQ025(), q.getQ25(), q.getQ50(), q.getQ75(), q.getQ975(), q.getMean());
  }
}
