package io.catchflow.app.console;

import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.lang.management.MemoryUsage;
import java.lang.ref.SoftReference;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;

/**
 * Notices a heap that is too small. Java itself may collect garbage for minutes before it gives up,
 * and Kafka's threads then catch the error and go on.
 */
final class HeapWatch {
  static final String IS_FULL =
      "the heap of %s MB is full. Start again with a larger one, such as JAVA_OPTS=-Xmx%sg"
          .formatted(
              Runtime.getRuntime().maxMemory() >> 20, (Runtime.getRuntime().maxMemory() >> 29) + 1);

  private static final long WINDOW_MILLIS = 5000;

  /** One long collection of a large heap is no sign. */
  private static final int WINDOW_COLLECTIONS = 6;

  private static final double MOST_COLLECTING = 0.8;
  private static final double NEARLY_FULL = 0.85;

  private record Sample(long atMillis, long collections, long collectingMillis) {
    boolean isAWindowBefore(Sample later) {
      return later.atMillis - atMillis >= WINDOW_MILLIS
          && later.collections - collections >= WINDOW_COLLECTIONS;
    }
  }

  /** The collectors' pauses. Their cycles run beside the program. */
  private final List<GarbageCollectorMXBean> collectors =
      ManagementFactory.getGarbageCollectorMXBeans().stream()
          .filter(collector -> !collector.getName().contains("Cycles"))
          .toList();

  private final MemoryPoolMXBean oldObjects =
      ManagementFactory.getMemoryPoolMXBeans().stream()
          .filter(pool -> pool.getType() == MemoryType.HEAP)
          .max(Comparator.comparingLong(pool -> pool.getUsage().getMax()))
          .orElseThrow();

  private final Deque<Sample> samples = new ArrayDeque<>();

  /** Java clears it before any thread is refused memory. */
  private SoftReference<Object> lastResort = new SoftReference<>(new Object());

  /** Whether the error means a full heap, and not a lack of threads or an array beyond any heap. */
  static boolean isAbout(Throwable thrown) {
    String message = String.valueOf(thrown.getMessage());
    return thrown instanceof OutOfMemoryError
        && (message.contains("heap space") || message.contains("GC overhead"));
  }

  /** To be called a few times a second. */
  boolean isExhausted() {
    boolean refused = lastResort.get() == null;
    if (refused) {
      lastResort = new SoftReference<>(new Object());
    }
    boolean thrashing =
        isThrashing(
            new Sample(
                System.nanoTime() / 1_000_000,
                collectors.stream().mapToLong(GarbageCollectorMXBean::getCollectionCount).sum(),
                collectors.stream().mapToLong(GarbageCollectorMXBean::getCollectionTime).sum()));
    // A damaged file may ask for one huge array, which its reader reports. The heap has room then.
    MemoryUsage kept = oldObjects.getCollectionUsage();
    return (refused || thrashing) && kept != null && kept.getUsed() > NEARLY_FULL * kept.getMax();
  }

  private boolean isThrashing(Sample now) {
    Sample start = null;
    while (!samples.isEmpty() && samples.getFirst().isAWindowBefore(now)) {
      start = samples.removeFirst();
    }
    if (samples.isEmpty() || samples.getLast().collections() < now.collections()) {
      samples.addLast(now);
    }
    return start != null
        && now.collectingMillis() - start.collectingMillis()
            > MOST_COLLECTING * (now.atMillis() - start.atMillis());
  }
}
