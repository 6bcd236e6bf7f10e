package io.catchflow.benchmarks.pipeline;

import io.catchflow.readers.files.InputFiles;
import io.catchflow.readers.files.ReadOptions;
import io.catchflow.schemas.Landing;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** The landings that a benchmark is given. */
final class Landings {
  private Landings() {}

  static List<Landing> in(Path path) throws IOException {
    List<Landing> landings =
        InputFiles.read(List.of(path), ReadOptions.DEFAULT).tables().stream()
            .flatMap(table -> table.records().stream())
            .filter(Landing.class::isInstance)
            .map(Landing.class::cast)
            .toList();
    if (landings.isEmpty()) {
      throw new IOException(path + " holds no landings");
    }
    return landings;
  }
}
