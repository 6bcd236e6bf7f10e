package io.catchflow.app.console;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Standard output. It keeps the failure that a {@code PrintStream} over it would swallow. */
public final class ResultStream extends OutputStream {
  private final OutputStream out = new FileOutputStream(FileDescriptor.out);
  private volatile @Nullable IOException failure;

  @Override
  public void write(int b) throws IOException {
    write(new byte[] {(byte) b}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int from, int length) throws IOException {
    try {
      out.write(bytes, from, length);
    } catch (IOException e) {
      failure = e;
      throw e;
    }
  }

  /** The failure, if a full disk lost results. A reader that has left, as head does, is none. */
  public Optional<IOException> lost() {
    return Optional.ofNullable(failure).filter(e -> FatalExit.cure(e).isPresent());
  }
}
