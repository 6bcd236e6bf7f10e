package io.catchflow.studies.chart;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A grid with a tile for each combination of nested factors, in the colours of some names. */
public final class TileChart implements Figure {
  private static final int MIN_WIDTH = 520;
  private static final int MIN_TILE_WIDTH = 22;
  private static final int MAX_TILE_WIDTH = 64;
  private static final int GRID_WIDTH = 360;
  private static final int TILE_HEIGHT = 16;
  private static final int LINE = 17;
  private static final int GAP = 3;
  private static final int MAX_LABEL_CHARS = 16;

  /**
   * The rows or the columns.
   *
   * @param levels for each row or column in order, its level of each factor
   */
  public record Side(List<String> factors, List<List<String>> levels) {
    /** Whether a run of one level of the factor, within the factors before it, starts here. */
    boolean starts(int position, int factor) {
      return position == 0
          || position == levels.size()
          || !levels
              .get(position)
              .subList(0, factor + 1)
              .equals(levels.get(position - 1).subList(0, factor + 1));
    }

    int runLength(int start, int factor) {
      int end = start + 1;
      while (!starts(end, factor)) {
        end++;
      }
      return end - start;
    }

    /** How far along a tile starts. A gap parts the levels of the first factor. */
    int offset(int position, int size) {
      long gaps =
          IntStream.rangeClosed(1, position)
              .filter(p -> factors.size() > 1 && starts(p, 0))
              .count();
      return position * size + GAP * (int) gaps;
    }

    String label(int position, int factor) {
      return Canvas.shortened(levels.get(position).get(factor), MAX_LABEL_CHARS);
    }

    /** The room that the factor's longest label needs. */
    int room(int factor) {
      return IntStream.range(0, levels.size())
          .map(position -> 10 + Frame.CHAR_WIDTH * label(position, factor).length())
          .max()
          .orElse(0);
    }
  }

  /** A share of a tile's width, from its left, filled to a share of its height. */
  private record Patch(int row, int column, int name, double from, double width, double height) {}

  private record Note(int row, int column, String text) {}

  private final String title;
  private final List<String> names;
  private final Side rows;
  private final Side columns;
  private final int left;
  private final int tileWidth;
  private final List<Patch> patches = new ArrayList<>();
  private final List<Note> notes = new ArrayList<>();

  public TileChart(String title, List<String> names, Side rows, Side columns) {
    this.title = title;
    this.names = names;
    this.rows = rows;
    this.columns = columns;
    left =
        Math.max(
            IntStream.range(0, rows.factors().size()).map(rows::room).sum() + 4,
            longest(columns.factors()) + 8);
    int needed = Math.min(MAX_TILE_WIDTH, GRID_WIDTH / columns.levels().size());
    for (int factor = 0; factor < columns.factors().size(); factor++) {
      needed = Math.max(needed, (columns.room(factor) - 9) / columns.runLength(0, factor));
    }
    tileWidth = Math.max(MIN_TILE_WIDTH, needed);
  }

  private static int longest(List<String> texts) {
    return Frame.CHAR_WIDTH * texts.stream().mapToInt(String::length).max().orElse(0);
  }

  /** Fills a tile with the colour of the name at a position. */
  public void fill(int row, int column, int name) {
    patches.add(new Patch(row, column, name, 0, 1, 1));
  }

  /** Draws a bar in the name's own strip of a tile, of a height from 0 to 1. */
  public void bar(int row, int column, int name, double height) {
    double width = 1.0 / names.size();
    patches.add(new Patch(row, column, name, name * width, width, height));
  }

  /** What pointing at a tile shows. */
  public void note(int row, int column, String text) {
    notes.add(new Note(row, column, text));
  }

  @Override
  public String svg() {
    Canvas canvas = new Canvas(Math.max(MIN_WIDTH, x(columns.levels().size())));
    int top = canvas.legend(names, names, 40) + 6 + LINE * columns.factors().size();
    int[] xs = IntStream.range(0, columns.levels().size()).map(this::x).toArray();
    int[] ys =
        IntStream.rangeClosed(0, rows.levels().size())
            .map(row -> top + rows.offset(row, TILE_HEIGHT))
            .toArray();
    for (int name = 0; name < names.size(); name++) {
      canvas.body.append("<path fill='" + Canvas.colour(name) + "' d='");
      for (Patch patch : patches) {
        if (patch.name() == name) {
          canvas.draw(
              "M%.1f %sh%.1fv-%.1fh-%3$.1fz",
              xs[patch.column()] + patch.from() * (tileWidth - 2),
              ys[patch.row()] + TILE_HEIGHT - 2,
              patch.width() * (tileWidth - 2),
              patch.height() * (TILE_HEIGHT - 2));
        }
      }
      canvas.draw("'/>");
    }
    canvas.draw("<g fill-opacity='0'>");
    for (Note note : notes) {
      canvas.draw(
          "<path d='M%s %sh%sv%sh-%3$sz'><title>%s</title></path>",
          xs[note.column()], ys[note.row()], tileWidth, TILE_HEIGHT, Markup.escape(note.text()));
    }
    canvas.draw("</g><g font-size='11' text-anchor='middle' fill='#333'>");
    labelColumns(canvas, top);
    labelRows(canvas, ys);
    canvas.draw("</g>");
    return canvas.svg(title, ys[ys.length - 1] + 10 + longest(rows.factors()) * 9 / 10);
  }

  private int x(int column) {
    return left + columns.offset(column, tileWidth);
  }

  private void labelColumns(Canvas canvas, int top) {
    for (int factor = 0; factor < columns.factors().size(); factor++) {
      int y = top - LINE * (columns.factors().size() - 1 - factor) - 6;
      canvas.draw(
          "<text x='%s' y='%s' text-anchor='end' fill='#666'>%s</text>",
          left - 6, y, Markup.escape(columns.factors().get(factor)));
      for (int at = 0; at < columns.levels().size(); at += columns.runLength(at, factor)) {
        int from = x(at);
        int to = from + columns.runLength(at, factor) * tileWidth - 2;
        canvas.draw("<path d='M%s %sH%s' stroke='#bbb'/>", from, y + 3.5, to);
        canvas.draw(
            "<text x='%s' y='%s'>%s</text>",
            (from + to) / 2, y, Markup.escape(columns.label(at, factor)));
      }
    }
  }

  private void labelRows(Canvas canvas, int[] ys) {
    int right = left;
    for (int factor = rows.factors().size() - 1; factor >= 0; factor--) {
      int middle = right - 2 - rows.room(factor) / 2;
      canvas.draw(
          "<text transform='translate(%s %s) rotate(-90)' text-anchor='end' fill='#666'>%s</text>",
          middle + 4, ys[ys.length - 1] + 2, Markup.escape(rows.factors().get(factor)));
      for (int at = 0; at < rows.levels().size(); at += rows.runLength(at, factor)) {
        int to = ys[at] + rows.runLength(at, factor) * TILE_HEIGHT - 2;
        canvas.draw("<path d='M%s %sV%s' stroke='#bbb'/>", right - 2.5, ys[at], to);
        canvas.draw(
            "<text x='%s' y='%s'>%s</text>",
            middle, (ys[at] + to) / 2 + 4, Markup.escape(rows.label(at, factor)));
      }
      right -= rows.room(factor);
    }
  }
}
