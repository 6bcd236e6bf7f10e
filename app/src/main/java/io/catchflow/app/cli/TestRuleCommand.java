package io.catchflow.app.cli;

import io.catchflow.app.console.Console;
import io.catchflow.app.console.ExitStatus;
import io.catchflow.app.settings.Keys;
import io.catchflow.app.settings.SettingSources;
import io.catchflow.app.settings.Settings;
import io.catchflow.models.catalogue.MethodCatalogue;
import io.catchflow.models.ensemble.Ensemble;
import io.catchflow.models.outlook.HarvestRule;
import io.catchflow.processors.assessment.MethodStages;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.processors.refusal.UsageException;
import io.catchflow.schemas.Recipe;
import io.catchflow.studies.management.ClosedLoop;
import io.catchflow.studies.output.OutputFolder;
import io.catchflow.studies.output.TextColumns;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code catchflow test-rule}. */
@Command(
    name = "test-rule",
    description =
        "Tests the harvest rule in closed loop on simulated stocks, beside three other managers.",
    footer = {
      "  catchflow test-rule --out loop",
      "  catchflow test-rule --out loop --set advice.percentile=25 --set advice.max-change=20"
    })
final class TestRuleCommand implements Callable<Integer> {
  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder for the CSV files. Required.")
  private Path out = Path.of("");

  @Option(
      names = "--replicates",
      paramLabel = "N",
      description = "Stocks of each of 3 life histories and 3 starts. Default: ${DEFAULT-VALUE}.")
  private int replicates = 10;

  @Option(
      names = "--years",
      paramLabel = "N",
      description = "Years of management. Default: ${DEFAULT-VALUE}.")
  private int years = 20;

  @Option(
      names = "--survey-cv",
      paramLabel = "CV",
      description = "The yearly survey's error. Default: ${DEFAULT-VALUE}.")
  private double surveyCv = 0.25;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Seeds the stocks and the fits. Default: 1.")
  private @Nullable String seed;

  @Option(
      names = "--model",
      paramLabel = "FILE",
      description = "A model from 'catchflow train', in place of the shipped one.")
  private @Nullable String model;

  @Mixin private SettingSources sources;

  private final Console console;

  TestRuleCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    if (replicates < 1 || replicates > 1000) {
      throw new UsageException("--replicates must be from 1 to 1000");
    }
    if (years < 2 || years > 100) {
      throw new UsageException("--years must be from 2 to 100");
    }
    if (!(surveyCv >= 0 && surveyCv <= 2)) {
      throw new UsageException("--survey-cv must be from 0 to 2");
    }
    Settings settings =
        sources
            .with(Keys.SEED, seed, "--seed")
            .with(Keys.MODEL, model, "--model")
            .resolve(console, Keys::decidesAdvice);
    Ensemble headline =
        MethodCatalogue.using(settings.model()).stream()
            .filter(Ensemble.class::isInstance)
            .map(Ensemble.class::cast)
            .findAny()
            .orElseThrow();
    Recipe recipe = settings.recipe();
    OutputFolder folder = new OutputFolder(out, List.of());
    console.say("Testing the " + HarvestRule.of(MethodStages.context("", recipe)).name());
    ClosedLoop.Tables tables = new ClosedLoop(headline, recipe, replicates, years, surveyCv).run();
    tables.summary().write(folder, "managers.csv");
    tables.scenarios().write(folder, "scenarios.csv");
    tables.stocks().write(folder, "trials.csv");
    TextColumns.aligned(
            Stream.concat(Stream.of(tables.summary().header()), tables.summary().shown().stream())
                .toList())
        .forEach(console.out()::println);
    console
        .out()
        .println(
            "risk is the share of years under half of Bmsy, and late_risk that of the second half."
                + " yield is catch over MSY.");
    console
        .out()
        .println(
            BadInput.printable("Wrote managers.csv, scenarios.csv and trials.csv to " + out + "."));
    return ExitStatus.SUCCESS;
  }
}
