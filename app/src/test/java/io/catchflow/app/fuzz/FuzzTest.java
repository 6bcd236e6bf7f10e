package io.catchflow.app.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Brief and seeded. {@code docs/limits.md} has the command for a longer run. */
class FuzzTest {
  @TempDir Path scratch;

  /** In a process of its own, whose small heap turns a large allocation into a finding. */
  @Test
  void damagedInputIsReadOrRefusedWithAReason() throws Exception {
    Process fuzzing =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx128m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-Dorg.slf4j.simpleLogger.defaultLogLevel=off",
                "-cp",
                System.getProperty("java.class.path"),
                FuzzTest.class.getName(),
                scratch.toString(),
                System.getProperty("fuzz.only", ".*"),
                System.getProperty("fuzz.seconds", "0"),
                System.getProperty("fuzz.seed", "1"))
            .redirectErrorStream(true)
            .start();
    try {
      fuzzing.inputReader(StandardCharsets.UTF_8).lines().forEach(System.out::println);
      assertThat(fuzzing.waitFor()).as("the exit status; findings are printed above").isZero();
    } finally {
      fuzzing.destroyForcibly();
    }
  }

  /** Takes a scratch folder, a pattern for the targets' names, the seconds for each, and a seed. */
  public static void main(String[] args) throws Exception {
    List<Target> targets = Targets.all().stream().filter(t -> t.name().matches(args[1])).toList();
    assertThat(targets).as("those of %s that match %s", Targets.all(), args[1]).isNotEmpty();
    boolean found = false;
    for (Target target : targets) {
      Fuzzer fuzzer = new Fuzzer(target, Path.of(args[0]), Path.of("target/fuzz"));
      Instant end = Instant.now().plusSeconds(Long.parseLong(args[2]));
      int tried =
          fuzzer.run(
              Long.parseLong(args[3]),
              count -> count < target.quickInputs() || Instant.now().isBefore(end));
      System.out.printf("%s: %s inputs, %s outcomes%n", target, tried, fuzzer.outcomes().size());
      fuzzer.findings().forEach((fault, file) -> System.out.printf("  %s: %s%n", file, fault));
      found |= !fuzzer.findings().isEmpty();
      assertThat(fuzzer.outcomes()).as("readings and refusals").contains("").hasSizeGreaterThan(2);
    }
    System.exit(found ? 1 : 0);
  }

  @Test
  void theFuzzerKeepsTheInputOnWhichAParserThrows() throws Exception {
    Target.Parser careless = file -> List.of("has " + Integer.parseInt(Files.readString(file)));
    Path seed = Files.writeString(Files.createDirectory(scratch.resolve("seed")).resolve("n"), "1");
    Fuzzer fuzzer = new Fuzzer(new Target("careless", 0, careless, seed), scratch, scratch);

    fuzzer.run(1, tried -> tried < 20);

    assertThat(fuzzer.findings().keySet()).anyMatch(fault -> fault.contains("NumberFormat"));
    assertThat(fuzzer.findings().values()).allMatch(Files::isRegularFile);
  }
}
