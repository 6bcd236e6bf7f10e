package io.catchflow.readers.files;

import io.catchflow.processors.refusal.UsageException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** A file that a flag or a setting names. */
public final class NamedFile {
  /** A thousand times the shipped model, so that a wrong file is not read whole. */
  private static final int MAX_BYTES = 20_000_000;

  private NamedFile() {}

  /** Returns the file, or throws {@link UsageException} if it is absent, locked or a folder. */
  public static Path readable(Path file) {
    return readable(file, "");
  }

  private static Path readable(Path file, String prefix) {
    if (!Files.isReadable(file) || Files.isDirectory(file)) {
      throw new UsageException(prefix + file + " is not a file that can be read");
    }
    return file;
  }

  /**
   * The start of a file of lines that a user may have edited.
   *
   * @param what how a complaint names the file
   */
  public static String text(Path file, String what) throws IOException {
    try (InputStream in = Files.newInputStream(readable(file, what + " "))) {
      byte[] bytes = in.readNBytes(MAX_BYTES);
      // Windows PowerShell saves text as UTF-16, with this mark in one order or the other.
      boolean wide = bytes.length > 1 && (bytes[0] & bytes[1] & 0xff) == 0xfe;
      return new String(bytes, wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
    }
  }
}
