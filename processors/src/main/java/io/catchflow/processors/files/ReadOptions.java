package io.catchflow.processors.files;

import io.catchflow.processors.cleaning.BadInput;
import io.catchflow.processors.cleaning.DecimalMark;
import io.catchflow.schemas.RejectionCause;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * What a user says about files that the files cannot say themselves.
 *
 * @param encoding of files without a byte-order mark
 * @param decimalMark null to find it from each file's numbers
 * @param sumRows whether different rows for one landing are added, rather than rejected
 */
public record ReadOptions(Charset encoding, @Nullable DecimalMark decimalMark, boolean sumRows) {
  public static final ReadOptions DEFAULT = new ReadOptions(StandardCharsets.UTF_8, null, false);

  /** The text of a file that is read whole, by its byte-order mark or else this encoding. */
  public String text(byte[] bytes) throws BadInput {
    TextFile file = new TextFile(bytes, encoding);
    StringBuilder text = new StringBuilder();
    for (int line = 1; line <= file.lineCount(); line++) {
      if (file.line(line).indexOf(TextFile.UNDECODABLE) >= 0) {
        throw new BadInput(
            RejectionCause.UNDECODABLE,
            "line " + line + " is not " + file.charset() + "; name the encoding with --encoding");
      }
      text.append(file.line(line));
    }
    return text.toString();
  }
}
