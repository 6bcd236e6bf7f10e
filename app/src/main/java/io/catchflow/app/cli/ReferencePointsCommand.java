package io.catchflow.app.cli;

import io.catchflow.app.console.Console;
import io.catchflow.app.console.ExitStatus;
import io.catchflow.app.input.FileOptions;
import io.catchflow.processors.refusal.UsageException;
import io.catchflow.studies.reference.PointsRequest;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code catchflow reference-points}. */
@Command(
    name = "reference-points",
    description =
        "Works out reference points from steepness, life history or a stock-recruit table.",
    footer = {
      "  catchflow reference-points --steepness 0.8 --m 0.15 --target-spr 0.4",
      "  catchflow reference-points --steepness 0.7 --m 0.2 --linf 80 --growth-k 0.2 --maturity-age"
          + " 4",
      "  catchflow reference-points --ages examples/life-history/ages.csv \\",
      "      --stock-recruit examples/life-history/stock-recruit.csv --out out"
    })
final class ReferencePointsCommand implements Callable<Integer> {
  @Mixin private PointsRequest request;
  @Mixin private FileOptions fileOptions;

  private final Console console;

  ReferencePointsCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    if (fileOptions.anyForCatch() || (fileOptions.anyGiven() && !request.namesFiles())) {
      throw new UsageException(
          "--encoding and --decimal-mark are for files, and --sum-rows, --unit, --holds and"
              + " --mapping for landings");
    }
    request.answer(fileOptions.options(), console::say).forEach(console.out()::println);
    return ExitStatus.SUCCESS;
  }
}
