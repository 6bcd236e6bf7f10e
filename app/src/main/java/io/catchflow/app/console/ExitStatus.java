package io.catchflow.app.console;

/** The exit statuses. */
public final class ExitStatus {
  public static final int SUCCESS = 0;

  /** Some input was rejected, and the rest processed. */
  public static final int REJECTED_INPUT = 1;

  /** An export does not work out the same again. */
  public static final int DIFFERENT = 1;

  public static final int WRONG_USAGE = 2;

  /** Kafka, the disk or a defect kept the command from finishing. */
  public static final int UNFINISHED = 3;

  private ExitStatus() {}
}
