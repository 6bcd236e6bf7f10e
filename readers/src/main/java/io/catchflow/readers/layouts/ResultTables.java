package io.catchflow.readers.layouts;

import io.catchflow.processors.refusal.BadInput;
import io.catchflow.schemas.RejectionCause;
import java.util.Optional;

/** Refuses the tables of Catchflow's own results, which have the headings of input among theirs. */
final class ResultTables implements Layout {
  @Override
  public Optional<Reading> recognise(Header header) throws BadInput {
    boolean results =
        header.hasAll("stock", "member", "weight", "q025")
            || header.hasAll("stock", "cause", "column", "previous", "value")
            || header.hasAll("stock", "bmsyoverb0", "msyoverb0", "sprmsy", "fcrash")
            || header.hasAll("stock", "year", "rule", "tonnes", "reason");
    // Named by itself, it is taken for what it says. Beside inputs/ it would count twice.
    boolean sums =
        header.hasAll("stock", "year", "tonnes", "state", "provisional", "discardedtonnes")
            && !header.hints().isNamed();
    if (results || sums) {
      throw new BadInput(
          RejectionCause.UNKNOWN_LAYOUT,
          "it is a table of Catchflow's results, and no input; give the export's folder, unpacked,"
              + " or the files in its inputs/");
    }
    return Optional.empty();
  }
}
