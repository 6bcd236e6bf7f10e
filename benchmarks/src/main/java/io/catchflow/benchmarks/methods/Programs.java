package io.catchflow.benchmarks.methods;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Path;
import java.util.Arrays;

/** Runs the baselines and checks that are other programs. Their errors go to standard error. */
final class Programs {
  private Programs() {}

  /** How a program ended, and what it printed. */
  record Ended(int status, String output) {}

  static Ended run(Path folder, Object... command) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(Arrays.stream(command).map(String::valueOf).toList())
            .directory(folder.toFile())
            .redirectError(Redirect.INHERIT)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
    return new Ended(process.waitFor(), output);
  }

  /** What a program printed, which must succeed. */
  static String output(Path folder, Object... command) throws IOException, InterruptedException {
    Ended ended = run(folder, command);
    if (ended.status() != 0) {
      throw new IOException(Arrays.toString(command) + " ended with status " + ended.status());
    }
    return ended.output();
  }
}
