package io.catchflow.app.input;

import io.catchflow.app.console.Console;
import io.catchflow.processors.refusal.UsageException;
import io.catchflow.readers.files.InputFiles;
import io.catchflow.readers.files.ReadOptions;
import io.catchflow.readers.grids.GridOptions;
import io.catchflow.readers.grids.SpatialFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags on how grids and boundaries are read, and the reading of them with the tables. */
public final class GridFlags {
  @Option(
      names = "--variable",
      paramLabel = "ROLE=NAME[:UNIT]",
      description =
          "Takes a NetCDF variable as npp, chlorophyll, sst, par, micro_share, elevation or depth.")
  private List<String> variables = new ArrayList<>();

  @Option(
      names = "--grid-period",
      paramLabel = "PERIOD",
      description =
          "Of the grids' time steps, whatever they state: day, 8-day, month, year or FIRST/LAST.")
  private @Nullable String period;

  @Option(
      names = "--area-property",
      paramLabel = "NAME",
      description = "The GeoJSON property that holds an area's id. Default: area, or a usual one.")
  private @Nullable String areaProperty;

  public boolean anyGiven() {
    return !variables.isEmpty() || period != null || areaProperty != null;
  }

  /** Reads the paths, and says what each file was taken for and up to so many bad lines. */
  public CommandInput read(
      List<Path> paths, FileOptions fileOptions, Console console, int maxProblems)
      throws IOException {
    GridOptions options = options();
    InputFiles tables = fileOptions.readTables(paths, console, maxProblems);
    SpatialFiles spatial =
        SpatialFiles.read(tables.spatial(), options, areaProperty, fileOptions.options()::text);
    spatial.notices().forEach(console::say);
    CommandInput.say(spatial.rejections(), console);
    if (spatial.rejections().isEmpty()) {
      requireUse(options, spatial);
      if (tables.isEmpty() && spatial.areas().isEmpty() && spatial.grids().isEmpty()) {
        throw FileOptions.nothingKnownIn(paths);
      }
    }
    return new CommandInput(tables, spatial);
  }

  /** Reads files of which any may come, so that no flag need have a use. It says nothing. */
  public CommandInput read(List<Path> files, ReadOptions options) throws IOException {
    InputFiles tables = InputFiles.read(files, options);
    return new CommandInput(
        tables, SpatialFiles.read(tables.spatial(), options(), areaProperty, options::text));
  }

  public GridOptions options() {
    try {
      return new GridOptions(variables, period);
    } catch (IllegalArgumentException e) {
      throw new UsageException(String.valueOf(e.getMessage()));
    }
  }

  private void requireUse(GridOptions options, SpatialFiles spatial) {
    if (!options.unused().isEmpty()) {
      throw new UsageException(
          options.unused().get(0) + ": no grid has that variable, or a time step for that period");
    }
    if (areaProperty != null && spatial.areas().isEmpty()) {
      throw new UsageException("--area-property is for GeoJSON, and none is given");
    }
  }
}
