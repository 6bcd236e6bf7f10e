package io.catchflow.routes.topics;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.KeyValue;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What a process had read from compacted topics when it stopped, so that the next need not read
 * their history again. The topics stay the truth: a file that is absent, damaged or of another
 * version is simply not used.
 *
 * <p>It is fit only for an embedded broker. Nobody writes to that while this process is down, so no
 * tombstone can come and be compacted away unseen.
 *
 * @param positions the next offset to read in each partition
 */
public record SavedState(
    Map<TopicPartition, Long> positions, List<KeyValue<byte[], byte[]>> entries) {
  private static final Logger LOG = LoggerFactory.getLogger(SavedState.class);
  private static final int VERSION = 1;
  private static final int BUFFER_BYTES = 1 << 16;

  /** The broker still runs, and must not be left short of disk for the sake of a quicker start. */
  private static final long ROOM_TO_LEAVE = 256L << 20;

  /**
   * The file's state, if it is whole and the topics still hold all that it had read.
   *
   * @param ends of the partitions, before this process wrote to them
   */
  public static Optional<SavedState> read(Path file, Map<TopicPartition, Long> ends) {
    if (!Files.exists(file)) {
      return Optional.empty();
    }
    try (CheckedInputStream checked =
            new CheckedInputStream(
                new BufferedInputStream(Files.newInputStream(file), BUFFER_BYTES), new CRC32C());
        DataInputStream in = new DataInputStream(checked)) {
      if (in.readInt() != VERSION) {
        return Optional.empty();
      }
      SavedState state = read(in);
      boolean whole = checked.getChecksum().getValue() == in.readLong();
      return Optional.of(state).filter(it -> whole && it.isWithin(ends));
    } catch (IOException | IllegalArgumentException e) {
      LOG.debug("The topics will be read instead of {}", file, e);
      return Optional.empty();
    }
  }

  private static SavedState read(DataInputStream in) throws IOException {
    Map<TopicPartition, Long> positions = new HashMap<>();
    for (int left = in.readInt(); left > 0; left--) {
      positions.put(new TopicPartition(in.readUTF(), in.readInt()), in.readLong());
    }
    List<KeyValue<byte[], byte[]>> entries = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      entries.add(KeyValue.pair(in.readNBytes(in.readInt()), in.readNBytes(in.readInt())));
    }
    return new SavedState(positions, entries);
  }

  private boolean isWithin(Map<TopicPartition, Long> ends) {
    return positions.entrySet().stream()
        .allMatch(at -> at.getValue() <= ends.getOrDefault(at.getKey(), -1L));
  }

  /** Writes the file if the disk has room. A failure only makes the next start slower. */
  public void write(Path file) {
    long size =
        entries.stream()
            .mapToLong(it -> 2L * Integer.BYTES + it.key.length + it.value.length)
            .sum();
    try {
      Path folder = Files.createDirectories(Objects.requireNonNull(file.getParent()));
      if (Files.getFileStore(folder).getUsableSpace() < size + ROOM_TO_LEAVE) {
        return;
      }
      try (CheckedOutputStream checked =
              new CheckedOutputStream(
                  new BufferedOutputStream(Files.newOutputStream(file), BUFFER_BYTES),
                  new CRC32C());
          DataOutputStream out = new DataOutputStream(checked)) {
        write(out);
        out.writeLong(checked.getChecksum().getValue());
      }
    } catch (IOException e) {
      LOG.warn("The next start will be slower, as {} could not be written: {}", file, e.toString());
    }
  }

  private void write(DataOutputStream out) throws IOException {
    out.writeInt(VERSION);
    out.writeInt(positions.size());
    for (Map.Entry<TopicPartition, Long> at : positions.entrySet()) {
      out.writeUTF(at.getKey().topic());
      out.writeInt(at.getKey().partition());
      out.writeLong(at.getValue());
    }
    out.writeInt(entries.size());
    for (KeyValue<byte[], byte[]> entry : entries) {
      for (byte[] part : List.of(entry.key, entry.value)) {
        out.writeInt(part.length);
        out.write(part);
      }
    }
  }

  /** To be called before the topics move on, since a file that is left behind could grow stale. */
  public static void discard(Path file) {
    try {
      Files.deleteIfExists(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
