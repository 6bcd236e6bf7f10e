package io.catchflow.app.cli;

import io.catchflow.routes.topics.Topics;
import java.util.concurrent.Callable;
import org.apache.avro.SchemaFormatter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code catchflow schema}. */
@Command(
    name = "schema",
    description = "Prints the Avro schema of a topic's values, for clients in any language.",
    footer = "  catchflow schema stock-status > stock-status.avsc")
final class SchemaCommand implements Callable<Integer> {
  @Parameters(paramLabel = "TOPIC", description = "Without the prefix.")
  private String name = "";

  private final Console console;

  SchemaCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    console
        .out()
        .println(
            SchemaFormatter.format(
                "json/pretty", TailCommand.find(new Topics(""), name).wire().schema()));
    return ExitStatus.SUCCESS;
  }
}
