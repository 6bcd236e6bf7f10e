package io.catchflow.app.broker;

import io.catchflow.app.console.Console;
import io.catchflow.routes.topics.Cluster;
import io.catchflow.routes.topics.ClusterException;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.common.errors.TimeoutException;

/** Lets a service start before its cluster does, as after a power cut or under Compose. */
public final class BrokerWait {
  private static final Duration PAUSE = Duration.ofSeconds(1);

  /** One try to reach the cluster. */
  @FunctionalInterface
  public interface Attempt {
    Cluster connect() throws IOException;
  }

  private BrokerWait() {}

  /** Tries until a broker answers or the thread is interrupted. A refusal is not tried again. */
  public static Cluster untilItAnswers(Attempt attempt, Console console) throws IOException {
    String said = "";
    while (true) {
      try {
        return attempt.connect();
      } catch (ClusterException e) {
        if (!isSilence(e)) {
          throw e;
        }
        String message = "Waiting, since " + e.getMessage();
        if (!message.equals(said)) {
          console.say(message);
          said = message;
        }
        LockSupport.parkNanos(PAUSE.toNanos());
        if (Thread.currentThread().isInterrupted()) {
          throw e;
        }
      }
    }
  }

  /** A container's name does not resolve until the container is up. */
  private static boolean isSilence(ClusterException e) {
    return ClusterException.causedBy(e, TimeoutException.class)
        || String.valueOf(e.getMessage()).contains("No resolvable bootstrap urls");
  }
}
