package io.catchflow.studies.learning;

import io.catchflow.models.ensemble.Truth;
import io.catchflow.models.status.Summary;
import io.catchflow.models.stock.FaoClass;
import io.catchflow.models.validation.ClassScores;
import io.catchflow.models.validation.Scores;
import io.catchflow.schemas.ClassShares;
import io.catchflow.schemas.StockStatus;
import io.catchflow.studies.output.OutputFolder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The scores of each method's F/Fmsy, MSY and probability of being overfished. */
public final class OtherScores {
  public static final String FILE = "other-scores.csv";
  public static final List<String> COLUMNS =
      List.of("method quantity stocks answered mape bias rho skill cover50 cover95 auc".split(" "));

  /** NaN stands for a score that the quantity does not have. */
  private record Line(String method, String quantity, int count, List<Double> figures) {}

  private final List<KnownStock> stocks;
  private final List<Line> lines = new ArrayList<>();

  OtherScores(List<KnownStock> stocks) {
    this.stocks = stocks;
  }

  /** Scores a method's status of each stock, in the stocks' order. */
  void add(String method, List<StockStatus> statuses) {
    List<Scores.Trial> pressures = new ArrayList<>();
    List<Scores.Trial> yields = new ArrayList<>();
    List<ClassScores.Case> classes = new ArrayList<>();
    for (int i = 0; i < stocks.size(); i++) {
      KnownStock stock = stocks.get(i);
      StockStatus status = statuses.get(i);
      Truth truth = stock.assessed().truth();
      Double ffmsy = truth.ffmsy().get(stock.year());
      if (ffmsy != null) {
        pressures.add(new Scores.Trial(ffmsy, Evaluation.summary(status.getFfmsy())));
      }
      // MSY is scored as a share of the largest catch, so that a constant is a fair rival.
      double peak = stock.assessed().stock().catches().maxTonnes();
      Summary msy = Evaluation.summary(status.getMsy());
      if (truth.msyTonnes() != null && peak > 0) {
        yields.add(
            new Scores.Trial(truth.msyTonnes() / peak, msy == null ? null : msy.times(1 / peak)));
      }
      ClassShares shares = status.getProbabilities();
      for (FaoClass stated : truth.classes().getOrDefault(stock.year(), List.of())) {
        classes.add(
            new ClassScores.Case(
                stated == FaoClass.OVERFISHED, shares == null ? null : shares.getOverfished()));
      }
    }
    add(method, "ffmsy", pressures);
    add(method, "msy", yields);
    if (!classes.isEmpty()) {
      ClassScores s = ClassScores.of(classes);
      double none = Double.NaN;
      add(
          method,
          "class",
          classes.size(),
          s.answered(),
          none,
          s.bias(),
          none,
          s.skill(),
          none,
          none,
          s.auc());
    }
  }

  private void add(String method, String quantity, List<Scores.Trial> trials) {
    if (trials.stream().anyMatch(trial -> trial.forecast() != null)) {
      Scores s =
          Scores.of(
              trials, Scores.constant(trials.stream().mapToDouble(Scores.Trial::truth).toArray()));
      add(
          method,
          quantity,
          s.stocks(),
          s.answered(),
          s.mape(),
          s.bias(),
          s.rho(),
          s.skill(),
          s.cover50(),
          s.cover95(),
          Double.NaN);
    }
  }

  private void add(String method, String quantity, int count, double... figures) {
    lines.add(new Line(method, quantity, count, DoubleStream.of(figures).boxed().toList()));
  }

  void write(OutputFolder folder) throws IOException {
    folder.csv(
        FILE,
        COLUMNS,
        csv -> {
          for (Line line : lines) {
            csv.cells(line.method(), line.quantity(), line.count());
            line.figures().forEach(x -> csv.estimate(x.isNaN() ? null : x));
            csv.endRow();
          }
        });
  }

  /** The scores under {@link #COLUMNS}, for a person to read. */
  public List<List<String>> rows() {
    return lines.stream()
        .map(
            line ->
                Stream.concat(
                        Stream.of(line.method(), line.quantity(), String.valueOf(line.count())),
                        line.figures().stream().map(Scoreboard::figure))
                    .toList())
        .toList();
  }
}
