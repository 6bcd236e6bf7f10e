package io.catchflow.readers.files;

import io.catchflow.readers.layouts.Header;
import io.catchflow.readers.layouts.Reading;
import io.catchflow.readers.sheets.Line;
import io.catchflow.readers.sheets.Sheet;
import java.util.HashSet;
import java.util.Set;

/**
 * A sheet with its header and layout.
 *
 * @param joined whether the header was made of two rows
 * @param titles how many lines stand above the header
 */
record Found(
    Sheet sheet,
    Line line,
    boolean joined,
    int titles,
    RowShape shape,
    Header header,
    Reading reading) {
  /** The flags, or the mapping's keys that stand for them, that have had a say in its reading. */
  Set<String> usedFlags() {
    Set<String> used = new HashSet<>(header.hints().used());
    used.addAll(shape.usedFlags());
    return used;
  }
}
