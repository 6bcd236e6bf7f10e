package io.catchflow.app.inbox;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;

/** Takes files to the pipeline. */
public interface Courier {
  /**
   * Reads files that came together. Nothing is sent yet.
   *
   * @throws IOException if one cannot be read at all; trying again would not help
   */
  Parcel read(List<Path> files) throws IOException;

  /** Files that have been read. */
  interface Parcel {
    /**
     * Returns once all is acknowledged, with what there is to say of each file.
     *
     * @throws IOException or any unchecked exception, if it is to be tried again
     */
    Function<Path, Receipt> send() throws IOException;
  }

  /** What a file was taken for, and what in it was rejected. */
  record Receipt(List<String> account, List<String> problems) {}
}
