package io.catchflow.readers.sheets;

import io.catchflow.processors.refusal.BadInput;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Rows of cells, among the first of which there may be a header. */
public interface Sheet {
  /** Goes through rows. */
  interface Cursor {
    /** Null at the end. */
    @Nullable Line next();

    /** Carries on from the line after this one, whatever quote was open. */
    default void resumeAfter(int line) {}
  }

  Place place();

  /** The first rows, in each way that they can be split, the likeliest way first. */
  List<Line> top(int lines) throws BadInput;

  /** The rows below one of the {@link #top} ones, split as it is. */
  Cursor below(Line header) throws BadInput;

  /** Some of those rows, without the cost of opening them all. */
  Cursor justBelow(Line header);

  /** The original bytes of some lines. A workbook's rows are given as CSV. */
  byte[] original(int first, int last);

  /** The encoding of text, if it was not marked or named and is not UTF-8. */
  default Optional<Charset> guessedEncoding() {
    return Optional.empty();
  }
}
