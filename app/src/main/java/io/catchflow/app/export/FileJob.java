package io.catchflow.app.export;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** The writing of some files. */
public interface FileJob {
  void run() throws IOException;

  /** Runs the jobs on every core. It returns or fails only once all have ended. */
  static void runAll(List<FileJob> jobs) throws IOException {
    Queue<FileJob> left = new ConcurrentLinkedQueue<>(jobs);
    Queue<IOException> failures = new ConcurrentLinkedQueue<>();
    // Each thread takes the next in line, so the longest job can be put first.
    jobs.parallelStream()
        .forEach(
            any -> {
              try {
                left.remove().run();
              } catch (IOException e) {
                failures.add(e);
              } catch (UncheckedIOException e) {
                failures.add(new IOException(e));
              }
            });
    if (!failures.isEmpty()) {
      throw failures.remove();
    }
  }
}
