package io.catchflow.app.editions;

import io.catchflow.app.export.Export;
import io.catchflow.app.settings.ModelFile;
import io.catchflow.models.ensemble.StatusModel;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.processors.refusal.UsageException;
import io.catchflow.readers.editions.DecidingSettings;
import io.catchflow.readers.editions.Edition;
import io.catchflow.routes.results.Results;
import io.catchflow.studies.output.OutputFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;

/** Checks an export against its own description, and against its tables worked out again. */
public final class Reproduction {
  /** It lists the lines that are no input, so no input gives it. */
  private static final String REJECTED = "rejected.csv";

  private static final int MAX_LISTED = 5;

  private final Path folder;
  private final Edition edition;
  private final List<String> altered = new ArrayList<>();

  /**
   * Opens an export, and checks each of its files against its hash.
   *
   * @throws UsageException if the folder is no export that holds its input
   */
  public Reproduction(Path folder) throws IOException {
    this.folder = folder;
    if (!Files.isDirectory(folder)) {
      throw new UsageException(folder + " is not a folder");
    }
    Draft.recover(folder);
    edition =
        Edition.in(folder)
            .orElseThrow(
                () ->
                    new UsageException(
                        "%s has no %s, so it is no export that holds its input and settings"
                            .formatted(folder, Edition.FILE)));
    for (String path : edition.files().keySet()) {
      if (!edition.isIntact(folder, path)) {
        boolean there = Files.exists(folder.resolve(path));
        altered.add(path + (there ? " was changed" : " was removed"));
      }
    }
    if (Files.isDirectory(folder.resolve(Edition.INPUTS))) {
      try (Stream<Path> files = Files.list(folder.resolve(Edition.INPUTS))) {
        files
            .map(file -> Edition.INPUTS + "/" + file.getFileName())
            .filter(path -> !edition.files().containsKey(path) && !path.contains("/."))
            .sorted()
            .forEach(path -> altered.add(path + " was added"));
      }
    }
  }

  public Edition edition() {
    return edition;
  }

  /**
   * The model that the export was made with.
   *
   * @param given the file that the user names for it
   * @throws UsageException if it is not at hand
   */
  public StatusModel model(@Nullable Path given) throws IOException {
    String wanted = edition.settings().stocks().getModel();
    StatusModel model = StatusModel.shipped();
    if (given != null) {
      model = ModelFile.read(given);
    } else if (edition.isIntact(folder, Edition.MODEL) && !model.hash().equals(wanted)) {
      model = ModelFile.read(folder.resolve(Edition.MODEL));
    }
    if (!wanted.isEmpty() && !model.hash().equals(wanted)) {
      throw new UsageException(
          "%s was made with the model %s, which %s; give that file with --model"
              .formatted(
                  folder,
                  BadInput.quote(wanted),
                  given == null ? "it does not hold" : given + " is not"));
    }
    return model;
  }

  /**
   * A notice, if a run is given an export that was made with other settings.
   *
   * @param path any of the run's inputs
   */
  public static Optional<String> otherSettings(Path path, DecidingSettings used)
      throws IOException {
    if (!Files.isDirectory(path.resolve(Edition.INPUTS))) {
      return Optional.empty();
    }
    return Edition.in(path)
        .map(edition -> edition.settings().withVersionsOf(used).differences(used))
        .filter(differences -> !differences.isEmpty())
        .map(
            differences ->
                "%s was made with other settings: %s. 'catchflow reproduce' uses its own."
                    .formatted(path, listed(differences)));
  }

  /** The tables that follow from the input. */
  public static List<String> tables() {
    return Export.names().stream().filter(name -> !name.equals(REJECTED)).toList();
  }

  /**
   * What differs and why; nothing if the export is as it was written and every table is the same.
   *
   * @param again the results as they work out now
   * @param used the settings and versions with which they do
   */
  public List<String> differences(Results again, DecidingSettings used) throws IOException {
    List<String> lines = new ArrayList<>();
    Path scratch = Files.createTempDirectory("catchflow-tables");
    try {
      Export.write(again, new OutputFolder(scratch, List.of()), tables()::contains);
      for (String name : tables()) {
        if (!Files.isRegularFile(folder.resolve(name))) {
          lines.add(name + ": it is not in the export");
        } else if (Files.mismatch(folder.resolve(name), scratch.resolve(name)) >= 0) {
          lines.addAll(TableDifference.describe(name, folder.resolve(name), scratch.resolve(name)));
        }
      }
    } finally {
      Utils.delete(scratch.toFile());
    }
    if (lines.isEmpty()) {
      return altered.stream()
          .map(file -> "Every table works out the same, but " + file + " after the export.")
          .toList();
    }
    reasons(used, again.rejected().size()).forEach(reason -> lines.add("Why: " + reason));
    return lines;
  }

  private List<String> reasons(DecidingSettings used, int rejected) {
    List<String> reasons = new ArrayList<>();
    altered.forEach(file -> reasons.add(file + " after the export was written."));
    if (!edition.release().equals(EditionWriter.RELEASE)) {
      reasons.add(
          "release %s wrote the export, and this is %s."
              .formatted(BadInput.quote(edition.release()), EditionWriter.RELEASE));
    }
    List<String> versions = edition.settings().differences(used);
    if (!versions.isEmpty()) {
      reasons.add("methods have changed since: " + listed(versions) + ".");
    }
    if (rejected > 0) {
      reasons.add("records of inputs/ that are now rejected: " + rejected + ".");
    }
    if (edition.stocksBehind() > 0) {
      reasons.add(
          "it was taken while the pipeline was behind its input, for this many stocks: %s."
              .formatted(edition.stocksBehind()));
    }
    if (reasons.isEmpty()) {
      reasons.add(
          "every file has its hash, and the methods are the same. Either edition.json was edited,"
              + " or the export was taken before the pipeline had caught up.");
    }
    return reasons;
  }

  private static String listed(List<String> items) {
    String first = items.stream().limit(MAX_LISTED).collect(Collectors.joining(", "));
    return items.size() > MAX_LISTED
        ? first + " and " + (items.size() - MAX_LISTED) + " more"
        : first;
  }
}
