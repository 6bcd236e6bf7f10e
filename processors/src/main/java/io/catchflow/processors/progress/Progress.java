package io.catchflow.processors.progress;

/** Hears how far some long work has come. */
@FunctionalInterface
public interface Progress {
  Progress SILENT = (step, done, total) -> {};

  /** Says that the named step has done so much of its total, in a unit of its own. */
  void update(String step, long done, long total);
}
