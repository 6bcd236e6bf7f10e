package io.catchflow.app.broker;

import io.catchflow.routes.topics.ClusterException;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.apache.kafka.common.utils.Utils;

/**
 * The room that an embedded broker leaves on its disk. With less, it takes no input. With less than
 * half, it does not start, since Kafka's recovery on a full disk empties its own metadata. With
 * less than a quarter, it stops.
 */
public final class DiskReserve {
  private static final long MEGABYTE = 1 << 20;
  private static final long LEAST = 16 * MEGABYTE;
  private static final long MOST = 256 * MEGABYTE;
  private static final int PARTS_OF_DISK = 20;

  private final DataFolder folder;
  private final long bytes;
  private final LongSupplier free;

  /**
   * A reserve on the folder's disk.
   *
   * @param megabytes zero for a twentieth of the disk, within bounds
   */
  public DiskReserve(DataFolder folder, int megabytes) {
    this(folder, size(folder, megabytes), () -> room(folder.root().toFile()));
  }

  /** A file system that states no size, as some of a network do, is not taken to be full. */
  static long room(File folder) {
    return folder.getTotalSpace() == 0 ? Long.MAX_VALUE : folder.getUsableSpace();
  }

  DiskReserve(DataFolder folder, long bytes, LongSupplier free) {
    this.folder = folder;
    this.bytes = bytes;
    this.free = free;
  }

  private static long size(DataFolder folder, int megabytes) {
    if (megabytes > 0) {
      return megabytes * MEGABYTE;
    }
    long share = folder.isTemporary() ? 0 : folder.root().toFile().getTotalSpace() / PARTS_OF_DISK;
    return Math.max(LEAST, Math.min(MOST, share));
  }

  long bytes() {
    return bytes;
  }

  /** Also writes a file, since a quota or a lack of inodes does not show in the free space. */
  void requireRoomToStart() throws IOException {
    Optional<String> lack = below(bytes / 2, "the broker was not started");
    if (lack.isPresent()) {
      throw new ClusterException(lack.get(), null);
    }
    Path probe = folder.root().resolve("room");
    try {
      Files.write(probe, new byte[(int) MEGABYTE]);
      Utils.flushFileIfExists(probe);
    } finally {
      Files.deleteIfExists(probe);
    }
  }

  /** Why input is refused, if it is. */
  public Optional<String> refusal() {
    return below(bytes, "input is refused");
  }

  /** Why the broker must stop, if it must. */
  Optional<String> exhaustion() {
    return below(bytes / 4, "the broker has stopped");
  }

  private Optional<String> below(long limit, String consequence) {
    long left = free.getAsLong();
    if (left >= limit) {
      return Optional.empty();
    }
    return Optional.of(
        folder.isTemporary()
            ? ("the temporary folder %s is full, with %s MB free. Make room, or name a folder on"
                    + " another disk in the variable TMPDIR")
                .formatted(folder.root().getParent(), left / MEGABYTE)
            : ("the disk of %s is nearly full, with %s MB free, so %s. No record is lost. Make room"
                    + " for more than the reserve of %s MB, or move the folder to a larger disk")
                .formatted(folder.root(), left / MEGABYTE, consequence, bytes / MEGABYTE));
  }

  public void bindTo(MeterRegistry registry) {
    Gauge.builder("catchflow.disk.free", free::getAsLong)
        .description("Room on the embedded broker's disk")
        .baseUnit("bytes")
        .register(registry);
    Gauge.builder("catchflow.disk.reserve", () -> bytes)
        .description("The room below which input is refused")
        .baseUnit("bytes")
        .register(registry);
  }
}
