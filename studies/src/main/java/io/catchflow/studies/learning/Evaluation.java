package io.catchflow.studies.learning;

import io.catchflow.models.ensemble.StatusModel;
import io.catchflow.models.status.Summary;
import io.catchflow.processors.assessment.FitRequest;
import io.catchflow.processors.assessment.Headline;
import io.catchflow.processors.assessment.MethodStages;
import io.catchflow.processors.cells.Cells;
import io.catchflow.processors.series.Fingerprints;
import io.catchflow.schemas.MethodResult;
import io.catchflow.schemas.Quantiles;
import io.catchflow.schemas.Recipe;
import io.catchflow.schemas.StockStatus;
import io.catchflow.schemas.internal.StockSeries;
import io.catchflow.studies.learning.Answers.Answer;
import io.catchflow.studies.output.EstimatesCsv;
import io.catchflow.studies.output.OutputFolder;
import io.catchflow.studies.output.StatusCsv;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Every method's estimate of stocks of known status, through the pipeline's own stage. */
public final class Evaluation {
  private static final String STATUS = "stock-status.csv";

  /** One stock's headline, and its status by each of the methods alone. */
  private record Statuses(StockStatus headline, List<StockStatus> byMethod) {}

  private final List<KnownStock> stocks;
  private final List<String> methods;
  private final List<Statuses> statuses;

  /** Estimates each stock with the model at the same place in {@code models}, on every core. */
  public Evaluation(List<KnownStock> stocks, List<StatusModel> models, Recipe recipe) {
    this.stocks = stocks;
    methods = recipe.getMethods();
    IdentityHashMap<StatusModel, MethodStages> stages = new IdentityHashMap<>();
    models.forEach(model -> stages.computeIfAbsent(model, m -> new MethodStages((r, t) -> {}, m)));
    List<MethodStages> stageOf = models.stream().map(stages::get).toList();
    Thread command = Thread.currentThread();
    statuses =
        IntStream.range(0, stocks.size())
            .parallel()
            .mapToObj(
                i -> {
                  Fits.requireNotStopped(command);
                  Recipe own = Recipe.newBuilder(recipe).setModel(models.get(i).hash()).build();
                  return estimate(stocks.get(i), stageOf.get(i), own);
                })
            .toList();
  }

  private static Statuses estimate(KnownStock stock, MethodStages stages, Recipe recipe) {
    Instant now = Instant.now();
    StockSeries series =
        new StockSeries(
            stock.id(),
            1L,
            stock.input(),
            Fingerprints.of(stock.input()),
            recipe,
            now,
            false,
            List.of(),
            null,
            false,
            List.of());
    List<MethodResult> results =
        stages.estimate(
            new FitRequest(series, stock.assessed().stock(), stock.assessed().context()));
    // The methods asked for come first, and only they run on every stock: a series may add one.
    return new Statuses(
        Headline.choose(series, results, now),
        results.stream()
            .limit(recipe.getMethods().size())
            .map(result -> Headline.choose(series, List.of(result), now))
            .toList());
  }

  public static List<String> fileNames(List<String> methods) {
    return Stream.concat(
            Stream.of(STATUS, EstimatesCsv.FILE, OtherScores.FILE),
            methods.stream().map(Evaluation::fileOf))
        .toList();
  }

  private static String fileOf(String method) {
    return "stock-status-" + method + ".csv";
  }

  private List<StockStatus> of(int method) {
    return statuses.stream().map(stock -> stock.byMethod().get(method)).toList();
  }

  public void write(OutputFolder folder) throws IOException {
    List<StockStatus> headlines = statuses.stream().map(Statuses::headline).toList();
    folder.write(STATUS, writer -> StatusCsv.write(headlines, writer));
    folder.csv(
        EstimatesCsv.FILE,
        List.of(EstimatesCsv.HEADER.split(",", -1)),
        csv -> headlines.forEach(stock -> EstimatesCsv.rows(stock, csv)));
    otherScores().write(folder);
    for (int m = 0; m < methods.size(); m++) {
      List<StockStatus> own = of(m);
      folder.write(fileOf(methods.get(m)), writer -> StatusCsv.write(own, writer));
    }
  }

  /** Each method's B/Bmsy, of the stocks that have a true one. */
  public List<Answers> answers() {
    List<Answers> answers = new ArrayList<>();
    for (int m = 0; m < methods.size(); m++) {
      List<StockStatus> own = of(m);
      answers.add(
          new Answers(
              methods.get(m),
              true,
              IntStream.range(0, stocks.size())
                  .filter(i -> stocks.get(i).hasBbmsy())
                  .mapToObj(i -> answer(own.get(i)))
                  .toList()));
    }
    return answers;
  }

  public OtherScores otherScores() {
    OtherScores scores = new OtherScores(stocks);
    for (int m = 0; m < methods.size(); m++) {
      scores.add(methods.get(m), of(m));
    }
    return scores;
  }

  static @Nullable Summary summary(@Nullable Quantiles q) {
    return q == null
        ? null
        : new Summary(q.getQ025(), q.getQ25(), q.getQ50(), q.getQ75(), q.getQ975(), q.getMean());
  }

  private static Answer answer(StockStatus status) {
    SortedMap<Integer, Double> medians = new TreeMap<>();
    status
        .getEstimates()
        .get(0)
        .getYears()
        .forEach(year -> medians.put(year.getYear(), year.getBbmsy().getQ50()));
    return new Answer(
        medians, summary(status.getBbmsy()), status.getEvidence(), Cells.text(status.getReason()));
  }
}
