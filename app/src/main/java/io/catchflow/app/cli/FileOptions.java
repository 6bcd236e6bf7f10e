package io.catchflow.app.cli;

import io.catchflow.app.settings.UsageException;
import io.catchflow.processors.cleaning.DecimalMark;
import io.catchflow.processors.files.InputFiles;
import io.catchflow.processors.files.ReadOptions;
import io.catchflow.schemas.Rejection;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags on how files are read, and the reading itself. */
public final class FileOptions {
  /** How many rejected lines are printed by a command that also keeps them. */
  static final int SOME_PROBLEMS = 10;

  private enum Mark {
    POINT,
    COMMA
  }

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "Of files without a byte-order mark, such as windows-1252. Default: UTF-8.")
  private @Nullable Charset encoding;

  @Option(
      names = "--decimal-mark",
      paramLabel = "point|comma",
      description = "For a file whose numbers do not show which it uses.")
  private @Nullable Mark mark;

  @Option(
      names = "--sum-rows",
      description =
          "Add up different rows for one landing (by gear, say) instead of rejecting them.")
  private boolean sumRows;

  boolean anyGiven() {
    return encoding != null || mark != null || sumRows;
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
    problems.stream()
        .limit(maxProblems)
        .forEach(
            line -> console.say(line.getSource() + ":" + line.getLine() + ": " + line.getReason()));
    if (problems.size() > maxProblems) {
      console.say(
          "... and " + (problems.size() - maxProblems) + " more; 'catchflow check' lists all");
    }

    return files;
  }

  ReadOptions options() {
    DecimalMark decimalMark = mark == null ? null : DecimalMark.valueOf(mark.name());
    return new ReadOptions(
        Objects.requireNonNullElse(encoding, ReadOptions.DEFAULT.encoding()), decimalMark, sumRows);
  }

  static int exitStatus(InputFiles files) {
    return files.rejections().isEmpty() ? ExitStatus.SUCCESS : ExitStatus.REJECTED_INPUT;
  }
}
