package io.catchflow.app.cli;

import io.catchflow.app.export.CanonicalCsv;
import io.catchflow.processors.files.InputFiles;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code catchflow check}. */
@Command(
    name = "check",
    description = "Prints what files hold as canonical CSV, and their problems. Needs no broker.",
    footer = {
      "  catchflow check examples/landings.csv",
      "  catchflow check by-gear.csv --sum-rows --encoding windows-1252 > landings.csv"
    })
final class CheckCommand implements Callable<Integer> {
  @Parameters(arity = "1..*", paramLabel = "PATH", description = "CSV files, or folders of them.")
  private List<Path> paths = new ArrayList<>();

  @Mixin private FileOptions fileOptions;

  private final Console console;

  CheckCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    InputFiles files = fileOptions.read(paths, console, Integer.MAX_VALUE);
    Writer out = new BufferedWriter(new OutputStreamWriter(console.out(), StandardCharsets.UTF_8));
    CanonicalCsv.write(files.tables(), out);
    out.flush();
    if (console.out().checkError()) {
      throw new IOException("standard output did not take all of the table");
    }
    return FileOptions.exitStatus(files);
  }
}
