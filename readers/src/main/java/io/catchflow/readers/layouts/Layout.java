package io.catchflow.readers.layouts;

import io.catchflow.processors.refusal.BadInput;
import java.util.Optional;

/** One family of tables. A class listed in {@link Layouts} is tried on every sheet. */
public interface Layout {
  /**
   * How to read the rows under a header, if it is of this layout.
   *
   * @throws BadInput if it is, but no row can be read under it
   */
  Optional<Reading> recognise(Header header) throws BadInput;
}
