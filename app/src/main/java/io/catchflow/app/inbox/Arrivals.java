package io.catchflow.app.inbox;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells which files in a folder are fully written. */
final class Arrivals {
  /** What browsers, editors and transfer programs call a file that they have not finished. */
  private static final Pattern UNFINISHED =
      Pattern.compile(
          "(?is)(\\.|~\\$).*|.*(~|\\.(part|partial|filepart|tmp|temp|crdownload|download|swp))");

  /** A file that seems cut off must rest so many times as long. */
  private static final int PATIENCE = 3;

  /**
   * Files that belong together come together, but a stream of others holds none up longer than this
   * many rests.
   */
  private static final int LONGEST_HOLD = 5;

  private record Version(long size, FileTime modified, @Nullable Object key) {}

  private record Sighting(Version version, long sinceNanos) {}

  private final Path folder;
  private final long restNanos;
  private final Map<Path, Sighting> seen = new HashMap<>();
  private final Map<Path, Version> left = new HashMap<>();

  Arrivals(Path folder, Duration rest) {
    this.folder = folder;
    this.restNanos = rest.toNanos();
  }

  /** Looks again, and gives the files to take now, the oldest first. */
  List<Path> ready(long nowNanos) throws IOException {
    look(nowNanos);
    Map<Path, Long> rested = new HashMap<>();
    boolean othersComing = false;
    for (Map.Entry<Path, Sighting> file : seen.entrySet()) {
      long age = nowNanos - file.getValue().sinceNanos();
      if (age >= PATIENCE * restNanos || (age >= restNanos && !seemsCutOff(file.getKey()))) {
        rested.put(file.getKey(), age);
      } else {
        othersComing = true;
      }
    }
    // An empty file is a name that a browser or a script has claimed, and will fill.
    rested
        .keySet()
        .removeIf(
            file ->
                Objects.requireNonNull(seen.get(file)).version().size() == 0
                    && hasUnfinishedTwin(file));
    othersComing |=
        !rested.isEmpty() && rested.keySet().removeAll(OpenFiles.beingWritten(rested.keySet()));
    if (othersComing && rested.values().stream().allMatch(age -> age < LONGEST_HOLD * restNanos)) {
      return List.of();
    }
    return rested.keySet().stream()
        .sorted(
            Comparator.comparing(
                    (Path file) -> Objects.requireNonNull(seen.get(file)).version().modified())
                .thenComparing(Comparator.naturalOrder()))
        .toList();
  }

  private void look(long nowNanos) throws IOException {
    Map<Path, Version> present = new HashMap<>();
    try (Stream<Path> entries = Files.list(folder)) {
      entries
          .filter(file -> !UNFINISHED.matcher(String.valueOf(file.getFileName())).matches())
          .forEach(file -> version(file).ifPresent(version -> present.put(file, version)));
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    left.entrySet().retainAll(present.entrySet());
    present.keySet().removeAll(left.keySet());
    seen.keySet().retainAll(present.keySet());
    present.forEach(
        (file, version) ->
            seen.merge(
                file,
                new Sighting(version, nowNanos),
                (old, now) -> old.version().equals(version) ? old : now));
  }

  /**
   * None for a folder, or a file that is gone. A link could lead out of the inbox, and is none too.
   */
  private static Optional<Version> version(Path file) {
    try {
      BasicFileAttributes now =
          Files.readAttributes(file, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
      return now.isRegularFile()
          ? Optional.of(new Version(now.size(), now.lastModifiedTime(), now.fileKey()))
          : Optional.empty();
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  private static boolean hasUnfinishedTwin(Path file) {
    return Stream.of(".part", ".crdownload")
        .anyMatch(end -> Files.exists(file.resolveSibling(file.getFileName() + end)));
  }

  /**
   * Whether it is empty or does not end a line. That is so of any archive, which then only waits
   * longer.
   */
  private static boolean seemsCutOff(Path file) {
    try (SeekableByteChannel bytes = Files.newByteChannel(file)) {
      ByteBuffer last = ByteBuffer.allocate(1);
      return bytes.size() == 0
          || bytes.position(bytes.size() - 1).read(last) < 1
          || last.get(0) != '\n';
    } catch (IOException e) {
      return true;
    }
  }

  /** Whether the file is still as it was when it was found ready. */
  boolean isUnchanged(Path file) {
    Sighting sighting = seen.get(file);
    return sighting != null && version(file).equals(Optional.of(sighting.version()));
  }

  /** Passes over a file from now on, until it changes or goes. */
  void leave(Path file) {
    Sighting sighting = seen.remove(file);
    if (sighting != null) {
      left.put(file, sighting.version());
    }
  }

  /** Forgets a file that has been moved away, so that another of its name starts afresh. */
  void forget(Path file) {
    seen.remove(file);
  }
}
