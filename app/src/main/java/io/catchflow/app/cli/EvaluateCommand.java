package io.catchflow.app.cli;

import io.catchflow.app.learning.Evaluation;
import io.catchflow.app.learning.Fits;
import io.catchflow.app.learning.Grouping;
import io.catchflow.app.learning.KnownStock;
import io.catchflow.app.learning.OutputFile;
import io.catchflow.app.settings.Keys;
import io.catchflow.app.settings.ModelFile;
import io.catchflow.app.settings.Settings;
import io.catchflow.app.settings.UsageException;
import io.catchflow.models.StatusMethods;
import io.catchflow.models.ensemble.AssessedStock;
import io.catchflow.models.ensemble.StatusModel;
import io.catchflow.models.ensemble.Training;
import io.catchflow.models.status.StatusMethod;
import io.catchflow.models.validation.CrossValidation;
import io.catchflow.processors.cleaning.BadInput;
import io.catchflow.schemas.Recipe;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code catchflow evaluate}. */
@Command(
    name = "evaluate",
    description = "Scores methods against true statuses, cross-validated. Needs no broker.",
    footer = {
      "  catchflow evaluate assessed --truth truth.csv --out scores --methods all --by area",
      "  catchflow evaluate examples --truth examples/truth.csv --out scores --shipped"
    })
final class EvaluateCommand implements Callable<Integer> {
  private static final int FOLDS = 10;

  @Mixin private AssessedInput input;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder for predictions, scores and the plot. Required.")
  private Path out = Path.of("");

  @Option(
      names = "--methods",
      paramLabel = "a,b|all",
      description = "The methods to score. Default: those of run.")
  private @Nullable String methods;

  @Option(
      names = "--by",
      paramLabel = "species|area|stock",
      description = "What is held out together. Default: species.")
  private @Nullable Grouping by;

  @Option(names = "--folds", paramLabel = "N", description = "The most folds to make. Default: 10.")
  private @Nullable Integer folds;

  @Option(
      names = "--model",
      paramLabel = "FILE",
      description = "Score this model as it is, and train none.")
  private @Nullable String modelFile;

  @Option(names = "--shipped", description = "Score the shipped model as it is, and train none.")
  private boolean shipped;

  private final Console console;

  EvaluateCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    Settings settings = input.settings(methods);
    List<StatusMethod> asked = settings.get(Keys.METHODS);
    requireUsefulFlags(asked);
    if (modelFile != null) {
      settings.set(Keys.MODEL, modelFile, "--model");
    }
    Recipe recipe = settings.recipe();
    input.requireNotInput(out);
    for (String name : Evaluation.fileNames(recipe.getMethods())) {
      input.requireNotInput(out.resolve(name));
      OutputFile.prepare(out.resolve(name));
    }
    boolean trains = !isFixed() && asked.stream().anyMatch(StatusMethods::usesModel);
    Grouping grouping = trains ? Objects.requireNonNullElse(by, Grouping.SPECIES) : Grouping.STOCK;
    List<KnownStock> stocks = input.read(grouping, recipe, console);
    Fits.makeOnce(stocks, asked, console::say);
    List<StatusModel> models =
        trains
            ? crossValidate(stocks, grouping)
            : Collections.nCopies(stocks.size(), settings.model());
    if (!trains) {
      console.say(
          isFixed()
              ? "Not cross-validated: the scores flatter the model if it was trained on these"
                  + " stocks."
              : "These methods learn nothing from other stocks, so their scores are the same in any"
                  + " folds.");
    }
    Evaluation evaluation = new Evaluation(stocks, models, recipe);
    evaluation.write(out);
    evaluation.table().forEach(console.out()::println);
    console
        .out()
        .println(
            BadInput.printable(
                "Wrote " + out.resolve("stock-status.csv") + " and the files beside it."));
    return input.exitStatus();
  }

  private boolean isFixed() {
    return shipped || modelFile != null;
  }

  private void requireUsefulFlags(List<StatusMethod> asked) {
    if (shipped && modelFile != null) {
      throw new UsageException("--model and --shipped each name the model; give one");
    }
    if (folds != null && folds < 2) {
      throw new UsageException("--folds must be 2 or more, not " + folds);
    }
    if (input.refitsMprm()) {
      ModelFile.requireUseFor(asked, "--refit-mprm");
    }
    if (isFixed()) {
      String flag = shipped ? "--shipped" : "--model";
      ModelFile.requireUseFor(asked, flag);
      if (by != null || folds != null || input.refitsMprm()) {
        throw new UsageException(
            flag + " trains nothing, so it takes no --by, --folds or --refit-mprm");
      }
    }
  }

  private List<StatusModel> crossValidate(List<KnownStock> stocks, Grouping grouping) {
    List<AssessedStock> assessed = stocks.stream().map(KnownStock::assessed).toList();
    long groups = assessed.stream().map(AssessedStock::group).distinct().count();
    int count = (int) Math.min(groups, Objects.requireNonNullElse(folds, FOLDS));
    // The part for series is slow to learn, and changes nothing for stocks without one.
    boolean withSeries = Fits.haveSeries(stocks);
    if (withSeries) {
      Fits.makeForSurveys(stocks, console::say);
    }
    console.say("Training on %s folds by %s".formatted(count, grouping.word()));
    try {
      return CrossValidation.models(assessed, count, input.training(withSeries, console));
    } catch (Training.TooFewStocksException e) {
      throw new UsageException(
          "with a fold held out by %s, %s. Add stocks, try another --by, or score the shipped model with --shipped"
              .formatted(grouping.word(), e.getMessage()));
    }
  }
}
