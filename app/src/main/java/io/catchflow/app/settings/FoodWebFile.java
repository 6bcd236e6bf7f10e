package io.catchflow.app.settings;

import io.catchflow.processors.ecosystem.WebRows;
import io.catchflow.processors.kinds.InputKind;
import io.catchflow.processors.kinds.InputKinds;
import io.catchflow.processors.refusal.UsageException;
import io.catchflow.readers.files.ReadOptions;
import io.catchflow.schemas.FoodWebRow;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;

/** Opens the food web file that a user names. */
public final class FoodWebFile {
  /** The rows travel in every request to the ecosystem stage, so they must stay small. */
  private static final int MAX_BYTES = 50_000;

  private FoodWebFile() {}

  /** As a setting names it. The flags on how files are read are then for the input alone. */
  static List<FoodWebRow> read(Path file) {
    try {
      return read(file, ReadOptions.DEFAULT);
    } catch (UsageException e) {
      String message = String.valueOf(e.getMessage());
      throw message.contains("--encoding") || message.contains("--decimal-mark")
          ? new UsageException(
              message + ", to 'catchflow food-web --check', which rewrites the file")
          : e;
    }
  }

  /** The rows, in an order that the file's own does not decide. */
  public static List<FoodWebRow> read(Path file, ReadOptions options) {
    InputKind<FoodWebRow> kind = InputKinds.foodWeb();
    try {
      WholeTable<FoodWebRow> table = WholeTable.read(file, kind, options);
      if (Files.size(file) > MAX_BYTES) {
        throw new IllegalArgumentException("it is over " + MAX_BYTES + " bytes");
      }
      // A misspelt heading would leave the shipped value in force, and nobody the wiser.
      if (table.notice().contains("ignored the columns")) {
        throw new UsageException(
            table.notice() + "; a food web has only " + String.join(", ", kind.columns()));
      }
      WebRows.webs(table.rows());
      return table.rows().stream().sorted(Comparator.comparing(kind::identity)).toList();
    } catch (IllegalArgumentException e) {
      throw new UsageException(file + ": not a usable food web: " + e.getMessage());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
