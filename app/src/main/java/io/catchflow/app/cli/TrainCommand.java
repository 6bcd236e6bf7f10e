package io.catchflow.app.cli;

import io.catchflow.app.console.Console;
import io.catchflow.app.learning.AssessedInput;
import io.catchflow.app.learning.FitFlags;
import io.catchflow.app.settings.Settings;
import io.catchflow.models.catalogue.MethodCatalogue;
import io.catchflow.models.ensemble.StatusModel;
import io.catchflow.models.ensemble.Training;
import io.catchflow.models.status.StatusMethod;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.processors.refusal.UsageException;
import io.catchflow.studies.learning.Grouping;
import io.catchflow.studies.learning.KnownStock;
import io.catchflow.studies.output.OutputFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code catchflow train}. */
@Command(
    name = "train",
    description =
        "Learns a model for ensemble and mprm from stocks of known status. Needs no broker.",
    footer = {
      "  catchflow train assessed --truth truth.csv --out agency.model",
      "  catchflow train ours --truth truth.csv --from shipped --out agency.model",
      "  catchflow train sim --truth sim/truth.csv --superensemble --fits scores/fits.store --out"
          + " sim.model",
      "  catchflow run landings.csv --model agency.model --out out"
    })
final class TrainCommand implements Callable<Integer> {
  @Mixin private AssessedInput input;
  @Mixin private FitFlags fitting;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "The model file to write. Required.")
  private Path out = Path.of("");

  @Option(
      names = "--methods",
      paramLabel = "a,b|all",
      description = "Kept for older scripts. The ensemble weighs no other method.")
  private @Nullable String methods;

  @Option(
      names = "--by",
      paramLabel = "GROUP",
      description =
          "Held out together in tuning and calibration: species (the default), area, stock,"
              + " scenario or a factor.")
  private String by = Grouping.SPECIES;

  private final Console console;

  TrainCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    Settings settings = fitting.settings(methods);
    boolean trees = fitting.wantsSuperensemble();
    if (trees && methods != null) {
      throw new UsageException("--superensemble consults every member, so it takes no --methods");
    }
    fitting.requireNotStore(out);
    input.requireNotInput(out, List.of());
    OutputFile.prepare(out);
    Grouping grouping = Grouping.named(by, input.factors(console));
    if (input.namesFactors() && !grouping.usesFactors()) {
      throw new UsageException("in training, --factors is for --by scenario or a factor");
    }
    List<KnownStock> stocks = input.read(grouping, settings.recipe(), console);
    Map<Boolean, List<KnownStock>> usable =
        stocks.stream()
            .collect(Collectors.partitioningBy(s -> Training.canLearnFrom(s.assessed())));
    AssessedInput.list(
        console,
        "Left out, with under ten years of catch before the last true status",
        usable.getOrDefault(false, List.of()).stream().map(KnownStock::id).toList());
    List<KnownStock> used = usable.getOrDefault(true, List.of());
    if (methods != null) {
      console.say("--methods changes nothing in the model: the ensemble weighs no other method.");
    }
    List<StatusMethod> members = trees ? MethodCatalogue.members() : List.of();
    fitting.fit(used, members, settings, null, console);
    StatusModel model;
    try {
      model =
          fitting.training(true, console).apply(used.stream().map(KnownStock::assessed).toList());
    } catch (Training.TooFewStocksException e) {
      throw new UsageException("by " + grouping.word() + ", " + e.getMessage());
    }
    OutputFile.write(out, writer -> writer.write(model.text()));
    console
        .out()
        .println(
            BadInput.printable(
                "Wrote %s, from %s stocks. Its hash is %s."
                    .formatted(out, model.stocks(), model.hash())));
    console
        .out()
        .println("'catchflow evaluate' on the same files shows whether it beats a constant.");
    return input.exitStatus();
  }
}
