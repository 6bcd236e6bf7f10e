package io.catchflow.app.settings;

import io.catchflow.models.StatusMethods;
import io.catchflow.models.ensemble.BadModelException;
import io.catchflow.models.ensemble.StatusModel;
import io.catchflow.models.status.StatusMethod;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Opens the model file that a user names. */
public final class ModelFile {
  /** A thousand times the shipped model, so that a wrong file is not read whole. */
  private static final int MAX_BYTES = 20_000_000;

  private ModelFile() {}

  static StatusModel read(Path file) {
    try {
      return StatusModel.parse(text(file, "the model"));
    } catch (BadModelException e) {
      throw new UsageException(file + ": not a usable model: " + e.getMessage());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * The start of a file of lines that a user may have edited.
   *
   * @param what how a complaint names the file
   */
  public static String text(Path file, String what) throws IOException {
    if (!Files.isReadable(file) || Files.isDirectory(file)) {
      throw new UsageException(what + " " + file + " is not a file that can be read");
    }
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(MAX_BYTES);
      // Windows PowerShell saves text as UTF-16, with this mark in one order or the other.
      boolean wide = bytes.length > 1 && (bytes[0] & bytes[1] & 0xff) == 0xfe;
      return new String(bytes, wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
    }
  }

  /** Refuses a flag about the model if none of the methods would be changed by it. */
  public static void requireUseFor(List<StatusMethod> methods, String flag) {
    if (methods.stream().noneMatch(StatusMethods::usesModel)) {
      throw new UsageException(
          flag + " is for ensemble and mprm, and neither is among the methods");
    }
  }
}
