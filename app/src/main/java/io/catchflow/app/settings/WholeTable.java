package io.catchflow.app.settings;

import io.catchflow.processors.kinds.InputKind;
import io.catchflow.processors.refusal.UsageException;
import io.catchflow.readers.files.InputFiles;
import io.catchflow.readers.files.NamedFile;
import io.catchflow.readers.files.ReadOptions;
import io.catchflow.schemas.Rejection;
import io.catchflow.schemas.RejectionCause;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.avro.specific.SpecificRecord;

/**
 * A table that is of use only if every line of it is.
 *
 * @param notice what the file was taken for
 */
public record WholeTable<T extends SpecificRecord>(List<T> rows, String notice) {
  /**
   * Reads a file of one kind.
   *
   * @throws UsageException naming the first bad line, if there is one, or if there is no row
   */
  public static <T extends SpecificRecord> WholeTable<T> read(
      Path file, InputKind<T> kind, ReadOptions options) throws IOException {
    InputFiles read = InputFiles.read(NamedFile.readable(file), kind, options);
    List<Rejection> bad = read.rejections();
    if (!bad.isEmpty()) {
      Rejection first = bad.get(0);
      String reason =
          first.getCause() == RejectionCause.CONFLICT
              ? first.getReason().replaceFirst(";.*", "; keep one")
              : first.getReason();
      String more = bad.size() > 1 ? " (bad lines in all: " + bad.size() + ")" : "";
      throw new UsageException(
          InputFiles.describe(Rejection.newBuilder(first).setReason(reason + more).build()));
    }
    List<T> rows = read.records(kind);
    if (rows.isEmpty()) {
      throw new UsageException(file + " has no rows");
    }
    return new WholeTable<>(rows, String.join("; ", read.notices()));
  }
}
