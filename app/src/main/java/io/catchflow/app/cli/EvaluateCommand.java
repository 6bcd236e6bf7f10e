package io.catchflow.app.cli;

import io.catchflow.app.console.Console;
import io.catchflow.app.console.ProgressDisplay;
import io.catchflow.app.learning.AssessedInput;
import io.catchflow.app.learning.FitFlags;
import io.catchflow.app.settings.Keys;
import io.catchflow.app.settings.ModelFile;
import io.catchflow.app.settings.Settings;
import io.catchflow.models.catalogue.MethodCatalogue;
import io.catchflow.models.ensemble.AssessedStock;
import io.catchflow.models.ensemble.Ensemble;
import io.catchflow.models.ensemble.StatusModel;
import io.catchflow.models.ensemble.Training;
import io.catchflow.models.status.StatusMethod;
import io.catchflow.models.validation.CrossValidation;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.processors.refusal.UsageException;
import io.catchflow.schemas.internal.StudyRow;
import io.catchflow.studies.comparison.Comparison;
import io.catchflow.studies.comparison.ComparisonReport;
import io.catchflow.studies.comparison.Properties;
import io.catchflow.studies.learning.Answers;
import io.catchflow.studies.learning.Evaluation;
import io.catchflow.studies.learning.Factors;
import io.catchflow.studies.learning.Fits;
import io.catchflow.studies.learning.Grouping;
import io.catchflow.studies.learning.KnownStock;
import io.catchflow.studies.learning.OtherScores;
import io.catchflow.studies.learning.OutsideEstimates;
import io.catchflow.studies.learning.Scoreboard;
import io.catchflow.studies.output.OutputFile;
import io.catchflow.studies.output.OutputFolder;
import io.catchflow.studies.simulation.Simulation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code catchflow evaluate}. */
@Command(
    name = "evaluate",
    description = "Scores and compares methods against true statuses. Needs no broker.",
    footer = {
      "  catchflow evaluate assessed --truth truth.csv --out scores --methods all --by area",
      "  catchflow evaluate examples --truth examples/truth.csv --out scores --shipped",
      "  catchflow evaluate sim --truth sim/truth.csv --out scores --estimates mine.csv"
    })
final class EvaluateCommand implements Callable<Integer> {
  private static final int FOLDS = 10;
  private static final List<String> TRAINING_FLAGS =
      List.of("--by", "--folds", "--refit-mprm", "--superensemble", "--from");
  private static final List<String> FITTING_FLAGS =
      List.of("--model", "--shipped", "--seed", "--set", "--fits");

  @Mixin private AssessedInput input;
  @Mixin private FitFlags fitting;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder for predictions, scores and the page. Required.")
  private Path out = Path.of("");

  @Option(
      names = "--methods",
      paramLabel = "a,b|all",
      description = "The methods to score. Default: those of run, or none beside --estimates.")
  private @Nullable String methods;

  @Option(
      names = "--estimates",
      paramLabel = "FILE",
      description = "Another method's estimates to score: stock,year,bbmsy. May be repeated.")
  private List<Path> estimateFiles = new ArrayList<>();

  @Option(
      names = "--by",
      paramLabel = "GROUP",
      description = "Held out together: species (the default), area, stock, scenario or a factor.")
  private String by = Grouping.SPECIES;

  @Option(names = "--folds", paramLabel = "N", description = "The most folds to make. Default: 10.")
  private int folds = FOLDS;

  @Option(
      names = "--model",
      paramLabel = "FILE",
      description = "Score this model as it is, and train none.")
  private @Nullable String modelFile;

  @Option(names = "--shipped", description = "Score the shipped model as it is, and train none.")
  private boolean shipped;

  @Spec private CommandSpec spec;

  private final Console console;

  /** How the estimates were made. */
  private final List<String> notes = new ArrayList<>();

  EvaluateCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    Settings settings = fitting.settings(methods);
    List<StatusMethod> asked =
        methods == null && !estimateFiles.isEmpty() ? List.of() : settings.get(Keys.METHODS);
    requireUsefulFlags(asked);
    if (modelFile != null) {
      settings.set(Keys.MODEL, modelFile, "--model");
    }
    List<String> names = asked.stream().map(StatusMethod::name).toList();
    OutputFolder folder = prepareFolder(names);
    boolean trains = !isFixed() && asked.stream().anyMatch(MethodCatalogue::usesModel);
    Factors factors = input.factors(console);
    Grouping named = Grouping.named(by, factors);
    Grouping grouping = trains ? named : Grouping.named(Grouping.STOCK, factors);
    List<KnownStock> stocks = input.read(grouping, settings.recipe(), console);
    List<KnownStock> rated = stocks.stream().filter(KnownStock::hasBbmsy).toList();
    List<Answers> outside = readEstimates(rated, names);
    Properties properties =
        new Properties(rated, input.ifBeside(Simulation.DYNAMICS, Properties.DYNAMICS, console));

    List<Answers> answers = new ArrayList<>();
    List<String> otherScores = List.of();
    if (!asked.isEmpty()) {
      fit(stocks, asked, settings);
      List<StatusModel> models =
          trains ? crossValidate(stocks, grouping, hasEnsemble(asked)) : fixed(stocks, settings);
      Evaluation evaluation = new Evaluation(stocks, models, settings.recipe());
      evaluation.write(folder);
      answers.addAll(evaluation.answers());
      otherScores = ComparisonReport.aligned(OtherScores.COLUMNS, evaluation.otherScores().rows());
    }
    answers.addAll(outside);
    if (!rated.isEmpty()) {
      Scoreboard scores = new Scoreboard(rated, answers);
      scores.write(folder);
      ComparisonReport report =
          new ComparisonReport(new Comparison(rated, answers, factors), properties, scores);
      report.write(folder, notes);
      report.lines().forEach(console.out()::println);
    }
    if (otherScores.size() > 1) {
      console.out().println();
      otherScores.forEach(console.out()::println);
    }
    Path main = folder.resolve(rated.isEmpty() ? OtherScores.FILE : ComparisonReport.PAGE);
    console.out().println(BadInput.printable("Wrote " + main + " and the files beside it."));
    return input.exitStatus();
  }

  private static boolean hasEnsemble(List<StatusMethod> asked) {
    return asked.stream().anyMatch(Ensemble.class::isInstance);
  }

  private boolean isFixed() {
    return shipped || modelFile != null;
  }

  private void requireUsefulFlags(List<StatusMethod> asked) {
    if (shipped && modelFile != null) {
      throw new UsageException("--model and --shipped each name the model; give one");
    }
    if (folds < 2) {
      throw new UsageException("--folds must be 2 or more, not " + folds);
    }
    if (asked.isEmpty()) {
      refuse(TRAINING_FLAGS, "--estimates without --methods trains nothing");
      refuse(FITTING_FLAGS, "--estimates without --methods fits nothing");
    }
    if (fitting.refitsMprm()) {
      ModelFile.requireUseFor(asked, "--refit-mprm");
    }
    if (fitting.wantsSuperensemble() && !hasEnsemble(asked)) {
      throw new UsageException("--superensemble is for ensemble, which is not among the methods");
    }
    if (fitting.adapts() && !hasEnsemble(asked)) {
      throw new UsageException("--from is for ensemble, which is not among the methods");
    }
    if (isFixed()) {
      String flag = shipped ? "--shipped" : "--model";
      ModelFile.requireUseFor(asked, flag);
      refuse(TRAINING_FLAGS, flag + " trains nothing");
    }
  }

  private void refuse(List<String> flags, String because) {
    for (String flag : flags) {
      if (spec.commandLine().getParseResult().hasMatchedOption(flag)) {
        throw new UsageException(because + ", so it takes no " + flag);
      }
    }
  }

  private OutputFolder prepareFolder(List<String> names) throws IOException {
    fitting.requireNotStore(out);
    input.requireNotInput(out, estimateFiles);
    OutputFolder folder = new OutputFolder(out, List.of());
    List<String> statuses = names.isEmpty() ? List.of() : Evaluation.fileNames(names);
    for (String name :
        Stream.of(statuses, Scoreboard.FILES, ComparisonReport.FILES)
            .flatMap(List::stream)
            .toList()) {
      fitting.requireNotStore(out.resolve(name));
      input.requireNotInput(out.resolve(name), estimateFiles);
      OutputFile.prepare(out.resolve(name));
    }
    return folder;
  }

  private List<Answers> readEstimates(List<KnownStock> stocks, List<String> fitted)
      throws IOException {
    Set<String> names = new HashSet<>(fitted);
    names.add(Scoreboard.CONSTANT);
    List<Answers> all = new ArrayList<>();
    for (Path file : estimateFiles) {
      List<StudyRow> rows = input.table(file, OutsideEstimates.KIND, console);
      String source = String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
      List<Answers> own = new OutsideEstimates(source, rows).answers(stocks);
      if (own.stream().flatMap(a -> a.byStock().stream()).allMatch(a -> a.medians().isEmpty())) {
        throw new UsageException(file + " has no estimate of a stock with a true status");
      }
      for (Answers method : own) {
        if (!names.add(method.method())) {
          throw new UsageException(
              "two methods would be called %s; rename %s"
                  .formatted(BadInput.quote(method.method()), file));
        }
      }
      Set<String> unknown = new TreeSet<>(rows.stream().map(StudyRow::getStock).toList());
      stocks.forEach(stock -> unknown.remove(stock.id()));
      AssessedInput.list(console, file + ": not scored, with no true status", unknown);
      all.addAll(own);
    }
    return all;
  }

  private void fit(List<KnownStock> stocks, List<StatusMethod> asked, Settings settings)
      throws IOException {
    List<StatusMethod> needed =
        Fits.needed(asked, fitting.wantsSuperensemble() || settings.model().hasSuperensemble());
    fitting.fit(stocks, needed, settings, out.resolve("fits.store"), console);
    fitting.effort().ifPresent(options -> notes.add("Fitted with " + options + "."));
  }

  private List<StatusModel> fixed(List<KnownStock> stocks, Settings settings) {
    note(
        isFixed()
            ? "Not cross-validated: the scores flatter the model if it was trained on these stocks."
            : "These methods learn nothing from other stocks, so their scores are the same in any"
                + " folds.");
    return Collections.nCopies(stocks.size(), settings.model());
  }

  private void note(String text) {
    console.say(text);
    notes.add(text);
  }

  private List<StatusModel> crossValidate(
      List<KnownStock> stocks, Grouping grouping, boolean withEnsemble) {
    List<AssessedStock> assessed = stocks.stream().map(KnownStock::assessed).toList();
    long groups = assessed.stream().map(AssessedStock::group).distinct().count();
    int count = (int) Math.min(groups, folds);
    note("Cross-validating in %s folds by %s.".formatted(count, grouping.word()));
    if (fitting.adapts()) {
      note("The scores flatter the adapted model if it was first trained on these stocks.");
    }
    AtomicInteger done = new AtomicInteger();
    try (ProgressDisplay progress = new ProgressDisplay(console)) {
      progress.update("folds", 0, count);
      return CrossValidation.models(
          assessed,
          count,
          fitting
              .training(withEnsemble, console)
              .andThen(
                  model -> {
                    progress.update("folds", done.incrementAndGet(), count);
                    return model;
                  }));
    } catch (Training.TooFewStocksException e) {
      throw new UsageException(
          "with a fold held out by %s, %s. Add stocks, try another --by, or score the shipped model with --shipped"
              .formatted(grouping.word(), e.getMessage()));
    }
  }
}
