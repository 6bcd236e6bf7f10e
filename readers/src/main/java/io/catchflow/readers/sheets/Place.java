package io.catchflow.readers.sheets;

import java.nio.file.Path;

/**
 * Where a sheet is.
 *
 * @param file the file on disk, as the user gave it
 * @param path that, then {@code !} and the name of each member of an archive on the way
 * @param tab the name of a workbook's sheet; empty for any other
 */
public record Place(Path file, String path, String tab) {
  public static Place of(Path file) {
    return new Place(file, file.toString(), "");
  }

  Place member(String name) {
    return new Place(file, path + "!" + name, "");
  }

  Place sheet(String name) {
    return new Place(file, path, name);
  }

  /** What messages call it. */
  public String source() {
    return tab.isEmpty() ? path : path + "!" + tab;
  }

  /** The name of the innermost file. */
  public String name() {
    return path.substring(folder().length());
  }

  /** The folder or archive that holds that file. */
  public String folder() {
    int member = path.length() > file.toString().length() ? path.lastIndexOf('!') : -1;
    return path.substring(0, Math.max(member, path.replace('\\', '/').lastIndexOf('/')) + 1);
  }

  /** The name without its extensions. */
  public String stem() {
    return name().replaceFirst("(?i)(\\.(csv|tsv|tab|txt|xlsx|xlsm|jsonl?|ndjson|gz))+$", "");
  }

  /** Whether this is all that the file holds. */
  public boolean isWholeFile() {
    return source().equals(file.toString());
  }
}
