package io.catchflow.processors.refusal;

import io.catchflow.schemas.Rejection;
import io.catchflow.schemas.RejectionCause;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Input that cannot be used, with the reason in words that say how to mend it. */
public final class BadInput extends Exception {
  private static final long serialVersionUID = 1;

  /** Keeps a rejection under Kafka's default message size, so that it can always be written. */
  private static final int MAX_ORIGINAL_BYTES = 512 * 1024;

  private static final int MAX_HEADER_BYTES = 64 * 1024;
  private static final int MAX_QUOTED_CHARS = 60;

  private final RejectionCause kind;
  private final String reason;
  private final @Nullable String stock;
  private final @Nullable Integer year;
  private final String fact;

  public BadInput(RejectionCause kind, String reason) {
    this(kind, reason, null, null, "");
  }

  private BadInput(
      RejectionCause kind,
      String reason,
      @Nullable String stock,
      @Nullable Integer year,
      String fact) {
    super(reason, null, false, false);
    this.stock = stock;
    this.year = year;
    this.fact = fact;
    this.kind = kind;
    this.reason = reason;
  }

  /** A user's text, shortened and made safe to stand in a one-line message. */
  public static String quote(String text) {
    boolean cut = text.length() > MAX_QUOTED_CHARS;
    return "'" + printable(cut ? text.substring(0, MAX_QUOTED_CHARS) + "..." : text) + "'";
  }

  /** The text without the control characters that could forge a log line or drive a terminal. */
  public static String printable(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Cf}\\p{Cs}\\p{Zl}\\p{Zp}]", "?");
  }

  public BadInput withHint(String hint) {
    return new BadInput(kind, reason + "; " + hint, stock, year, fact);
  }

  /**
   * The same problem, with what it concerns.
   *
   * @param identity that of the fact which was meant; empty if it cannot be told
   */
  public BadInput about(@Nullable String itsStock, @Nullable Integer itsYear, String identity) {
    return new BadInput(kind, reason, itsStock, itsYear, identity);
  }

  public Rejection at(String source, long line, byte[] original, byte[] header) {
    return new Rejection(
        source,
        line,
        kind,
        reason,
        firstBytes(original, MAX_ORIGINAL_BYTES),
        original.length > MAX_ORIGINAL_BYTES,
        firstBytes(header, MAX_HEADER_BYTES),
        stock,
        year,
        fact);
  }

  private static ByteBuffer firstBytes(byte[] bytes, int most) {
    return ByteBuffer.wrap(Arrays.copyOf(bytes, Math.min(bytes.length, most)));
  }
}
