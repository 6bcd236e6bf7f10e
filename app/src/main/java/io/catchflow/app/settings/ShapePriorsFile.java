package io.catchflow.app.settings;

import io.catchflow.models.catalogue.MethodCatalogue;
import io.catchflow.models.production.ShapePriors;
import io.catchflow.models.status.StatusMethod;
import io.catchflow.processors.kinds.InputKinds;
import io.catchflow.processors.refusal.UsageException;
import io.catchflow.readers.files.NamedFile;
import io.catchflow.readers.files.ReadOptions;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Opens the file of shape priors that a user names. */
public final class ShapePriorsFile {
  /** A thousand times the usual size, so that a wrong file is not read whole. */
  private static final long MAX_BYTES = 5_000_000;

  private ShapePriorsFile() {}

  /** The options that carry the file's priors to the fits. Any bad line is an error. */
  static Map<String, Double> read(Path file, boolean useLength) {
    try {
      if (Files.size(NamedFile.readable(file)) > MAX_BYTES) {
        throw new UsageException(file + ": too large to be a table of shape priors");
      }
      Map<String, Double> options = new HashMap<>();
      WholeTable.read(file, InputKinds.shapePriors(), ReadOptions.DEFAULT)
          .rows()
          .forEach(row -> options.putAll(row.getCells()));
      return ShapePriors.chosen(options, useLength);
    } catch (IllegalArgumentException e) {
      throw new UsageException(file + ": " + e.getMessage());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Refuses the flag if none of the methods would be changed by it. */
  public static void requireUseFor(List<StatusMethod> methods) {
    if (methods.stream().noneMatch(MethodCatalogue::usesShapePriors)) {
      throw new UsageException(
          "--shape-priors is for ensemble, bayes-pella and process-error, and none is among the"
              + " methods");
    }
  }
}
