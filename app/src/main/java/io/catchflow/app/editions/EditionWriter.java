package io.catchflow.app.editions;

import io.catchflow.app.changes.Changes;
import io.catchflow.app.changes.EarlierExport;
import io.catchflow.app.changes.ShareChanges;
import io.catchflow.app.export.Export;
import io.catchflow.app.export.FileJob;
import io.catchflow.app.pages.Report;
import io.catchflow.readers.editions.Edition;
import io.catchflow.studies.output.OutputFolder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;

/** Writes an export, whole or not at all: its tables, its report, its input and its description. */
public final class EditionWriter {
  /** The version of this program. */
  public static final String RELEASE =
      Objects.requireNonNullElse(
          EditionWriter.class.getPackage().getImplementationVersion(), "(not packaged)");

  private final ExportFolder folder;
  private final @Nullable String name;
  private final @Nullable EarlierExport earlier;

  /**
   * Checks the folder, and writes nothing yet.
   *
   * @param inputs files and folders that must be left alone
   * @param earlier the export to count changes from
   */
  public EditionWriter(
      Path folder, List<Path> inputs, @Nullable String name, @Nullable EarlierExport earlier)
      throws IOException {
    this.folder = new ExportFolder(folder, inputs, earlier != null);
    this.name = name;
    this.earlier = earlier;
  }

  /** Opens an export to compare with, which a killed command may have left half replaced. */
  public static EarlierExport earlier(Path folder) throws IOException {
    Draft.recover(folder);
    return new EarlierExport(folder);
  }

  /** The changes since an earlier export, for a user who wants no new one. */
  public static Changes changes(EarlierExport earlier, ExportContent content) throws IOException {
    Path scratch = Files.createTempDirectory("catchflow-shares");
    try {
      Export.write(
          content.results(), new OutputFolder(scratch, List.of()), ShareChanges.SOURCES::contains);
      return content.since(earlier, scratch);
    } finally {
      Utils.delete(scratch.toFile());
    }
  }

  /**
   * Replaces the export in the folder, and returns its changes if there is an earlier one.
   *
   * @param settled whether the results are known to reflect all input
   * @param notices is told what keeps the export from being reproduced
   */
  public Optional<Changes> write(ExportContent content, boolean settled, Consumer<String> notices)
      throws IOException {
    try (Draft draft = new Draft(folder.path())) {
      Changes changes;
      try {
        changes = fill(draft, content, settled ? 0 : content.stocksBehind(), notices);
      } catch (IOException | UncheckedIOException e) {
        throw new ExportFailure(folder.path(), e);
      }
      folder.requireOwnInputs();
      draft.commit(folder.outdated());
      return Optional.ofNullable(changes);
    }
  }

  private @Nullable Changes fill(
      Draft draft, ExportContent content, int behind, Consumer<String> notices) throws IOException {
    OutputFolder out = new OutputFolder(draft.path(), List.of());
    List<FileJob> jobs = new ArrayList<>(Export.jobs(content.results(), out, table -> true));
    jobs.add(1, () -> InputsFolder.write(draft.path(), content.input()).forEach(notices));
    FileJob.runAll(jobs);
    if (content.model() != null) {
      Files.writeString(out.resolve(Edition.MODEL), content.model().text());
    } else {
      notices.accept(
          "The results rest on a model of your own, which Kafka does not hold. Give it with"
              + " --model, or inputs/ lacks it and the causes of a change are not fitted apart.");
    }
    if (behind > 0) {
      notices.accept(
          ("Stocks whose status does not yet reflect the input or settings: %s. This export will"
                  + " not reproduce; export again once the pipeline has caught up.")
              .formatted(behind));
    }
    Changes changes = earlier == null ? null : content.since(earlier, draft.path());
    if (changes != null) {
      out.csv(Changes.FILE, Changes.COLUMNS, changes::rows);
      out.csv(Changes.INPUTS_FILE, Changes.INPUTS_COLUMNS, changes::inputRows);
      out.csv(ShareChanges.FILE, ShareChanges.COLUMNS, changes.shares()::rows);
    }
    out.write(Report.FILE, to -> Report.write(content.results(), name, changes, to));
    SortedMap<String, String> hashes = new TreeMap<>();
    for (String file : draft.files()) {
      hashes.put(file, Edition.hash(out.resolve(file)));
    }
    Edition edition =
        new Edition(
            name,
            RELEASE,
            Instant.now().truncatedTo(ChronoUnit.SECONDS),
            changes == null ? null : changes.since(),
            behind,
            content.input().settings(),
            hashes);
    out.text(Edition.FILE, edition.text());
    return changes;
  }
}
