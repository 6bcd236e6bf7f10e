package io.catchflow.app.cli;

import io.catchflow.app.console.Console;
import io.catchflow.app.console.ExitStatus;
import io.catchflow.routes.topics.Topics;
import io.catchflow.schemas.Wire;
import java.util.concurrent.Callable;
import org.apache.avro.SchemaFormatter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code catchflow schema}. */
@Command(
    name = "schema",
    description = "Prints the Avro schema of a topic's values, for clients in any language.",
    footer = {
      "  catchflow schema stock-status > stock-status.avsc",
      "  catchflow schema stock-status --all > stock-status.jsonl"
    })
final class SchemaCommand implements Callable<Integer> {
  @Parameters(paramLabel = "TOPIC", description = "Without the prefix.")
  private String name = "";

  @Option(
      names = "--all",
      description = "Each version that a release has written, one on a line, the oldest first.")
  private boolean all;

  private final Console console;

  SchemaCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    Wire<?> wire = TailCommand.find(new Topics(""), name).wire();
    if (all) {
      wire.history().forEach(console.out()::println);
    } else {
      console.out().println(SchemaFormatter.format("json/pretty", wire.schema()));
    }
    return ExitStatus.SUCCESS;
  }
}
