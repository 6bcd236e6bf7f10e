package io.catchflow.app.surface;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** What a script can rely on in the files that a command wrote. */
final class FileSurface {
  private FileSurface() {}

  /** Each file, and each column with its place, so that a new column can only come last. */
  static List<String> of(String command, Path folder) throws IOException {
    List<String> lines = new ArrayList<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        String name = command + " " + file.getFileName();
        lines.add(name);
        if (name.endsWith(".csv")) {
          String[] header = Files.readAllLines(file).get(0).split(",", -1);
          for (int i = 0; i < header.length; i++) {
            lines.add("%s %02d %s".formatted(name, i + 1, header[i]));
          }
        }
      }
    }
    return lines;
  }
}
