package io.catchflow.app.settings;

import io.catchflow.models.StatusMethods;
import io.catchflow.models.production.ShapePriors;
import io.catchflow.models.status.StatusMethod;
import io.catchflow.processors.cleaning.ShapeTermKind;
import io.catchflow.processors.files.InputFiles;
import io.catchflow.processors.files.ReadOptions;
import io.catchflow.schemas.Rejection;
import io.catchflow.schemas.internal.NumberRow;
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
    if (!Files.isReadable(file) || Files.isDirectory(file)) {
      throw new UsageException("the shape priors " + file + " are not a file that can be read");
    }
    InputFiles read;
    try {
      if (Files.size(file) > MAX_BYTES) {
        throw new UsageException(file + ": too large to be a table of shape priors");
      }
      read = InputFiles.read(file, new ShapeTermKind(), ReadOptions.DEFAULT);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    if (!read.rejections().isEmpty()) {
      Rejection first = read.rejections().get(0);
      throw new UsageException("%s:%s: %s".formatted(file, first.getLine(), first.getReason()));
    }
    Map<String, Double> options = new HashMap<>();
    read.tables().get(0).records().forEach(row -> options.putAll(((NumberRow) row).getCells()));
    try {
      return ShapePriors.chosen(options, useLength);
    } catch (IllegalArgumentException e) {
      throw new UsageException(file + ": " + e.getMessage());
    }
  }

  /** Refuses the flag if none of the methods would be changed by it. */
  public static void requireUseFor(List<StatusMethod> methods) {
    if (methods.stream().noneMatch(StatusMethods::usesShapePriors)) {
      throw new UsageException(
          "--shape-priors is for ensemble, bayes-pella and process-error, and none is among the"
              + " methods");
    }
  }
}
