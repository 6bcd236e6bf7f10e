package io.catchflow.checks.faults;

import io.catchflow.app.cli.Catchflow;
import io.catchflow.app.console.Console;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Where a run stands once it has drained.
 *
 * @param inputHashes by stock
 * @param exports the text of each exported table, by file name
 */
record RoundResult(Map<String, String> inputHashes, Map<String, String> exports) {
  /** Runs {@code catchflow export} into a folder, and reads the tables back. */
  static Map<String, String> export(String servers, Path out) throws IOException {
    PrintStream nowhere =
        new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8);
    Console console =
        new Console(
            nowhere, System.err, false, Map.of("CATCHFLOW_LOG_LIBRARIES", "off"), List.of());
    if (Catchflow.execute(console, "export", "--kafka=" + servers, "--out=" + out) != 0) {
      throw new AssertionError("the export failed");
    }
    Map<String, String> tables = new TreeMap<>();
    try (DirectoryStream<Path> files = Files.newDirectoryStream(out, "*.csv")) {
      for (Path file : files) {
        tables.put(String.valueOf(file.getFileName()), Files.readString(file));
      }
    }
    tables.computeIfPresent("rejected.csv", (name, text) -> reasons(text));
    return tables;
  }

  /** Offsets differ from run to run. Each of the script's bad records has a reason of its own. */
  private static String reasons(String rejected) {
    return rejected
        .lines()
        .map(line -> line.split(",", 3)[2])
        .distinct()
        .sorted()
        .collect(Collectors.joining("\n"));
  }
}
