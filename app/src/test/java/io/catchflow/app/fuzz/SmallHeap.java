package io.catchflow.app.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A process of its own, in which an allocation by a size that the input states would fail. */
final class SmallHeap {
  private SmallHeap() {}

  /** Runs a class's {@code main}, passes on what it prints, and fails unless it ends well. */
  static void run(Class<?> main, String... args) throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx128m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-Dorg.slf4j.simpleLogger.defaultLogLevel=off",
                "-cp",
                System.getProperty("java.class.path"),
                main.getName()));
    command.addAll(List.of(args));
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    try {
      process.inputReader(StandardCharsets.UTF_8).lines().forEach(System.out::println);
      assertThat(process.waitFor()).as("the exit status; the reasons are printed above").isZero();
    } finally {
      process.destroyForcibly();
    }
  }
}
