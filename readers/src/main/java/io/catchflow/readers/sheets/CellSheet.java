package io.catchflow.readers.sheets;

import java.nio.charset.Charset;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;

/**
 * A sheet whose cells are already parted.
 *
 * @param headers how many of the first rows could be the header
 * @param bytes gives a line's original
 */
record CellSheet(
    Place place,
    List<Line> rows,
    int headers,
    IntFunction<byte[]> bytes,
    Optional<Charset> guessedEncoding)
    implements Sheet {
  @Override
  public List<Line> top(int lines) {
    return rows.stream().limit(Math.min(lines, headers)).toList();
  }

  @Override
  public Cursor below(Line header) {
    Iterator<Line> below = rows.listIterator(rows.indexOf(header) + 1);
    return () -> below.hasNext() ? below.next().ofWidth(header.cells().size()) : null;
  }

  @Override
  public Cursor justBelow(Line header) {
    return below(header);
  }

  @Override
  public byte[] original(int first, int last) {
    return bytes.apply(first);
  }
}
