package io.catchflow.app.broker;

import io.catchflow.app.console.FatalExit;
import io.catchflow.processors.refusal.UsageException;
import java.io.IOException;
import java.io.Reader;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Properties;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Utils;

/** What one instance keeps on disk. It is locked while it is open. */
public final class DataFolder implements AutoCloseable {
  private static final String FORMAT = "1";

  private final Path root;
  private final boolean temporary;
  private final FileChannel lock;
  private final String id;
  private FatalExit.Registration scratch = () -> {};

  private DataFolder(Path root, boolean temporary) throws IOException {
    this.root = root;
    this.temporary = temporary;
    Files.createDirectories(root);
    lock =
        FileChannel.open(root.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    try {
      if (!tryLock(lock)) {
        throw new UsageException(
            root + " is in use by another Catchflow; give each its own --data");
      }
      id = identify(root.resolve("instance.properties"));
    } catch (IOException | RuntimeException e) {
      lock.close();
      throw e;
    }
  }

  /** Opens a folder that outlives the process, and makes it if it is absent. */
  public static DataFolder open(Path root) throws IOException {
    return new DataFolder(root, false);
  }

  /** Makes a folder that is deleted when it is closed. */
  public static DataFolder temporary() throws IOException {
    Path root = Files.createTempDirectory("catchflow-");
    try {
      DataFolder folder = new DataFolder(root, true);
      folder.scratch = FatalExit.scratch(root);
      return folder;
    } catch (IOException e) {
      Utils.delete(root.toFile());
      throw e;
    }
  }

  /** Whether an embedded broker has run in this folder. */
  public static boolean holdsTopics(Path root) {
    return Files.isDirectory(kafka(root));
  }

  /** Whether a process has the folder open. It writes nothing, so a full disk does not matter. */
  public static boolean isInUse(Path root) throws IOException {
    if (!Files.exists(root.resolve("lock"))) {
      return false;
    }
    try (FileChannel channel = FileChannel.open(root.resolve("lock"))) {
      return channel.tryLock(0, Long.MAX_VALUE, true) == null;
    } catch (OverlappingFileLockException e) {
      return true;
    }
  }

  private static boolean tryLock(FileChannel channel) throws IOException {
    try {
      return channel.tryLock() != null;
    } catch (OverlappingFileLockException e) {
      return false;
    }
  }

  private static String identify(Path file) throws IOException {
    if (!Files.exists(file)) {
      Path draft = file.resolveSibling("instance.new");
      String text = "format=" + FORMAT + "\nid=" + firstId(file.resolveSibling("kafka")) + "\n";
      try {
        Files.writeString(draft, text);
        Utils.flushFileIfExists(draft);
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
    }
    Properties properties = read(file);
    String id = properties.getProperty("id", "");
    if (!FORMAT.equals(properties.getProperty("format")) || !id.matches("[\\w-]{22}")) {
      throw new UsageException(
          file + " is not of format " + FORMAT + ": a later Catchflow wrote it, or it is damaged");
    }
    return id;
  }

  /**
   * Topics that have outlived the file can be opened only under the id that they were made with.
   */
  private static String firstId(Path kafka) throws IOException {
    Path meta = kafka.resolve("meta.properties");
    return Files.exists(meta)
        ? read(meta).getProperty("cluster.id", "")
        : Uuid.randomUuid().toString();
  }

  private static Properties read(Path file) throws IOException {
    Properties properties = new Properties();
    try (Reader reader = Files.newBufferedReader(file)) {
      properties.load(reader);
    }
    return properties;
  }

  /** Unique to this folder. It also names the embedded broker's cluster. */
  String id() {
    return id;
  }

  boolean isTemporary() {
    return temporary;
  }

  public Path streams() {
    return root.resolve("streams");
  }

  Path root() {
    return root;
  }

  Path kafka() {
    return kafka(root);
  }

  static Path kafka(Path root) {
    return root.resolve("kafka").toAbsolutePath();
  }

  @Override
  public void close() throws IOException {
    lock.close();
    if (temporary) {
      Utils.delete(root.toFile());
    }
    scratch.close();
  }
}
