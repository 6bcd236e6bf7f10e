package io.catchflow.checks.faults;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Utils;

/** Plays the script once undisturbed, and then with a fault in each round. See checks/faults. */
public final class FaultSuite {

  private static final int LONGEST_LANE = 7;

  /** These strike twice when all faults are played. */
  private static final List<Fault> KILLS =
      List.of(Fault.KILL, Fault.KILL_IN_COMMIT, Fault.KILL_ON_CLUSTER, Fault.KILL_IN_FIT);

  private final Path folder;
  private final Script script;
  private final Random random;

  /** After the history, and then after each round. */
  private final List<CompletableFuture<RoundResult>> undisturbed = new ArrayList<>();

  private final AtomicInteger passed = new AtomicInteger();
  private final AtomicInteger failed = new AtomicInteger();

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
    suite.run(faults);
    int failed = suite.failed.get();
    if (failed == 0) {
      Utils.delete(folder.toFile());
    }
    System.out.printf("faults: %s passed, %s failed, with seed %s%n", suite.passed, failed, seed);
    System.exit(failed == 0 ? 0 : 1);
  }

  private static List<Fault> choose(String names, Random random) {
    List<Fault> faults = new ArrayList<>();
    if (names.equals("all")) {
      faults.addAll(EnumSet.complementOf(EnumSet.of(Fault.SCALE_OUT)));
      faults.addAll(KILLS);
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
      Stream.of(Fault.values()).filter(fault -> fault.label().equals(name)).forEach(faults::add);
    }
    return faults;
  }

  /** A round is mostly waiting, so there is a deployment at work for each core. */
  private void run(List<Fault> faults) {
    List<List<Fault>> lanes = lanes(faults);
    int rounds = lanes.stream().mapToInt(List::size).max().orElseThrow();
    Stream.generate(CompletableFuture<RoundResult>::new)
        .limit(rounds + 1)
        .forEach(undisturbed::add);
    ExecutorService threads =
        Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
    List<CompletableFuture<Void>> work = new ArrayList<>();
    work.add(CompletableFuture.runAsync(this::playUndisturbed, threads));
    for (List<Fault> lane : lanes) {
      Path home = folder.resolve(work.size() + "-" + label(lane.get(0).setup()));
      Random own = new Random(random.nextLong());
      work.add(CompletableFuture.runAsync(() -> play(lane, home, own), threads));
    }
    work.forEach(CompletableFuture::join);
  }

  private static String label(Fault.Setup setup) {
    return setup.name().toLowerCase(Locale.ROOT);
  }

  /** The faults that strike one deployment, one after another. */
  private static List<List<Fault>> lanes(List<Fault> faults) {
    List<List<Fault>> lanes = new ArrayList<>();
    for (Fault.Setup setup : Fault.Setup.values()) {
      List<Fault> own = faults.stream().filter(fault -> fault.setup() == setup).toList();
      for (int from = 0; from < own.size(); from += LONGEST_LANE) {
        lanes.add(own.subList(from, Math.min(own.size(), from + LONGEST_LANE)));
      }
    }
    // Those with the most processes take longest, and start first.
    Collections.reverse(lanes);
    return lanes;
  }

  private void playUndisturbed() {
    Path home = folder.resolve("undisturbed");
    try (Rig rig = Fault.Setup.EMBEDDED.start(home, script)) {
      List<RoundResult> earlier = new ArrayList<>();
      for (CompletableFuture<RoundResult> round : undisturbed) {
        // Its revisions need not each be fitted, so there is no pause between steps.
        while (rig.feed().hasStep()) {
          rig.feed().step();
        }
        RoundResult outcome = rig.settle();
        Rig.require(
            outcome.inputHashes().keySet().equals(Set.copyOf(Script.STOCKS)), "it lacks stocks");
        Rig.require(!earlier.contains(outcome), "a round changed nothing, so tests nothing");
        earlier.add(outcome);
        round.complete(outcome);
        rig.feed().nextRound();
      }
    } catch (AssertionError | IOException | RuntimeException e) {
      undisturbed.forEach(round -> round.completeExceptionally(e));
      fail("undisturbed", home, e);
    }
  }

  /** A failed round ends its lane, since the next would start from a wrong state. */
  private void play(List<Fault> lane, Path home, Random own) {
    String name = "start";
    try (Rig rig = lane.get(0).setup().start(home, script)) {
      rig.verify(undisturbed.get(0).join());
      for (int i = 0; i < lane.size(); i++) {
        name = lane.get(i).label();
        RoundResult expected = undisturbed.get(i + 1).join();
        play(lane.get(i), new Round(rig, new Random(own.nextLong()), expected));
      }
    } catch (AssertionError | IOException | RuntimeException e) {
      fail(name, home, e);
    }
  }

  private void play(Fault fault, Round round) throws IOException {
    long start = System.nanoTime();
    Rig rig = round.rig();
    int changes = rig.changes();
    rig.feed().nextRound();
    fault.strike(round);
    rig.verify(round.expected());
    Rig.require(rig.changes() > changes, "no class changed, so none could have been missed");
    passed.incrementAndGet();
    System.out.println(
        "%-22sok: the same %s tables, %s changes of class, %s s"
            .formatted(
                fault.label(),
                round.expected().exports().size(),
                rig.changes() - changes,
                Duration.ofNanos(System.nanoTime() - start).toSeconds()));
  }

  private synchronized void fail(String name, Path home, Throwable thrown) {
    failed.incrementAndGet();
    System.out.printf("%-22sFAILED. Its logs and exports are in %s%n", name, home);
    thrown.printStackTrace(System.out);
  }
}
