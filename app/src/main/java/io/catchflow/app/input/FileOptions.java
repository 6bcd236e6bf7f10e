package io.catchflow.app.input;

import io.catchflow.app.console.Console;
import io.catchflow.app.console.ExitStatus;
import io.catchflow.processors.cells.DecimalMark;
import io.catchflow.processors.cells.MassUnit;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.processors.refusal.Limits;
import io.catchflow.processors.refusal.UsageException;
import io.catchflow.readers.files.InputFiles;
import io.catchflow.readers.files.ReadOptions;
import io.catchflow.readers.mapping.Arrangement;
import io.catchflow.readers.mapping.Choices;
import io.catchflow.readers.mapping.Holding;
import io.catchflow.readers.mapping.Mapping;
import io.catchflow.readers.mapping.MappingFile;
import io.catchflow.schemas.Rejection;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags on how files are read, and the reading itself. */
public final class FileOptions {
  /** How many rejected lines are printed by a command that also keeps them. */
  public static final int SOME_PROBLEMS = 10;

  private enum Mark {
    POINT,
    COMMA
  }

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "Of files without a byte-order mark. Default: UTF-8, else windows-1252.")
  private @Nullable Charset encoding;

  @Option(
      names = "--decimal-mark",
      paramLabel = "point|comma",
      description = "For a file whose numbers do not show which it uses.")
  private @Nullable Mark mark;

  @Option(
      names = "--sum-rows",
      description =
          "Add up the rows for one landing (by gear, say), equal ones too, instead of rejecting"
              + " them.")
  private boolean sumRows;

  @Option(
      names = "--unit",
      paramLabel = "t|kg|lb|kt",
      description =
          "Of plain tables that state no unit, or one such as tons that has several meanings.")
  private @Nullable String unit;

  @Option(
      names = "--holds",
      paramLabel = "[NAME=]WHAT",
      description =
          "What a plain table's figures are: landings, discards, effort, index, biomass or cv. NAME"
              + " is a file's or a sheet's, and may have a *.")
  private List<String> holds = new ArrayList<>();

  @Option(
      names = "--mapping",
      paramLabel = "FILE",
      description =
          "A TOML file that names other headings, and makes stocks of species, areas and"
              + " reporters.")
  private @Nullable Path mapping;

  @Option(
      names = "--columns-are",
      paramLabel = "stocks|parts|reporters",
      description =
          "What a wide table's columns are. Parts, such as fleets or ages, are added up to one"
              + " stock.")
  private @Nullable Arrangement columnsAre;

  @Option(
      names = "--stock-id",
      paramLabel = "ID",
      description = "The stock of tables in which no column names one. Default: the file's name.")
  private @Nullable String stockId;

  @Option(
      names = "--ignore-column",
      paramLabel = "HEADING",
      description = "Leaves a column unread. It may be given several times.")
  private List<String> ignored = new ArrayList<>();

  @Option(
      names = "--keep-totals",
      description =
          "Read a row or column that looks like the sum of the others as a catch of its own.")
  private boolean keepTotals;

  @Option(
      names = "--fill-down",
      description =
          "Empty cells at the start of a row repeat the row above, as under a merged cell.")
  private boolean fillDown;

  public boolean anyGiven() {
    return encoding != null || mark != null || anyForCatch();
  }

  /** Whether a flag is given that only tables of catch have a use for. */
  public boolean anyForCatch() {
    return sumRows
        || unit != null
        || !holds.isEmpty()
        || mapping != null
        || !choices().equals(Choices.NONE);
  }

  private Choices choices() {
    if (stockId != null && stockId.isBlank()) {
      throw new UsageException("--stock-id must not be empty");
    }
    return new Choices(columnsAre, stockId, ignored, keepTotals, fillDown);
  }

  /** Reads the paths, and says what each file was taken for and up to so many problems. */
  public InputFiles read(List<Path> paths, Console console, int maxProblems) throws IOException {
    InputFiles files = readTables(paths, console, maxProblems);
    files
        .spatial()
        .forEach(file -> console.say(file.path() + ": skipped, as this command reads only tables"));
    if (files.isEmpty()) {
      throw nothingKnownIn(paths);
    }
    return files;
  }

  static UsageException nothingKnownIn(List<Path> paths) {
    return new UsageException("no file of a known kind is in " + paths);
  }

  /** As {@link #read}, for a command that goes on to read grids and boundaries. */
  InputFiles readTables(List<Path> paths, Console console, int maxProblems) throws IOException {
    for (Path path : paths) {
      if (!Files.isReadable(path)) {
        throw new UsageException(
            path + (Files.exists(path) ? " cannot be read" : " does not exist"));
      }
    }
    InputFiles files = InputFiles.read(paths, options());
    files.notices().forEach(console::say);
    List<Rejection> problems = files.rejections();
    problems.stream().limit(maxProblems).map(InputFiles::describe).forEach(console::say);
    if (problems.size() > maxProblems) {
      console.say(
          "... and " + (problems.size() - maxProblems) + " more; 'catchflow check' lists all");
    }

    return files;
  }

  public ReadOptions options() {
    DecimalMark decimalMark = mark == null ? null : DecimalMark.valueOf(mark.name());
    if (unit != null && !MassUnit.isKnown(unit)) {
      throw new UsageException("--unit must be t, kg, lb or kt");
    }
    return new ReadOptions(
        encoding,
        decimalMark,
        sumRows,
        unit,
        holdings(),
        mapping == null ? Mapping.NONE : readMapping(mapping),
        choices());
  }

  private Map<String, Holding> holdings() {
    Map<String, Holding> holdings = new LinkedHashMap<>();
    for (String given : holds) {
      int at = given.lastIndexOf('=');
      Holding holding =
          Arrays.stream(Holding.values())
              .filter(known -> known.name().equalsIgnoreCase(given.substring(at + 1)))
              .findFirst()
              .orElseThrow(
                  () ->
                      new UsageException(
                          "--holds must end in landings, discards, effort, index, biomass or cv"));
      if (holdings.put(at < 0 ? "*" : given.substring(0, at), holding) != null) {
        throw new UsageException("--holds is given twice for the same tables");
      }
    }
    return holdings;
  }

  private static Mapping readMapping(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return MappingFile.parse(in.readNBytes(Limits.MAPPING_BYTES + 1));
    } catch (IOException e) {
      throw new UsageException("--mapping " + file + " is not a file that can be read");
    } catch (BadInput e) {
      throw new UsageException(file + ": " + e.getMessage());
    }
  }

  public static int exitStatus(InputFiles files) {
    return files.rejections().isEmpty() ? ExitStatus.SUCCESS : ExitStatus.REJECTED_INPUT;
  }
}
