package io.catchflow.app.cli;

import io.catchflow.app.console.Console;
import io.catchflow.app.console.ExitStatus;
import io.catchflow.app.export.CanonicalCsv;
import io.catchflow.app.export.SpatialCsv;
import io.catchflow.app.input.CommandInput;
import io.catchflow.app.input.FileOptions;
import io.catchflow.app.input.GridFlags;
import io.catchflow.readers.files.InputFiles;
import io.catchflow.readers.grids.Grids;
import io.catchflow.readers.grids.SpatialFiles;
import io.catchflow.schemas.Rejection;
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
      "  catchflow check by-gear.csv --sum-rows > landings.csv",
      "  catchflow check ices.zip --mapping stocks.toml"
    })
final class CheckCommand implements Callable<Integer> {
  @Parameters(
      arity = "1..*",
      paramLabel = "PATH",
      description =
          "Tables (CSV, TSV, xlsx, JSON Lines, zip, gzip), NetCDF or GeoJSON files, or folders.")
  private List<Path> paths = new ArrayList<>();

  @Mixin private FileOptions fileOptions;
  @Mixin private GridFlags gridFlags;

  private final Console console;

  CheckCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    CommandInput input = gridFlags.read(paths, fileOptions, console, Integer.MAX_VALUE);
    InputFiles files = input.tables();
    SpatialFiles spatial = input.spatial();
    // A grid may well be checked without the others that it needs.
    CommandInput.say(spatial.grids().unmatched(), console);
    List<Rejection> unreadable = new ArrayList<>();
    List<Grids.Summary> layers = spatial.grids().summaries(unreadable::add);
    CommandInput.say(unreadable, console);
    Writer out = new BufferedWriter(new OutputStreamWriter(console.out(), StandardCharsets.UTF_8));
    // Species that landings name in passing would make two tables of what is one.
    CanonicalCsv.write(
        files.tables().stream().filter(table -> !table.isIncidental()).toList(), out);
    SpatialCsv.write(spatial.areas(), layers, !files.tables().isEmpty(), out);
    out.flush();
    if (console.out().checkError()) {
      throw new IOException("standard output did not take all of the table");
    }
    return unreadable.isEmpty() && spatial.rejections().isEmpty()
        ? FileOptions.exitStatus(files)
        : ExitStatus.REJECTED_INPUT;
  }
}
