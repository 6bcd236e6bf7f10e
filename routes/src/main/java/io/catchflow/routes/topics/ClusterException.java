package io.catchflow.routes.topics;

import org.jspecify.annotations.Nullable;

/** The cluster or the pipeline on it could not do what was asked. The message is for the user. */
public final class ClusterException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public ClusterException(String message, @Nullable Throwable cause) {
    super(
        cause == null ? message : message + ": " + describe(cause) + Permissions.advice(cause),
        cause);
  }

  /** Whether the exception, or any of its causes, is of this type. */
  public static boolean causedBy(Throwable thrown, Class<? extends Throwable> type) {
    return type.isInstance(thrown)
        || (thrown.getCause() != null && causedBy(thrown.getCause(), type));
  }

  private static String describe(Throwable thrown) {
    Throwable root = thrown;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    return root.getMessage() == null ? root.toString() : root.getMessage();
  }
}
