package io.catchflow.app.fuzz;

import io.jhdf.checksum.ChecksumUtils;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** Mends the checksums of a damaged HDF5 file, without which the damage would reach no parser. */
final class Hdf5Checksums {
  private static final Pattern BLOCK = Pattern.compile("\211HDF|OHDR|OCHK|FRHP|BTHD|BTLF|F[AE]..");
  private static final int LONGEST_BLOCK = 2048;

  private final Map<Integer, Integer> lengths = new TreeMap<>();

  /** Finds each block of a sound file that ends in its own checksum. Other formats have none. */
  Hdf5Checksums(byte[] sound) {
    ByteBuffer bytes = ByteBuffer.wrap(sound).order(ByteOrder.LITTLE_ENDIAN);
    BLOCK
        .matcher(new String(sound, StandardCharsets.ISO_8859_1))
        .results()
        .forEach(block -> measure(bytes, block.start()));
  }

  private void measure(ByteBuffer bytes, int start) {
    int longest = Math.min(LONGEST_BLOCK, bytes.limit() - start - Integer.BYTES);
    for (int length = Long.BYTES; length <= longest; length++) {
      if (ChecksumUtils.checksum(bytes.slice(start, length)) == bytes.getInt(start + length)) {
        lengths.put(start, length);
        return;
      }
    }
  }

  byte[] mend(byte[] damaged) {
    ByteBuffer bytes = ByteBuffer.wrap(damaged).order(ByteOrder.LITTLE_ENDIAN);
    lengths.forEach(
        (start, length) -> {
          if (start + length + Integer.BYTES <= damaged.length) {
            bytes.putInt(start + length, ChecksumUtils.checksum(bytes.slice(start, length)));
          }
        });
    return damaged;
  }
}
