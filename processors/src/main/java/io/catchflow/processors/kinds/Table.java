package io.catchflow.processors.kinds;

import java.util.List;
import org.apache.avro.specific.SpecificRecord;

/**
 * The usable records of one file. No two have the same identity and {@code revisedAt}.
 *
 * @param source the file's path, as the user gave it
 */
public record Table<T extends SpecificRecord>(String source, InputKind<T> kind, List<T> records) {
  /** Whether it holds the species that a table of landings names in passing. */
  public boolean isIncidental() {
    return !records.isEmpty() && records.stream().allMatch(Incidental::is);
  }
}
