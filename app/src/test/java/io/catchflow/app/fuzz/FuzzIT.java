package io.catchflow.app.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Brief and seeded. {@code docs/development.md} has the command for a longer run. */
class FuzzIT {
  @TempDir Path scratch;

  @Test
  void damagedInputIsReadOrRefusedWithAReason() throws Exception {
    SmallHeap.run(
        FuzzIT.class,
        scratch.toString(),
        System.getProperty("fuzz.only", ".*"),
        System.getProperty("fuzz.times", "1"),
        System.getProperty("fuzz.seed", "1"));
  }

  /**
   * Takes a scratch folder, a pattern for the targets' names, a multiple of the brief run, and a
   * seed.
   */
  public static void main(String[] args) throws Exception {
    List<Target> all = Targets.all();
    List<Target> targets = all.stream().filter(target -> target.name().matches(args[1])).toList();
    assertThat(targets).as("those of %s that match %s", all, args[1]).isNotEmpty();
    boolean found = false;
    for (Target target : targets) {
      Fuzzer fuzzer = new Fuzzer(target, Path.of(args[0]), Path.of("target/fuzz"));
      int tried = target.quickInputs() * Integer.parseInt(args[2]);
      fuzzer.run(Long.parseLong(args[3]), tried);
      System.out.printf("%s: %s inputs, %s outcomes%n", target, tried, fuzzer.outcomes().size());
      fuzzer.findings().forEach((fault, file) -> System.out.printf("  %s: %s%n", file, fault));
      found |= !fuzzer.findings().isEmpty();
      assertThat(fuzzer.outcomes()).as("readings and refusals").hasSizeGreaterThan(2);
    }
    System.exit(found ? 1 : 0);
  }

  private Map<String, Path> findings(byte[] seed, Target.Parser parser) throws Exception {
    Path file = Files.write(Files.createDirectory(scratch.resolve("seed")).resolve("n"), seed);
    Fuzzer fuzzer = new Fuzzer(new Target("careless", 0, parser, file), scratch, scratch);
    fuzzer.run(1, 50);
    return fuzzer.findings();
  }

  private static List<String> careless(byte[] number) {
    return Integer.parseInt(new String(number, UTF_8)) > 0 ? List.of() : List.of("too small");
  }

  @Test
  void theFuzzerKeepsTheInputOnWhichAParserThrows() throws Exception {
    Map<String, Path> findings =
        findings("1".getBytes(UTF_8), file -> careless(Files.readAllBytes(file)));

    assertThat(findings.keySet()).anyMatch(fault -> fault.contains("NumberFormat"));
    assertThat(findings.values()).allMatch(Files::isRegularFile);
  }

  @Test
  void damageReachesTheParserInsideAZip() throws Exception {
    Target.Parser zipped =
        file -> {
          byte[] entry = Zip.entries(Files.readAllBytes(file)).get("n");
          return entry == null ? List.of("no zip") : careless(entry);
        };

    assertThat(findings(Zip.of(Map.of("n", "1".getBytes(UTF_8))), zipped).keySet())
        .anyMatch(fault -> fault.contains("NumberFormat"));
  }

  @Test
  void aSeedThatIsRefusedAndAReasonThatNamesAnExceptionAreFindings() throws Exception {
    Target.Parser parser =
        file ->
            List.of(
                Files.size(file) == 1 ? "too short" : "failed with java.lang.NullPointerException");

    Set<String> faults = findings("1".getBytes(UTF_8), parser).keySet();

    assertThat(faults).anyMatch(fault -> fault.startsWith("a seed is refused: too short"));
    assertThat(faults).anyMatch(fault -> fault.contains("NullPointerException"));
  }
}
