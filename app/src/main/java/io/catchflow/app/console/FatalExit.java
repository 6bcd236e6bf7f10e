package io.catchflow.app.console;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.apache.kafka.common.utils.Utils;
import org.apache.kafka.common.utils.internals.Exit;
import org.jspecify.annotations.Nullable;

/**
 * Ends a process that has run out of heap or disk: at once, with status 3, the cure, and no
 * temporary file left. An orderly stop would need the very thing that is lacking, and the pipeline
 * loses nothing by a sudden one.
 *
 * <p>Only {@code main} installs it, so a command that runs inside another program never ends that.
 */
public final class FatalExit {
  private static final Duration INTERVAL = Duration.ofMillis(250);
  private static final int DELETE_TRIES = 5;
  private static final String DISK_IS_FULL =
      "the disk is full. Make room, or name a folder on another disk: --out for results, --data for"
          + " serve, or the variable TMPDIR for temporary files";

  private static final Set<Supplier<Optional<String>>> WATCHES = ConcurrentHashMap.newKeySet();
  private static final Set<Path> SCRATCH = ConcurrentHashMap.newKeySet();

  /** Given up at the end, so that there is heap to end with. */
  @SuppressWarnings("UnusedVariable")
  private static byte @Nullable [] spare;

  private FatalExit() {}

  /** What ends a registration. */
  public interface Registration extends AutoCloseable {
    @Override
    void close();
  }

  /** Starts the watch, and takes over the exits of Kafka's broker, which have status 1. */
  public static void install(PrintStream err) {
    spare = new byte[2 << 20];
    Exit.Procedure kafka =
        (status, message) ->
            end(err, trouble().orElse("the embedded broker failed; the log above has the cause"));
    Exit.setExitProcedure(kafka);
    Exit.setHaltProcedure(kafka);
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, thrown) -> {
          if (thrown instanceof OutOfMemoryError && HeapWatch.isAbout(thrown)) {
            end(err, HeapWatch.IS_FULL);
          }
          err.print("Exception in thread \"" + thread.getName() + "\" ");
          thrown.printStackTrace(err);
        });
    Thread watcher = new Thread(() -> patrol(err), "catchflow-watch");
    watcher.setDaemon(true);
    watcher.start();
  }

  /** The process ends with what the check says, as soon as it says anything. */
  public static Registration watch(Supplier<Optional<String>> check) {
    WATCHES.add(check);
    return () -> WATCHES.remove(check);
  }

  /** The file or folder is deleted if the process has to end. */
  public static Registration scratch(Path path) {
    SCRATCH.add(path);
    return () -> SCRATCH.remove(path);
  }

  /** The cure, if a full heap or disk is behind the failure. */
  public static Optional<String> cure(Throwable thrown) {
    for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
      if (HeapWatch.isAbout(cause)) {
        return Optional.of(HeapWatch.IS_FULL);
      }
      if (isFullDisk(cause)) {
        return Optional.of(DISK_IS_FULL + " (" + cause.getMessage() + ")");
      }
    }
    return Optional.empty();
  }

  private static boolean isFullDisk(Throwable cause) {
    String message = String.valueOf(cause.getMessage());
    return cause instanceof IOException
        && (message.contains("No space left on device") || message.contains("quota exceeded"));
  }

  private static void patrol(PrintStream err) {
    LockSupport.parkNanos(INTERVAL.toNanos());
    HeapWatch heap = new HeapWatch();
    while (true) {
      if (heap.isExhausted()) {
        end(err, HeapWatch.IS_FULL);
      }
      trouble().ifPresent(message -> end(err, message));
      LockSupport.parkNanos(INTERVAL.toNanos());
    }
  }

  private static Optional<String> trouble() {
    return WATCHES.stream().flatMap(check -> check.get().stream()).findFirst();
  }

  /** Never returns, so that the first failure is the one that is told. */
  private static synchronized void end(PrintStream err, String message) {
    spare = null;
    try {
      // What still runs would bury the message under its own failures.
      System.setErr(
          new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8));
      err.print("catchflow: ");
      err.println(message);
      err.close();
      SCRATCH.forEach(FatalExit::delete);
    } finally {
      Runtime.getRuntime().halt(ExitStatus.UNFINISHED);
    }
  }

  /** A broker that still runs may add files meanwhile, and take the heap that this needs. */
  private static void delete(Path path) {
    for (int tries = 0; tries < DELETE_TRIES; tries++) {
      try {
        Utils.delete(path.toFile());
        if (!Files.exists(path)) {
          return;
        }
      } catch (IOException | OutOfMemoryError e) {
        Thread.onSpinWait();
      }
    }
  }
}
