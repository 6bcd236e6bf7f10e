package io.catchflow.app.http;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/**
 * Cuts off a client that has stopped reading, which would hold a thread and its answer for ever.
 * The JDK's own limit is on a whole response, so it would end event streams and slow downloads too.
 */
final class WriteTimeout implements AutoCloseable {
  /** A client that takes this much within the limit is still reading. */
  private static final int STEP_BYTES = 16 * 1024;

  /** Something that waits for the client. */
  interface Write {
    void run() throws IOException;
  }

  private final Map<Thread, Long> waitingSince = new ConcurrentHashMap<>();
  private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();

  @SuppressWarnings("FutureReturnValueIgnored") // It cannot fail, and ends with the timer.
  WriteTimeout(Duration limit) {
    long period = Math.max(1, limit.toMillis() / 4);
    timer.scheduleWithFixedDelay(() -> cutOff(limit), period, period, TimeUnit.MILLISECONDS);
  }

  /** An interrupt closes the channel on which the thread waits. */
  private void cutOff(Duration limit) {
    for (Thread writer : waitingSince.keySet()) {
      waitingSince.computeIfPresent(
          writer,
          (thread, since) -> {
            if (System.nanoTime() - since > limit.toNanos()) {
              thread.interrupt();
            }
            return since;
          });
    }
  }

  void run(Write write) throws IOException {
    waitingSince.put(Thread.currentThread(), System.nanoTime());
    try {
      write.run();
    } finally {
      waitingSince.remove(Thread.currentThread());
    }
  }

  OutputStream limit(OutputStream client) {
    return new FilterOutputStream(client) {
      @Override
      public void write(int b) throws IOException {
        run(() -> client.write(b));
      }

      @Override
      public void write(byte[] bytes, int from, int length) throws IOException {
        for (int done = 0; done < length; done += STEP_BYTES) {
          int at = done;
          run(() -> client.write(bytes, from + at, Math.min(STEP_BYTES, length - at)));
        }
      }

      @Override
      public void flush() throws IOException {
        run(client::flush);
      }

      @Override
      public void close() throws IOException {
        run(client::close);
      }
    };
  }

  @Override
  public void close() {
    timer.shutdownNow();
  }
}
