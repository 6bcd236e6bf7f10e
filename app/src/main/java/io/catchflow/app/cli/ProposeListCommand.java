package io.catchflow.app.cli;

import io.catchflow.app.console.Console;
import io.catchflow.app.input.FileOptions;
import io.catchflow.processors.assessment.Recipes;
import io.catchflow.processors.cells.DecimalMark;
import io.catchflow.processors.cells.Row;
import io.catchflow.processors.indicators.ListProposal;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.processors.refusal.UsageException;
import io.catchflow.processors.series.Snapshot;
import io.catchflow.readers.files.InputFiles;
import io.catchflow.studies.output.CsvOut;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code catchflow propose-list}. */
@Command(
    name = "propose-list",
    description =
        "Prints a reference list of the largest stocks, which together cover 60%% of the landings.",
    footer = {
      "  catchflow propose-list landings.csv > lists.csv",
      "  catchflow propose-list examples --name coast --cover 0.8"
    })
final class ProposeListCommand implements Callable<Integer> {
  private static final List<String> COLUMNS = List.of("list", "stock", "group", "covered");

  @Parameters(arity = "1..*", paramLabel = "PATH", description = "The landings: files, or folders.")
  private List<Path> paths = new ArrayList<>();

  @Option(
      names = "--name",
      paramLabel = "ID",
      description = "The list's id. Default: ${DEFAULT-VALUE}.")
  private String name = "national";

  @Option(
      names = "--cover",
      paramLabel = "SHARE",
      description = "The share of the landings to reach, up to 1. Default: ${DEFAULT-VALUE}.")
  private double cover = ListProposal.LEAST_COVER;

  @Mixin private FileOptions fileOptions;

  private final Console console;

  ProposeListCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    if (!(cover > 0 && cover <= 1)) {
      throw new UsageException("--cover must be above 0 and at most 1; for 60 percent, write 0.6");
    }
    String list = listId();
    InputFiles files = fileOptions.read(paths, console, FileOptions.SOME_PROBLEMS);
    ListProposal proposal =
        ListProposal.of(Snapshot.of(files.tables(), Instant.now()), cover, Recipes.RECORD_MAX_AGE);
    if (proposal.chosen().isEmpty()) {
      throw new UsageException("the files have no recent catch to choose stocks by");
    }
    CsvOut csv = new CsvOut(new OutputStreamWriter(console.out(), StandardCharsets.UTF_8), COLUMNS);
    for (ListProposal.Choice choice : proposal.chosen()) {
      csv.cells(list, choice.stock(), choice.input().getArea()).estimate(choice.covered()).endRow();
    }
    csv.flush();
    describe(proposal);
    return FileOptions.exitStatus(files);
  }

  private String listId() {
    try {
      return new Row(Map.of("--name", name), DecimalMark.POINT).requiredId("--name");
    } catch (BadInput e) {
      throw new UsageException(String.valueOf(e.getMessage()));
    }
  }

  private void describe(ListProposal proposal) {
    List<ListProposal.Choice> chosen = proposal.chosen();
    console.say(
        String.format(
            Locale.ROOT,
            "The largest %,d of %,d stocks cover %.1f%% of the landings of %d to %d.",
            chosen.size(),
            proposal.candidates(),
            100 * chosen.get(chosen.size() - 1).covered(),
            proposal.year() - 2,
            proposal.year()));
    List<String> lumped =
        chosen.stream()
            .filter(
                it ->
                    it.input().getFlags().stream()
                        .anyMatch(flag -> flag.getCode().equals("lumped_item")))
            .map(it -> BadInput.quote(it.stock()))
            .toList();
    if (!lumped.isEmpty()) {
      console.say(
          "These lump several species, and are not one stock: " + String.join(", ", lumped));
    }
  }
}
