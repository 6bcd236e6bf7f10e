package io.catchflow.processors.refusal;

/** The user asked for something that cannot be done as asked. The message says how to mend it. */
public final class UsageException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public UsageException(String message) {
    super(message);
  }
}
