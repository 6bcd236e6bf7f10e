package io.catchflow.models.ensemble;

/** A model file that cannot be used. The message names the line and the cause. */
public final class BadModelException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  BadModelException(int line, IllegalArgumentException cause) {
    super("line " + line + ": " + cause.getMessage(), cause);
  }
}
