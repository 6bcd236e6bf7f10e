package io.catchflow.processors.files;

import io.catchflow.processors.cleaning.DecimalMark;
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
}
