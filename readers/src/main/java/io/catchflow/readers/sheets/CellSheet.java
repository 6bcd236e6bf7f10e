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
    // As wide as the rows below, so that no cell under an empty heading is cut off unseen.
    int width = rows.stream().mapToInt(row -> row.cells().size()).max().orElse(0);
    return rows.stream().limit(Math.min(lines, headers)).map(row -> row.ofWidth(width)).toList();
  }

  @Override
  public Cursor below(Line header) {
    Iterator<Line> below =
        rows.listIterator(
            (int) rows.stream().takeWhile(row -> row.first() <= header.last()).count());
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
