package io.catchflow.app.learning;

import io.catchflow.app.console.Console;
import io.catchflow.app.console.ExitStatus;
import io.catchflow.app.input.FileOptions;
import io.catchflow.models.ensemble.Truth;
import io.catchflow.processors.kinds.InputKind;
import io.catchflow.processors.kinds.InputKinds;
import io.catchflow.processors.kinds.StudyKind;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.processors.refusal.UsageException;
import io.catchflow.processors.series.Snapshot;
import io.catchflow.readers.files.InputFiles;
import io.catchflow.readers.files.NamedFile;
import io.catchflow.schemas.Recipe;
import io.catchflow.schemas.internal.StockInput;
import io.catchflow.schemas.internal.StudyRow;
import io.catchflow.studies.learning.Factors;
import io.catchflow.studies.learning.Grouping;
import io.catchflow.studies.learning.KnownStock;
import io.catchflow.studies.learning.Truths;
import io.catchflow.studies.simulation.Simulation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The files of stocks of known status that {@code train} and {@code evaluate} take. */
public final class AssessedInput {
  private static final int MAX_PROBLEMS = 20;
  private static final int MAX_NAMED = 5;

  @Parameters(
      arity = "1..*",
      paramLabel = "PATH",
      description = "CSV files of landings, profiles and species, or folders of them.")
  private List<Path> paths = new ArrayList<>();

  @Option(
      names = "--truth",
      required = true,
      paramLabel = "FILE",
      description =
          "True statuses: stock,year with bbmsy, ffmsy or class; or stock,msy. Required; may be"
              + " repeated.")
  private List<Path> truthFiles = new ArrayList<>();

  @Option(
      names = "--factors",
      paramLabel = "a,b",
      split = ",",
      description = "The columns of stocks.csv that make a scenario. Default: those of simulate.")
  private List<String> factorColumns = new ArrayList<>();

  @Mixin private FileOptions fileOptions;

  private boolean anyRejected;

  public boolean namesFactors() {
    return !factorColumns.isEmpty();
  }

  /** Refuses an output that is one of the files that were read. */
  public void requireNotInput(Path output, List<Path> otherInputs) throws IOException {
    for (Path input : Stream.of(paths, truthFiles, otherInputs).flatMap(List::stream).toList()) {
      // Within a folder of input, only a table counts: a model may be kept beside its data.
      boolean table =
          Files.isDirectory(input) && String.valueOf(output.getFileName()).endsWith(".csv");
      Path read = table ? input.resolve(output.getFileName()) : input;
      if (Files.exists(output) && Files.exists(read) && Files.isSameFile(read, output)) {
        throw new UsageException("--out would write over the input " + read);
      }
    }
  }

  public int exitStatus() {
    return anyRejected ? ExitStatus.REJECTED_INPUT : ExitStatus.SUCCESS;
  }

  /** The stocks that have a true status in a year with landings, in the order of their ids. */
  public List<KnownStock> read(Grouping grouping, Recipe recipe, Console console)
      throws IOException {
    Map<String, Truth> truths = truths(console);
    InputFiles files = fileOptions.read(paths, console, MAX_PROBLEMS);
    anyRejected |= !files.rejections().isEmpty();
    Map<String, StockInput> inputs = Snapshot.of(files.tables(), Instant.now());
    List<KnownStock> stocks = new ArrayList<>();
    List<String> ungrouped = new ArrayList<>();
    Set<String> unmatched = new TreeSet<>(truths.keySet());
    inputs.forEach(
        (id, input) -> {
          String group = grouping.of(id, input);
          // No species or area starts with a tab.
          KnownStock.of(
                  id,
                  input,
                  truths.getOrDefault(id, Truth.of(new TreeMap<>())),
                  group == null ? "\t" + id : group,
                  recipe)
              .ifPresent(
                  stock -> {
                    stocks.add(stock);
                    unmatched.remove(id);
                    if (group == null) {
                      ungrouped.add(id);
                    }
                  });
        });
    if (stocks.isEmpty()) {
      throw new UsageException(
          truthNames()
              + ": no stock has a true status in a year with landings; check that the ids match");
    }
    list(console, "Left out, with no landings in a year of true status", unmatched);
    list(
        console,
        "Left out, with no true status",
        inputs.keySet().stream().filter(id -> !truths.containsKey(id)).toList());
    list(console, "Each a group of its own, with no " + grouping.word(), ungrouped);
    return stocks;
  }

  public static void list(Console console, String what, Collection<String> stocks) {
    if (!stocks.isEmpty()) {
      String names =
          stocks.stream().limit(MAX_NAMED).map(BadInput::quote).collect(Collectors.joining(", "));
      console.say(
          "%s: %s (%s%s)"
              .formatted(what, stocks.size(), names, stocks.size() > MAX_NAMED ? ", ..." : ""));
    }
  }

  /** The design factors of the stocks; none, unless {@code stocks.csv} has their columns. */
  public Factors factors(Console console) throws IOException {
    List<String> columns =
        factorColumns.isEmpty()
            ? Factors.SIMULATED
            : factorColumns.stream().map(String::strip).distinct().toList();
    List<StudyRow> rows =
        ifBeside(Simulation.STOCKS, new StudyKind("design factors", columns, List.of()), console);
    Factors factors = new Factors(columns, rows);
    for (String column : factorColumns) {
      if (!factors.names().contains(column.strip())) {
        throw new UsageException(
            "--factors: no %s beside the input has a column %s that differs between stocks"
                .formatted(Simulation.STOCKS, BadInput.quote(column)));
      }
    }
    return factors;
  }

  /** The first table of this name and kind in the folders of the input and the truth, if any. */
  public List<StudyRow> ifBeside(String name, StudyKind kind, Console console) throws IOException {
    for (Path file :
        Stream.concat(paths.stream(), truthFiles.stream())
            .map(path -> Files.isDirectory(path) ? path.resolve(name) : path.resolveSibling(name))
            .distinct()
            .filter(path -> Files.isRegularFile(path) && Files.isReadable(path))
            .toList()) {
      InputFiles read = InputFiles.read(file, kind, fileOptions.options());
      if (!read.tables().isEmpty()) {
        return rows(read, kind, console);
      }
    }
    return List.of();
  }

  /** The sound rows of a file that a flag names. */
  public <T extends SpecificRecord> List<T> table(Path file, InputKind<T> kind, Console console)
      throws IOException {
    return rows(
        InputFiles.read(NamedFile.readable(file), kind, fileOptions.options()), kind, console);
  }

  private <T extends SpecificRecord> List<T> rows(
      InputFiles file, InputKind<T> kind, Console console) {
    file.notices().forEach(console::say);
    int bad = file.rejections().size();
    file.rejections().stream().limit(MAX_PROBLEMS).map(InputFiles::describe).forEach(console::say);
    if (bad > MAX_PROBLEMS) {
      console.say("... and " + (bad - MAX_PROBLEMS) + " more");
    }
    anyRejected |= bad > 0;
    return file.records(kind);
  }

  private Map<String, Truth> truths(Console console) throws IOException {
    List<StudyRow> rows = new ArrayList<>();
    for (Path file : truthFiles.stream().distinct().toList()) {
      rows.addAll(table(file, InputKinds.truth(), console));
    }
    Map<String, Truth> truths = Truths.byStock(rows);
    if (truths.isEmpty()) {
      throw new UsageException(
          "--truth " + truthNames() + " holds no true status: no B/Bmsy or class");
    }
    return truths;
  }

  private String truthNames() {
    return truthFiles.stream().map(Path::toString).collect(Collectors.joining(", "));
  }
}
