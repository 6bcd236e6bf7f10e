package io.catchflow.readers.sheets;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.catchflow.processors.cells.Row;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.processors.refusal.Limits;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Text whose cells are parted by commas, semicolons, tabs, bars or runs of spaces. */
final class TextSheet implements Sheet {
  /** Enough to hold any header, so that a large file of another kind is not decoded whole. */
  static final int TOP_BYTES = HeapBudget.MEGABYTE;

  private static final char[] SEPARATORS = {',', ';', '\t', '|'};
  private static final int HEAP_PER_BYTE = 4;
  private static final int HEAP_PER_LINE = 16;

  private final Place place;
  private final byte[] bytes;
  private final HeapBudget budget;
  private final TextFile top;
  private final boolean guessed;
  private @Nullable TextFile whole;

  TextSheet(Place place, byte[] bytes, @Nullable Charset named, HeapBudget budget) {
    this.place = place;
    this.bytes = bytes;
    this.budget = budget;
    Charset fallback = named != null ? named : Encodings.guess(bytes);
    top = new TextFile(Arrays.copyOf(bytes, Math.min(bytes.length, TOP_BYTES)), fallback);
    whole = bytes.length <= TOP_BYTES ? top : null;
    guessed = named == null && top.charset().equals(fallback) && !fallback.equals(UTF_8);
  }

  /** The first line that holds anything but a comment or a code fence, trimmed. */
  String start() {
    return IntStream.rangeClosed(1, top.lineCount())
        .mapToObj(line -> Row.trim(top.line(line)))
        .filter(line -> !line.isEmpty() && !JsonRows.isAside(line))
        .findFirst()
        .orElse("");
  }

  TextFile text() throws BadInput {
    if (whole == null) {
      long lines = 0;
      for (byte b : bytes) {
        lines += b == '\n' || b == '\r' ? 1 : 0;
      }
      budget.require((long) HEAP_PER_BYTE * bytes.length + HEAP_PER_LINE * lines);
      budget.spend(bytes.length + HEAP_PER_LINE * lines);
      whole = new TextFile(bytes, top.charset());
    }
    return whole;
  }

  @Override
  public Place place() {
    return place;
  }

  @Override
  public List<Line> top(int lines) throws BadInput {
    List<Line> ways = new ArrayList<>();
    for (int line = 1; line <= Math.min(lines, top.lineCount()); line++) {
      for (char separator : SEPARATORS) {
        long count = top.line(line).chars().filter(c -> c == separator).count();
        if (count >= Limits.COLUMNS) {
          throw Limits.exceeded("line " + line, Limits.COLUMNS, "columns");
        } else if (count > 0 || separator == ',') {
          ways.add(Objects.requireNonNull(new CsvLines(top, separator, line).next()));
        }
      }
      if (top.line(line).chars().noneMatch(c -> new String(SEPARATORS).indexOf(c) >= 0)) {
        SpacedLines.header(top, line).ifPresent(ways::add);
      }
    }
    ways.sort(Comparator.comparingInt(Line::first).thenComparingInt(way -> -way.cells().size()));
    return ways;
  }

  @Override
  public Cursor below(Line header) throws BadInput {
    return below(header, text());
  }

  private static Cursor below(Line header, TextFile file) {
    return header.separator() == SpacedLines.SEPARATOR
        ? new SpacedLines(file, header.last() + 1)
        : new CsvLines(file, header.separator(), header.last() + 1);
  }

  @Override
  public Cursor justBelow(Line header) {
    return below(header, top);
  }

  @Override
  public byte[] original(int first, int last) {
    return (whole == null ? top : whole).original(first, last);
  }

  @Override
  public Optional<Charset> guessedEncoding() {
    return guessed ? Optional.of(top.charset()) : Optional.empty();
  }
}
