package io.catchflow.app.inbox;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.catchflow.app.inbox.Courier.Parcel;
import io.catchflow.app.inbox.Courier.Receipt;
import io.catchflow.processors.refusal.BadInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Watches a folder. A file is moved only once Kafka has acknowledged it, so after a crash it is
 * sent again, and none is lost.
 */
public final class Inbox implements AutoCloseable {
  private static final String DONE = "done";
  private static final String FAILED = "failed";
  private static final String REPORT = ".report.txt";
  private static final Duration INTERVAL = Duration.ofMillis(250);
  private static final Duration RETRY = Duration.ofSeconds(5);
  private static final int PROBLEMS_SAID = 10;

  /** Leaves room for a number and {@link #REPORT} in the 255 bytes that a name may have. */
  private static final int LONGEST_NAME_BYTES = 230;

  private final Path folder;
  private final Arrivals arrivals;
  private final Courier courier;
  private final Consumer<String> say;
  private final Thread thread = new Thread(this::watch, "inbox");
  private volatile boolean closed;
  private String lastTrouble = "";

  /**
   * Does nothing until it is started.
   *
   * @param folder as {@link #create} gave it
   * @param rest how long a file must stay unchanged
   */
  public Inbox(Path folder, Duration rest, Courier courier, Consumer<String> say) {
    this.folder = folder;
    this.arrivals = new Arrivals(folder, rest);
    this.courier = courier;
    this.say = say;
  }

  /** Makes the folder and the two inside it, and gives its real path. */
  public static Path create(Path folder) throws IOException {
    Files.createDirectories(folder.resolve(DONE));
    Files.createDirectories(folder.resolve(FAILED));
    return folder.toRealPath();
  }

  public void start() {
    thread.setDaemon(true);
    thread.start();
  }

  public void requireAlive() {
    if (!closed && !thread.isAlive()) {
      throw new IllegalStateException("the inbox is no longer watched");
    }
  }

  private void watch() {
    while (!closed) {
      LockSupport.parkNanos((poll(System.nanoTime()) ? INTERVAL : RETRY).toNanos());
    }
  }

  /**
   * Takes what is ready. Returns false if that failed, and the files are left for the next time.
   */
  boolean poll(long nowNanos) {
    try {
      List<Path> files = arrivals.ready(nowNanos);
      if (!files.isEmpty()) {
        take(files);
      }
      lastTrouble = "";
      return true;
    } catch (IOException | RuntimeException e) {
      if (!closed && !e.toString().equals(lastTrouble)) {
        say.accept("The inbox " + folder + " will be tried again: " + e);
      }
      lastTrouble = e.toString();
      return false;
    }
  }

  private void take(List<Path> files) throws IOException {
    Parcel parcel;
    try {
      parcel = courier.read(files);
    } catch (IOException | RuntimeException e) {
      // One file must not hold up the others for ever.
      if (files.size() > 1) {
        for (Path file : files) {
          take(List.of(file));
        }
      } else if (!closed) {
        file(
            files.get(0), new Receipt(List.of(), List.of(files.get(0) + ": cannot be read: " + e)));
      }
      return;
    }
    if (files.stream().allMatch(arrivals::isUnchanged)) {
      Function<Path, Receipt> receipts = parcel.send();
      files.forEach(file -> file(file, receipts.apply(file)));
    }
  }

  /** A file that has changed meanwhile stays, to be taken again. */
  private void file(Path file, Receipt receipt) {
    if (!arrivals.isUnchanged(file)) {
      return;
    }
    receipt.account().forEach(say);
    receipt.problems().stream().limit(PROBLEMS_SAID).forEach(say);
    try {
      Path target =
          freeName(
              Files.createDirectories(folder.resolve(receipt.problems().isEmpty() ? DONE : FAILED)),
              file);
      List<String> report =
          Stream.concat(receipt.account().stream(), receipt.problems().stream())
              .map(BadInput::printable)
              .toList();
      Files.write(report(target), report, StandardOpenOption.CREATE_NEW);
      Files.move(file, target);
      arrivals.forget(file);
      say.accept(file + ": moved to " + target);
    } catch (IOException e) {
      arrivals.leave(file);
      say.accept(file + ": cannot be moved, and is passed over until it changes: " + e);
    }
  }

  /** The file's name, or if that is taken, with a number before its extensions. */
  private static Path freeName(Path folder, Path file) {
    String name = String.valueOf(file.getFileName());
    while (name.getBytes(UTF_8).length > LONGEST_NAME_BYTES) {
      name = name.substring(name.offsetByCodePoints(0, 1));
    }
    Path target = folder.resolve(name);
    for (int number = 2; Files.exists(target) || Files.exists(report(target)); number++) {
      target = folder.resolve(name.replaceFirst("(\\.\\p{Alpha}+)*$", "-" + number + "$0"));
    }
    return target;
  }

  private static Path report(Path file) {
    return file.resolveSibling(file.getFileName() + REPORT);
  }

  /** A file that is on its way stays in the folder, and is sent again at the next start. */
  @Override
  public void close() {
    closed = true;
    thread.interrupt();
    try {
      thread.join(RETRY.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
