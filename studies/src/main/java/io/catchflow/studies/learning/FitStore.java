package io.catchflow.studies.learning;

import io.catchflow.models.status.Outcome;
import io.catchflow.processors.refusal.UsageException;
import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.zip.CRC32;

/**
 * A file of finished fits, each under the hash of all that decided it. It is only added to: after a
 * header, each record is a length, a CRC-32, the key and the outcome. A record that was cut short
 * or damaged is dropped with those after it, and so is fitted again.
 */
final class FitStore implements Closeable {
  private static final byte[] HEADER = "catchflow fits 1\n".getBytes(StandardCharsets.US_ASCII);
  private static final int KEY_BYTES = 64;
  private static final int FRAME_BYTES = 8;
  private static final int MAX_RECORD_BYTES = 1 << 24;

  // Not a channel, which Ctrl-C would close under the other threads.
  private final RandomAccessFile file;
  private final Map<String, Long> positions = new HashMap<>();
  private long end = HEADER.length;

  FitStore(Path path) throws IOException {
    file = new RandomAccessFile(path.toFile(), "rw");
    try {
      lock(path);
      readHeader(path);
      for (byte[] record = recordAt(end); record.length > 0; record = recordAt(end)) {
        positions.put(new String(record, 0, KEY_BYTES, StandardCharsets.US_ASCII), end);
        end += FRAME_BYTES + record.length;
      }
      file.setLength(end);
    } catch (IOException | RuntimeException e) {
      file.close();
      throw e;
    }
  }

  private void lock(Path path) throws IOException {
    boolean locked;
    try {
      locked = file.getChannel().tryLock() != null;
    } catch (OverlappingFileLockException e) {
      locked = false;
    }
    if (!locked) {
      throw new UsageException(path + " is in use by another command; wait, or name other --fits");
    }
  }

  private void readHeader(Path path) throws IOException {
    byte[] start = new byte[(int) Math.min(HEADER.length, file.length())];
    file.readFully(start);
    if (!Arrays.equals(start, Arrays.copyOf(HEADER, start.length))) {
      throw new UsageException(
          path + " is not a store of fits that this release can read; name other --fits");
    }
    file.write(HEADER, start.length, HEADER.length - start.length);
  }

  /** Empty if no sound record starts there. */
  private byte[] recordAt(long position) throws IOException {
    long room = file.length() - position - FRAME_BYTES;
    if (room <= KEY_BYTES) {
      return new byte[0];
    }
    ByteBuffer frame = ByteBuffer.allocate(FRAME_BYTES);
    file.seek(position);
    file.readFully(frame.array());
    int length = frame.getInt();
    if (length <= KEY_BYTES || length > Math.min(room, MAX_RECORD_BYTES)) {
      return new byte[0];
    }
    byte[] record = new byte[length];
    file.readFully(record);
    return checksum(record) == frame.getInt() ? record : new byte[0];
  }

  private static int checksum(byte[] record) {
    CRC32 crc = new CRC32();
    crc.update(record);
    return (int) crc.getValue();
  }

  synchronized Optional<Outcome> find(String key) throws IOException {
    Long position = positions.get(key);
    if (position == null) {
      return Optional.empty();
    }
    byte[] record = recordAt(position);
    return Optional.of(OutcomeBytes.parse(Arrays.copyOfRange(record, KEY_BYTES, record.length)));
  }

  /** Keeps an outcome under a SHA-256 hash in hexadecimal. */
  synchronized void add(String key, Outcome outcome) throws IOException {
    byte[] body = OutcomeBytes.of(outcome);
    byte[] record =
        ByteBuffer.allocate(KEY_BYTES + body.length)
            .put(key.getBytes(StandardCharsets.US_ASCII))
            .put(body)
            .array();
    file.seek(end);
    file.write(
        ByteBuffer.allocate(FRAME_BYTES + record.length)
            .putInt(record.length)
            .putInt(checksum(record))
            .put(record)
            .array());
    positions.put(key, end);
    end += FRAME_BYTES + record.length;
  }

  @Override
  public synchronized void close() throws IOException {
    file.close();
  }
}
