package io.catchflow.app.fuzz;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.Pattern;

/**
 * Feeds one parser its seeds, and then damaged copies. A copy that draws a refusal not seen before
 * becomes a seed too, which leads the search past the first checks.
 */
final class Fuzzer {
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();
  private static final Pattern EXCEPTION = Pattern.compile("java\\.[\\w.]+(Exception|Error)");

  /** The damaged seeds must leave most of a small heap to the parser. */
  private static final int MOST_KEPT = 200;

  /** A thousand times what an input usually takes, and no longer on a busy machine. */
  private static final Duration MOST_CPU = Duration.ofSeconds(10);

  @SuppressWarnings("ArrayRecordComponent") // Private, and never compared.
  private record Input(String name, byte[] bytes, Hdf5Checksums checksums) {}

  /** The input that is being read, and how much CPU time the reading thread had used before. */
  private record Attempt(Input input, long cpuNanos) {}

  private final Target target;
  private final Path scratch;
  private final Path keep;
  private final Set<String> outcomes = new HashSet<>();
  private final Map<String, Path> findings = new LinkedHashMap<>();
  private volatile Attempt attempt;

  /**
   * Prepares a run.
   *
   * @param keep the folder for the inputs behind findings
   */
  Fuzzer(Target target, Path scratch, Path keep) {
    this.target = target;
    this.scratch = scratch;
    this.keep = keep;
  }

  /** Tries so many inputs, or stops at a hang. The same seed gives the same inputs. */
  void run(long seed, int count) throws IOException, InterruptedException, ExecutionException {
    FutureTask<Void> search = new FutureTask<>(() -> search(new Random(seed), count));
    Thread worker = new Thread(search, "fuzzed");
    worker.setDaemon(true);
    worker.start();
    while (true) {
      try {
        search.get(1, TimeUnit.SECONDS);
        return;
      } catch (TimeoutException e) {
        long cpuNanos = THREADS.getThreadCpuTime(worker.getId());
        Attempt now = attempt;
        if (now != null && cpuNanos - now.cpuNanos() > MOST_CPU.toNanos()) {
          search.cancel(true);
          note("a hang at " + place(worker.getStackTrace()), now.input());
          return;
        }
      }
    }
  }

  private Void search(Random random, int count) throws IOException {
    Mutator mutator = new Mutator(random);
    List<Input> seeds = seeds();
    List<Input> pool = new ArrayList<>(seeds);
    for (Input seed : seeds) {
      drawsNewOutcome(seed, true);
    }
    for (int tried = 0; tried < count && !Thread.currentThread().isInterrupted(); tried++) {
      List<Input> from = random.nextInt(3) == 0 ? pool : seeds;
      Input parent = from.get(random.nextInt(from.size()));
      byte[] bytes = parent.checksums().mend(mutator.mutate(parent.bytes()));
      Input input = new Input(parent.name(), bytes, parent.checksums());
      if (drawsNewOutcome(input, false) && pool.size() < MOST_KEPT) {
        pool.add(input);
      }
    }
    return null;
  }

  /** Each different fault, with a file that shows it. */
  Map<String, Path> findings() {
    return findings;
  }

  /** The different refusals that were drawn, and "" if some input was read whole. */
  Set<String> outcomes() {
    return outcomes;
  }

  private List<Input> seeds() throws IOException {
    List<Path> files = new ArrayList<>(target.otherSeeds());
    files.addAll(Target.files(target.name()));
    List<Input> seeds = new ArrayList<>();
    for (Path file : files) {
      byte[] bytes = Files.readAllBytes(file);
      seeds.add(new Input(file.getFileName().toString(), bytes, new Hdf5Checksums(bytes)));
    }
    return seeds;
  }

  private boolean drawsNewOutcome(Input input, boolean sound) throws IOException {
    Path file = scratch.resolve(input.name());
    // A new file, as a parser may have left the last one mapped.
    Files.deleteIfExists(file);
    Files.write(file, input.bytes());
    attempt = new Attempt(input, THREADS.getCurrentThreadCpuTime());
    List<String> reasons;
    try {
      reasons = target.parser().read(file);
    } catch (Exception | Error e) {
      note(shape(e.toString()) + " at " + place(e.getStackTrace()), input);
      return false;
    }
    if (sound && !reasons.isEmpty()) {
      note("a seed is refused: " + reasons.get(0), input);
    }
    for (String reason : reasons) {
      if (EXCEPTION.matcher(reason).find()) {
        note("a reason is only an exception: " + shape(reason), input);
      }
    }
    return outcomes.add(reasons.isEmpty() ? "" : shape(reasons.get(0)));
  }

  private static String place(StackTraceElement[] trace) {
    return Arrays.toString(Arrays.copyOf(trace, Math.min(3, trace.length)));
  }

  /** A message without the input's own text and numbers. */
  private static String shape(String message) {
    String start = message.substring(0, Math.min(message.length(), 300));
    return start
        .replaceAll("(?s)'.*'|\\b\\p{XDigit}{16}\\b|/\\S*|[-\\d.]*\\d", "#")
        .replaceAll("\\s+", " ");
  }

  private synchronized void note(String fault, Input input) throws IOException {
    if (!findings.containsKey(fault)) {
      Path folder = Files.createDirectories(keep.resolve(target.name() + "-" + findings.size()));
      findings.put(fault, Files.write(folder.resolve(input.name()), input.bytes()));
    }
  }
}
