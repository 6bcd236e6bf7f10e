package io.catchflow.app.console;

import io.catchflow.processors.progress.Progress;
import java.time.Duration;
import me.tongfei.progressbar.ConsoleProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** Shows the steps that take a while: as a bar on a terminal, and as plain lines elsewhere. */
public final class ProgressDisplay implements Progress, AutoCloseable {
  private static final Duration BAR_AFTER = Duration.ofMillis(300);
  private static final Duration LINE_EVERY = Duration.ofSeconds(5);
  private static final int BAR_WIDTH = 78;
  private static final int WHOLE = 100;

  private final Console console;
  private String step = "";
  private long shownAt;
  private boolean shown;
  private @Nullable ProgressBar bar;

  public ProgressDisplay(Console console) {
    this.console = console;
  }

  @Override
  public void update(String current, long done, long total) {
    long now = System.nanoTime();
    if (!current.equals(step)) {
      close();
      step = current;
      shownAt = now;
    }
    long percent = WHOLE * done / Math.max(1, total);
    Duration since = Duration.ofNanos(now - shownAt);
    if (!console.terminal()) {
      if (since.compareTo(LINE_EVERY) >= 0 || (shown && done == total)) {
        console.say(step + ": " + percent + "%");
        shownAt = now;
        shown = true;
      }
    } else if (bar != null || since.compareTo(BAR_AFTER) >= 0) {
      bar = (bar == null ? newBar() : bar).stepTo(percent);
    }
    if (done == total) {
      close();
    }
  }

  private ProgressBar newBar() {
    return new ProgressBarBuilder()
        .setTaskName("%-16s".formatted(step))
        .setInitialMax(WHOLE)
        .setStyle(ProgressBarStyle.ASCII)
        .setUpdateIntervalMillis(200)
        .setConsumer(new ConsoleProgressBarConsumer(console.err(), BAR_WIDTH))
        .build();
  }

  /** Ends the current step's display. */
  @Override
  public void close() {
    if (bar != null) {
      bar.close();
    }
    bar = null;
    shown = false;
    step = "";
  }
}
