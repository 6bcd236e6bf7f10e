package io.catchflow.app.editions;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.Objects;

/** An export could not be written, and its folder is as it was. */
final class ExportFailure extends IOException {
  private static final long serialVersionUID = 1;

  ExportFailure(Path folder, Exception cause) {
    super("could not write the export (%s); %s is as it was".formatted(reason(cause), folder));
  }

  private static String reason(Throwable cause) {
    if (cause.getCause() != null) {
      return reason(cause.getCause());
    }
    return (cause instanceof FileSystemException fault && fault.getReason() != null)
        ? fault.getReason()
        : Objects.requireNonNullElse(cause.getMessage(), cause.toString());
  }

  /** The message is the whole story, so it is shown without the name of this class. */
  @Override
  @SuppressWarnings("OverrideThrowableToString")
  public String toString() {
    return String.valueOf(getMessage());
  }
}
