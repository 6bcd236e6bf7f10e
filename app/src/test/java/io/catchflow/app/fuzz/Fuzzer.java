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
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;

/**
 * Feeds one parser its seeds, and then damaged copies. A copy that draws a refusal not seen before
 * becomes a seed too, which leads the search past the first checks.
 */
final class Fuzzer {
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();
  private static final Pattern EXCEPTION = Pattern.compile("java\\.[\\w.]+(Exception|Error)");
  private static final int HANG_SECONDS = 120;

  /** A thousand times what an input usually takes, and no longer on a busy machine. */
  private static final Duration MOST_CPU = Duration.ofSeconds(10);

  @SuppressWarnings("ArrayRecordComponent") // Private, and never compared.
  private record Input(String name, byte[] bytes, Hdf5Checksums checksums) {}

  private final Target target;
  private final Path scratch;
  private final Path keep;
  private final Set<String> outcomes = new HashSet<>();
  private final Map<String, Path> findings = new LinkedHashMap<>();
  private final ExecutorService worker =
      Executors.newSingleThreadExecutor(
          task -> {
            Thread thread = new Thread(task, "fuzzed");
            thread.setDaemon(true);
            return thread;
          });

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

  /** Tries inputs while {@code more} holds for their count, or up to a hang. Returns that count. */
  int run(long seed, IntPredicate more) throws IOException, InterruptedException {
    Random random = new Random(seed);
    Mutator mutator = new Mutator(random);
    List<Input> seeds = seeds();
    List<Input> pool = new ArrayList<>(seeds);
    int tried = 0;
    for (; more.test(tried) && !worker.isShutdown(); tried++) {
      List<Input> from = random.nextInt(3) == 0 ? pool : seeds;
      Input parent = from.get(random.nextInt(from.size()));
      byte[] bytes = parent.checksums().mend(mutator.mutate(parent.bytes()));
      Input input =
          tried < seeds.size()
              ? seeds.get(tried)
              : new Input(parent.name(), bytes, parent.checksums());
      if (drawsNewOutcome(input, tried < seeds.size())) {
        pool.add(input);
      }
    }
    worker.shutdownNow();
    return tried;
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

  private boolean drawsNewOutcome(Input input, boolean sound)
      throws IOException, InterruptedException {
    Path file = scratch.resolve(input.name());
    // A new file, as a parser may have left the last one mapped.
    Files.deleteIfExists(file);
    Files.write(file, input.bytes());
    Future<List<String>> reading = worker.submit(() -> read(file));
    try {
      List<String> reasons = reading.get(HANG_SECONDS, TimeUnit.SECONDS);
      if (sound && !reasons.isEmpty()) {
        note("a seed is refused: " + reasons.get(0), input);
      }
      for (String reason : reasons) {
        if (EXCEPTION.matcher(reason).find()) {
          note("a reason is only an exception: " + shape(reason), input);
        }
      }
      return outcomes.add(reasons.isEmpty() ? "" : shape(reasons.get(0)));
    } catch (ExecutionException e) {
      StackTraceElement[] trace = e.getCause().getStackTrace();
      String place = Arrays.toString(Arrays.copyOf(trace, Math.min(3, trace.length)));
      note(shape(e.getCause().toString()) + " at " + place, input);
    } catch (TimeoutException e) {
      note("a hang", input);
      worker.shutdownNow();
    }
    return false;
  }

  private List<String> read(Path file) throws Exception {
    long before = THREADS.getCurrentThreadCpuTime();
    List<String> reasons = target.parser().read(file);
    if (THREADS.getCurrentThreadCpuTime() - before > MOST_CPU.toNanos()) {
      throw new AssertionError("nearly a hang");
    }
    return reasons;
  }

  /** A message without the input's own text and numbers. */
  private static String shape(String message) {
    String start = message.substring(0, Math.min(message.length(), 300));
    return start.replaceAll("(?s)'.*'|/\\S*|[-\\d.]*\\d", "#").replaceAll("\\s+", " ");
  }

  private void note(String fault, Input input) throws IOException {
    if (!findings.containsKey(fault)) {
      Path folder = Files.createDirectories(keep.resolve(target.name() + "-" + findings.size()));
      findings.put(fault, Files.write(folder.resolve(input.name()), input.bytes()));
    }
  }
}
