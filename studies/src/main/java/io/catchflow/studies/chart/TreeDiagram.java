package io.catchflow.studies.chart;

import java.util.List;

/**
 * A tree of boxes, with its root on the left.
 *
 * @param names what the boxes' shares are of, in the order of their colours
 */
public record TreeDiagram(String title, List<String> names, Box root) implements Figure {
  private static final int BOX_WIDTH = 236;
  private static final int BOX_HEIGHT = 42;
  private static final int COLUMN = BOX_WIDTH + 30;
  private static final int ROW = BOX_HEIGHT + 8;
  private static final int MAX_CHARS = 32;

  /**
   * A node.
   *
   * @param shares drawn as a bar along its foot; they add up to 1 or less
   */
  public record Box(String heading, String text, List<Double> shares, List<Box> children) {
    int leaves() {
      return Math.max(1, children.stream().mapToInt(Box::leaves).sum());
    }

    int levels() {
      return 1 + children.stream().mapToInt(Box::levels).max().orElse(0);
    }
  }

  @Override
  public String svg() {
    Canvas canvas = new Canvas(Math.max(3, root.levels()) * COLUMN - 20);
    int top = canvas.legend(names, names, 40);
    draw(canvas, root, 4, top);
    return canvas.svg(title, top + root.leaves() * ROW);
  }

  /** Draws a box beside the middle of its children, and returns the height of its own middle. */
  private int draw(Canvas canvas, Box box, int x, int top) {
    int y = top + (box.leaves() - 1) * ROW / 2;
    int middle = y + BOX_HEIGHT / 2;
    int childTop = top;
    for (Box child : box.children()) {
      canvas.draw(
          "<path d='M%s %sh15V%sh15' fill='none' stroke='#999'/>",
          x + BOX_WIDTH, middle, draw(canvas, child, x + COLUMN, childTop));
      childTop += child.leaves() * ROW;
    }
    canvas.draw(
        """
        <g transform='translate(%s %s)'><title>%s</title>\
        <rect width='%s' height='%s' fill='#f5f6f7' stroke='#ccc'/>\
        <text x='8' y='15' font-weight='bold' font-size='11'>%s</text>\
        <text x='8' y='30' font-size='11'>%s</text>\
        """,
        x,
        y,
        Markup.escape(box.heading() + ": " + box.text()),
        BOX_WIDTH,
        BOX_HEIGHT,
        Markup.escape(Canvas.shortened(box.heading(), MAX_CHARS)),
        Markup.escape(Canvas.shortened(box.text(), MAX_CHARS + 4)));
    double from = 0;
    for (int i = 0; i < box.shares().size(); i++) {
      double width = BOX_WIDTH * box.shares().get(i);
      canvas.draw(
          "<rect x='%.1f' y='%s' width='%.1f' height='6' fill='%s'/>",
          from, BOX_HEIGHT - 6, width, names.isEmpty() ? "#778" : Canvas.colour(i));
      from += width;
    }
    canvas.draw("</g>");
    return middle;
  }
}
