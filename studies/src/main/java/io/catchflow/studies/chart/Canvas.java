package io.catchflow.studies.chart;

import static io.catchflow.studies.chart.Frame.tag;

import java.util.List;

/** What every figure shares: its colours, its title and its legend. */
final class Canvas {
  /** Okabe and Ito's colours, which colour-blind readers can tell apart, then four of Tol's. */
  private static final List<String> COLOURS =
      List.of(
          "#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000", "#882255",
          "#999933", "#332288", "#AAAAAA");

  private static final int LEGEND_ROW = 18;
  private static final int MAX_NAME_CHARS = 60;

  final StringBuilder body = new StringBuilder();
  private final int width;

  Canvas(int width) {
    this.width = width;
  }

  static String colour(int position) {
    return COLOURS.get(position % COLOURS.size());
  }

  /** The text, cut to about so many characters. */
  static String shortened(String text, int chars) {
    return text.replaceFirst("(?s)^(.{" + chars + "}).{4,}", "$1...");
  }

  void draw(String template, Object... values) {
    body.append(tag(template, values));
  }

  /**
   * Draws a key for each of the shown names, and returns the height that the figure then needs.
   *
   * @param names in the order of their colours
   */
  int legend(List<String> names, List<String> shown, int top) {
    int x = 4;
    int y = top;
    for (String whole : shown) {
      String name = shortened(whole, MAX_NAME_CHARS);
      int room = 26 + Frame.CHAR_WIDTH * name.length();
      if (x > 4 && x + room > width) {
        x = 4;
        y += LEGEND_ROW;
      }
      draw(
          "<rect x='%s' y='%s' width='10' height='10' fill='%s'/>",
          x, y - 9, colour(names.indexOf(whole)));
      draw("<text x='%s' y='%s'>%s</text>", x + 14, y, Markup.escape(name));
      x += room;
    }
    return shown.isEmpty() ? top - 8 : y + 8;
  }

  String svg(String title, int height) {
    return tag(
        """
        <svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 %1$s %2$s' width='%1$s' role='img' \
        font-family='sans-serif' font-size='12'>
        <title>%3$s</title><rect width='%1$s' height='%2$s' fill='white'/>
        <text x='4' y='18' font-size='14' font-weight='bold'>%3$s</text>
        %4$s</svg>\
        """,
        width, height, Markup.escape(title), body);
  }
}
