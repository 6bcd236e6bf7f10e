package io.catchflow.checks.faults;

import io.catchflow.checks.processes.Service;
import io.catchflow.checks.processes.Wait;
import java.io.IOException;
import java.time.Duration;
import java.util.Random;

/**
 * What a fault works with. Whatever steps it leaves unsent are sent after it.
 *
 * @param expected where the undisturbed run stood after this round
 */
record Round(Rig rig, Random random, RoundResult expected) {
  private static final String FITS = "catchflow_fit_duration_seconds_count";
  private static final String STATUSES =
      "catchflow_records_out_total{topic=\"catchflow.stock-status\"";
  private static final Duration MAX_AIM = Duration.ofSeconds(20);

  Service service() {
    return rig.service();
  }

  Feed feed() {
    return rig.feed();
  }

  /** Returns at a random moment while input is under way. */
  void anyMoment() {
    feed().steps(1 + random.nextInt(Script.STEPS - 3));
    Wait.millis(random.nextInt(800));
  }

  /** Returns while an instance has fitted some stocks of a batch, and has written none. */
  void midFit(Service service) {
    double[] before = service.meters(FITS, STATUSES);
    while (feed().hasStep()) {
      feed().step();
      long start = System.nanoTime();
      double[] now = before;
      while (now[0] == before[0] && System.nanoTime() - start < MAX_AIM.toNanos()) {
        Wait.millis(10);
        now = service.meters(FITS, STATUSES);
      }
      if (now[0] - before[0] > now[1] - before[1]) {
        return;
      }
      before = now;
    }
    throw new AssertionError("no fit was caught in the act");
  }

  /** Stops the instance with SIGTERM, and checks that it stops cleanly. */
  static void terminate(Service service) {
    int status = service.jvm().terminate();
    String log = service.jvm().log();
    // Java ends with 128 plus the signal's number, whatever the program says.
    Rig.require(status == 0 || status == 143, "SIGTERM gave exit status " + status);
    Rig.require(log.contains("Stopping"), "SIGTERM cut serve short");
    String last = log.substring(log.lastIndexOf("Stopping"));
    Rig.require(!last.contains("Could not stop") && !last.contains("catchflow:"), last);
  }

  /** Sends some steps while the instance is down, and starts it again. */
  void restart() throws IOException {
    feed().steps(random.nextInt(3));
    service().startAndAwait();
  }
}
