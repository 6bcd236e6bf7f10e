package io.catchflow.app.editions;

import io.catchflow.processors.refusal.UsageException;
import io.catchflow.readers.editions.Edition;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Utils;

/**
 * Files that are to replace those of a folder all together. They are written in a hidden folder
 * inside it, which is on the same disk, so a failure leaves the folder as it was.
 *
 * <p>Then all old files are moved out before any new one is moved in, so the folder never mixes two
 * runs. {@code edition.json} goes first and comes last: where it is, the export is whole. If the
 * process is killed between those moves, the next draft takes them back or finishes them.
 */
final class Draft implements AutoCloseable {
  static final String NAME = ".catchflow-draft";

  private final Path folder;
  private final Path root;
  private final Path fresh;

  /** Has the old files while they are moved out. */
  private final Path leaving;

  /** The same folder, once it has them all. From then on the new files stand. */
  private final Path replaced;

  private final FileChannel lock;

  /**
   * Starts an empty draft.
   *
   * @throws UsageException if another command is writing to the folder
   */
  Draft(Path folder) throws IOException {
    this.folder = folder;
    root = folder.resolve(NAME);
    fresh = root.resolve("new");
    leaving = root.resolve("leaving");
    replaced = root.resolve("replaced");
    Files.createDirectories(root);
    lock =
        FileChannel.open(root.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    try {
      if (!locked()) {
        throw new UsageException("another command is writing an export to " + folder);
      }
      settle();
      Files.createDirectory(fresh);
    } catch (IOException | RuntimeException e) {
      lock.close();
      throw e;
    }
  }

  /** Makes the folder whole again, if a command was killed while it moved files there. */
  static void recover(Path folder) throws IOException {
    if (Files.exists(folder.resolve(NAME)) && Files.isWritable(folder)) {
      new Draft(folder).close();
    }
  }

  private boolean locked() throws IOException {
    try {
      return lock.tryLock() != null;
    } catch (OverlappingFileLockException e) {
      return false;
    }
  }

  /** Where the new files are written. */
  Path path() {
    return fresh;
  }

  /** Every file written so far, by its path from {@link #path}, with forward slashes. */
  List<String> files() throws IOException {
    try (Stream<Path> all = Files.walk(fresh)) {
      return all.filter(Files::isRegularFile)
          .map(file -> fresh.relativize(file).toString().replace('\\', '/'))
          .sorted()
          .toList();
    }
  }

  /**
   * Puts the new files in place.
   *
   * @param outdated the names of old files that go although no new one replaces them
   */
  void commit(Collection<String> outdated) throws IOException {
    for (String file : files()) {
      // Some file systems tell of a full disk only now.
      try (FileChannel written = FileChannel.open(fresh.resolve(file), StandardOpenOption.WRITE)) {
        written.force(true);
      }
    }
    List<String> names = new ArrayList<>(outdated);
    names.addAll(names(fresh));
    Collections.reverse(names);
    Files.createDirectory(leaving);
    for (String name : names) {
      if (Files.exists(folder.resolve(name), LinkOption.NOFOLLOW_LINKS)) {
        Files.move(folder.resolve(name), leaving.resolve(name), StandardCopyOption.ATOMIC_MOVE);
      }
    }
    Files.move(leaving, replaced, StandardCopyOption.ATOMIC_MOVE);
    settle();
  }

  /** Finishes or takes back the moves, and removes what is then of no use. */
  private void settle() throws IOException {
    Path standing = Files.exists(replaced) ? fresh : leaving;
    if (Files.exists(standing)) {
      for (String name : names(standing)) {
        Files.move(standing.resolve(name), folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
      }
    }
    for (Path spent : List.of(replaced, leaving, fresh)) {
      Utils.delete(spent.toFile());
    }
  }

  /** With the edition's own file last. */
  private static List<String> names(Path of) throws IOException {
    try (Stream<Path> entries = Files.list(of)) {
      return entries
          .map(entry -> String.valueOf(entry.getFileName()))
          .sorted(Comparator.comparing(Edition.FILE::equals))
          .toList();
    }
  }

  @Override
  public void close() throws IOException {
    try (lock) {
      settle();
    }
    Files.deleteIfExists(root.resolve("lock"));
    try {
      Files.deleteIfExists(root);
    } catch (DirectoryNotEmptyException e) {
      // The next command has begun its own draft there.
    }
  }
}
