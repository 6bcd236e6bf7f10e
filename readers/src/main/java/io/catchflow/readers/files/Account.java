package io.catchflow.readers.files;

import io.catchflow.readers.sheets.Place;
import java.nio.file.Path;
import java.util.List;

/**
 * What a file, or a sheet or member of it, was taken for, and what became of its rows.
 *
 * @param file the file on disk
 * @param lines that in words, of which all but the first are indented
 */
public record Account(Path file, int used, int skipped, int rejected, List<String> lines) {
  /** For something of which no row was read. */
  static Account passed(Place place, String reason) {
    return new Account(place.file(), 0, 0, 0, List.of(place.source() + ": skipped, as " + reason));
  }
}
