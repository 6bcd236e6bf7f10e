package io.catchflow.processors.refusal;

import io.catchflow.schemas.RejectionCause;

/** How large input may be. Each limit is well above real use. */
public final class Limits {
  /** Of a file, and of all that is unpacked from it. */
  public static final int FILE_BYTES = 512 * 1024 * 1024;

  /** Archives within archives. A workbook counts as one. */
  public static final int ARCHIVE_DEPTH = 3;

  public static final int ARCHIVE_MEMBERS = 10_000;
  public static final int MAPPING_BYTES = 1024 * 1024;
  public static final int COLUMNS = 10_000;
  public static final int JSON_DEPTH = 32;

  /** Of one stock. */
  public static final int REPORTERS = 1_000;

  /** Of one stock, over all its indices. Its status record then still fits a Kafka message. */
  public static final int OBSERVATIONS = 4_000;

  private Limits() {}

  /** The refusal of something that has more than so many of a thing. */
  public static BadInput exceeded(String subject, int most, String things) {
    return new BadInput(
        RejectionCause.TOO_LARGE,
        "%s has more than %s %s, which is the limit".formatted(subject, most, things));
  }
}
