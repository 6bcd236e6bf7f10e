package io.catchflow.studies.learning;

import io.catchflow.models.status.Summary;
import io.catchflow.models.validation.Scores;
import io.catchflow.processors.cells.Cells;
import io.catchflow.schemas.Evidence;
import io.catchflow.studies.chart.Axis;
import io.catchflow.studies.chart.Chart;
import io.catchflow.studies.chart.PercentSvg;
import io.catchflow.studies.chart.Point;
import io.catchflow.studies.learning.Answers.Answer;
import io.catchflow.studies.output.OutputFolder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The scores of each method in the stocks' last years, beside those of a constant. */
public final class Scoreboard {
  public static final String CONSTANT = "constant";
  public static final List<String> FILES = List.of("scores.csv", "calibration.svg");
  public static final List<String> COLUMNS =
      List.of("method evidence stocks answered mape bias rho skill cover50 cover95".split(" "));

  private static final List<Evidence> EVIDENCE =
      List.of(Evidence.BIOMASS, Evidence.INDEX, Evidence.PAST_ASSESSMENT, Evidence.CATCH_ONLY);

  /** The scores of a method on all stocks, or on those with one kind of evidence. */
  private record Line(String method, String evidence, Scores scores, boolean hasIntervals) {
    /** NaN where a point estimate has no score. */
    DoubleStream figures() {
      return DoubleStream.concat(
          DoubleStream.of(scores.answered(), scores.mape(), scores.bias(), scores.rho()),
          DoubleStream.of(scores.skill(), scores.cover50(), scores.cover95())
              .map(figure -> hasIntervals ? figure : Double.NaN));
    }
  }

  private final List<KnownStock> stocks;
  private final List<Answers> methods;
  private final Summary constant;
  private final List<Line> lines = new ArrayList<>();

  public Scoreboard(List<KnownStock> stocks, List<Answers> methods) {
    this.stocks = stocks;
    this.methods = methods;
    constant = Scores.constant(stocks.stream().mapToDouble(KnownStock::truth).toArray());
    for (Answers method : methods) {
      add(method, "all", answer -> true);
      if (method.byStock().stream()
          .anyMatch(answer -> answer.evidence().compareTo(Evidence.CATCH_ONLY) > 0)) {
        EVIDENCE.forEach(kind -> add(method, Cells.text(kind), a -> a.evidence() == kind));
      }
    }
    List<Scores.Trial> guesses =
        stocks.stream().map(stock -> new Scores.Trial(stock.truth(), constant)).toList();
    lines.add(new Line(CONSTANT, "all", Scores.of(guesses, constant), true));
  }

  private void add(Answers method, String evidence, Predicate<Answer> counted) {
    score(method, counted)
        .ifPresent(s -> lines.add(new Line(method.method(), evidence, s, method.hasIntervals())));
  }

  private Optional<Scores> score(Answers method, Predicate<Answer> counted) {
    List<Answer> answers = method.byStock();
    List<Scores.Trial> trials =
        IntStream.range(0, stocks.size())
            .filter(i -> counted.test(answers.get(i)))
            .mapToObj(i -> new Scores.Trial(stocks.get(i).truth(), answers.get(i).scored()))
            .toList();
    return trials.isEmpty() ? Optional.empty() : Optional.of(Scores.of(trials, constant));
  }

  public void write(OutputFolder folder) throws IOException {
    folder.csv(
        FILES.get(0),
        COLUMNS,
        csv -> {
          for (Line line : lines) {
            csv.cells(line.method(), line.evidence(), line.scores().stocks());
            line.figures().forEach(x -> csv.estimate(Double.isNaN(x) ? null : x));
            csv.endRow();
          }
        });
    folder.text(FILES.get(1), PercentSvg.of(calibration()));
  }

  /** How often the truth fell under each quantile, against how often it should have. */
  public Chart calibration() {
    Chart chart =
        new Chart(
                "Calibration: on the dashed line is right",
                Axis.fromZero("Quantile of B/Bmsy (%)").including(100),
                Axis.fromZero("Stocks truly under it (%)").including(100))
            .names(methods.stream().map(Answers::method).toList())
            .dashed("", List.of(new Point(0, 0), new Point(100, 100)));
    for (Answers method : methods) {
      // The constant stands in for a missing answer, and would flatter a method's calibration.
      score(method, answer -> method.hasIntervals() && answer.scored() != null)
          .map(Scoreboard::curve)
          .ifPresent(curve -> chart.line(method.method(), curve).dots(method.method(), curve));
    }
    return chart;
  }

  private static List<Point> curve(Scores scores) {
    return IntStream.range(0, Scores.LEVELS.size())
        .mapToObj(k -> new Point(100 * Scores.LEVELS.get(k), 100 * scores.below().get(k)))
        .toList();
  }

  /** The scores under {@link #COLUMNS}, for a person to read. */
  public List<List<String>> rows() {
    return lines.stream()
        .map(
            line ->
                Stream.concat(
                        Stream.of(line.method(), line.evidence(), "" + line.scores().stocks()),
                        line.figures().mapToObj(Scoreboard::figure))
                    .toList())
        .toList();
  }

  /** A score to three places, or a dash for NaN. */
  public static String figure(double score) {
    return Double.isNaN(score) ? "-" : String.format(Locale.ROOT, "%.3f", score);
  }
}
