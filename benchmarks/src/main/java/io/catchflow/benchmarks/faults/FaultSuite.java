package io.catchflow.benchmarks.faults;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Utils;

/** Plays the script once undisturbed, and then with a fault in each round. See .ci/faults. */
public final class FaultSuite {
  private static final int ALL_ROUNDS = 20;
  private static final List<Fault> KILLS =
      List.of(Fault.KILL, Fault.KILL_IN_COMMIT, Fault.KILL_ON_CLUSTER, Fault.KILL_IN_FIT);

  private final Path folder;
  private final Script script;
  private final Random random;

  /** After the history, and then after each round. */
  private final List<Outcome> undisturbed = new ArrayList<>();

  private int passed;

  private FaultSuite(Path folder, long seed) {
    this.folder = folder;
    script = new Script(seed);
    random = new Random(seed);
  }

  /** Takes {@code all} or faults' names with commas, and a seed. */
  public static void main(String[] args) throws IOException {
    // The clients in this process complain of every outage.
    System.setProperty("org.slf4j.simpleLogger.log.org.apache", "off");
    System.setProperty("org.slf4j.simpleLogger.log.io.catchflow", "off");
    long seed = Long.parseLong(args[1]);
    List<Fault> faults = choose(args[0], new Random(seed));
    Path folder = Files.createTempDirectory("catchflow-faults-");
    FaultSuite suite = new FaultSuite(folder, seed);
    try {
      suite.run(faults);
    } catch (AssertionError | IOException | RuntimeException e) {
      System.out.printf("FAILED with seed %s. Logs and exports are in %s%n", seed, folder);
      e.printStackTrace(System.out);
      System.out.printf("faults: %s passed, 1 failed%n", suite.passed);
      System.exit(1);
    }
    Utils.delete(folder.toFile());
    System.out.printf("faults: %s passed, 0 failed%n", suite.passed);
    System.exit(0);
  }

  private static List<Fault> choose(String names, Random random) {
    List<Fault> faults = new ArrayList<>();
    if (names.equals("all")) {
      faults.addAll(EnumSet.complementOf(EnumSet.of(Fault.SCALE_OUT)));
      while (faults.size() < ALL_ROUNDS) {
        faults.add(KILLS.get(random.nextInt(KILLS.size())));
      }
      Collections.shuffle(faults, random);
      faults.add(Fault.SCALE_OUT);
      return faults;
    }
    List<String> known = Stream.of(Fault.values()).map(Fault::label).toList();
    for (String name : names.split(",", -1)) {
      if (!known.contains(name) || (name.equals("scale-out") && faults.contains(Fault.SCALE_OUT))) {
        System.err.println(
            "Give all, or some of these (scale-out once): " + String.join(",", known));
        System.exit(2);
      }
      faults.add(Fault.values()[known.indexOf(name)]);
    }
    return faults;
  }

  private void run(List<Fault> faults) throws IOException {
    Map<Fault.Setup, List<Fault>> bySetup =
        faults.stream()
            .collect(Collectors.groupingBy(Fault::setup, TreeMap::new, Collectors.toList()));
    playUndisturbed(bySetup.values().stream().mapToInt(List::size).max().orElseThrow());
    for (Map.Entry<Fault.Setup, List<Fault>> setup : bySetup.entrySet()) {
      Path home = folder.resolve(setup.getKey().name().toLowerCase(Locale.ROOT));
      try (Rig rig = setup.getKey().start(home, script)) {
        rig.verify(undisturbed.get(0));
        for (int i = 0; i < setup.getValue().size(); i++) {
          play(rig, setup.getValue().get(i), undisturbed.get(i + 1));
        }
      }
    }
  }

  private void playUndisturbed(int rounds) throws IOException {
    try (Rig rig = Fault.Setup.EMBEDDED.start(folder.resolve("undisturbed"), script)) {
      undisturbed.add(rig.settle());
      Rig.require(
          undisturbed.get(0).inputHashes().keySet().equals(Set.copyOf(Script.STOCKS)),
          "the undisturbed run lacks stocks");
      for (int round = 1; round <= rounds; round++) {
        rig.feed().nextRound();
        // Its revisions need not each be fitted, so there is no pause between steps.
        while (rig.feed().hasStep()) {
          rig.feed().step();
        }
        Outcome outcome = rig.settle();
        Rig.require(!undisturbed.contains(outcome), "a round changed nothing, so tests nothing");
        undisturbed.add(outcome);
      }
    }
  }

  private void play(Rig rig, Fault fault, Outcome expected) throws IOException {
    long start = System.nanoTime();
    int changes = rig.changes();
    System.out.printf("%-22s", fault.label());
    rig.feed().nextRound();
    fault.strike(new Round(rig, new Random(random.nextLong()), expected));
    rig.verify(expected);
    Rig.require(rig.changes() > changes, "no class changed, so none could have been missed");
    passed++;
    System.out.printf(
        "ok: the same %s tables, %s changes of class, %s s%n",
        expected.exports().size(),
        rig.changes() - changes,
        Duration.ofNanos(System.nanoTime() - start).toSeconds());
  }
}
