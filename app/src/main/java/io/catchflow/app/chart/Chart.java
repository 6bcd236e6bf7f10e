package io.catchflow.app.chart;

import static io.catchflow.app.chart.Frame.tag;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * A plot, drawn in the order in which its marks are added. Marks with one name share a colour and
 * an entry in the legend; those with an empty name are grey and have none.
 */
public final class Chart {
  /** Okabe and Ito's colours, which colour-blind readers can tell apart. */
  private static final List<String> COLOURS =
      List.of("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000");

  private static final int LEGEND_ROW = 18;

  private final String title;
  private final Axis across;
  private final Axis up;
  private final List<Point> extent = new ArrayList<>();
  private final List<Function<Frame, String>> marks = new ArrayList<>();
  private final Map<String, String> colours = new LinkedHashMap<>();

  public Chart(String title, Axis across, Axis up) {
    this.title = title;
    this.across = across;
    this.up = up;
  }

  public Chart line(String name, List<Point> points) {
    return shape(
        "<polyline points='%s' fill='none' stroke='%s' stroke-width='1.8'/>", name, points);
  }

  public Chart dashed(String name, List<Point> points) {
    return shape(
        "<polyline points='%s' fill='none' stroke='%s' stroke-dasharray='5 4'/>", name, points);
  }

  /** Shades the space between two lines. */
  public Chart band(String name, List<Point> lower, List<Point> upper) {
    List<Point> outline = new ArrayList<>(upper);
    Collections.reverse(outline);
    outline.addAll(lower);
    return shape("<polygon points='%s' fill='%s' opacity='0.2'/>", name, outline);
  }

  public Chart dots(String name, List<Point> points) {
    points.forEach(point -> circle(name, point, 2.6, true));
    return this;
  }

  public Chart circle(String name, Point centre, double radiusPixels, boolean filled) {
    String colour = colour(name);
    for (Point at : shown(List.of(centre))) {
      marks.add(
          frame ->
              tag(
                  "<circle cx='%.1f' cy='%.1f' r='%.1f' stroke='%s' fill='%s' fill-opacity='0.7'/>",
                  frame.x(at.x()),
                  frame.y(at.y()),
                  radiusPixels,
                  colour,
                  filled ? colour : "none"));
    }
    return this;
  }

  public Chart label(Point point, String text) {
    for (Point at : shown(List.of(point))) {
      marks.add(
          frame ->
              tag(
                  "<text x='%.1f' y='%.1f' font-size='11' text-anchor='%s'>%s</text>",
                  frame.x(at.x()),
                  frame.y(at.y()) - 6,
                  frame.across().share(at.x()) > 0.9 ? "end" : "start",
                  Markup.escape(text)));
    }
    return this;
  }

  /** Shades a rectangle. Its corners may be infinite, and do not widen the axes. */
  public Chart zone(String name, Point from, Point to) {
    String colour = colour(name);
    List<Point> corners =
        List.of(from, new Point(to.x(), from.y()), to, new Point(from.x(), to.y()));
    marks.add(
        frame ->
            tag(
                "<polygon points='%s' fill='%s' opacity='0.18'/>",
                frame.coordinates(corners), colour));
    return this;
  }

  /** A dashed line across the whole chart, at a height that the axis then covers. */
  public Chart level(String name, double y) {
    extent.add(new Point(Double.NaN, y));
    return rule(
        name, new Point(Double.NEGATIVE_INFINITY, y), new Point(Double.POSITIVE_INFINITY, y));
  }

  /** The same, upright. */
  public Chart upright(String name, double x) {
    extent.add(new Point(x, Double.NaN));
    return rule(
        name, new Point(x, Double.NEGATIVE_INFINITY), new Point(x, Double.POSITIVE_INFINITY));
  }

  private Chart rule(String name, Point from, Point to) {
    String colour = colour(name);
    marks.add(
        frame ->
            tag(
                "<polyline points='%s' stroke='%s' stroke-dasharray='5 4'/>",
                frame.coordinates(List.of(from, to)), colour));
    return this;
  }

  private Chart shape(String template, String name, List<Point> points) {
    String colour = colour(name);
    List<Point> shown = shown(points);
    marks.add(frame -> tag(template, frame.coordinates(shown), colour));
    return this;
  }

  private List<Point> shown(List<Point> points) {
    List<Point> shown =
        points.stream().filter(p -> across.canShow(p.x()) && up.canShow(p.y())).toList();
    extent.addAll(shown);
    return shown;
  }

  private String colour(String name) {
    String next = COLOURS.get(colours.size() % COLOURS.size());
    return name.isEmpty() ? "#666" : colours.computeIfAbsent(name, key -> next);
  }

  /** A whole SVG document, which can also stand inside a page. */
  public String svg() {
    Frame frame =
        Frame.of(
            new Scale(across, extent.stream().mapToDouble(Point::x)),
            new Scale(up, extent.stream().mapToDouble(Point::y)));
    StringBuilder body = new StringBuilder(frame.grid(across.title(), up.title()));
    marks.forEach(mark -> body.append(mark.apply(frame)));
    int height = legend(body, Frame.BOTTOM + (across.title().isEmpty() ? 36 : 52));
    return tag(
        """
        <svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 %1$s %2$s' width='%1$s' role='img' \
        font-family='sans-serif' font-size='12'>
        <title>%3$s</title><rect width='%1$s' height='%2$s' fill='white'/>
        <text x='4' y='18' font-size='14' font-weight='bold'>%3$s</text>
        %4$s</svg>\
        """,
        Frame.WIDTH, height, Markup.escape(title), body);
  }

  /** Returns the height of the chart. */
  private int legend(StringBuilder svg, int top) {
    int x = 4;
    int y = top;
    for (Map.Entry<String, String> entry : colours.entrySet()) {
      String name = entry.getKey().replaceFirst("(?s)^(.{60}).+", "$1...");
      int width = 26 + Frame.CHAR_WIDTH * name.length();
      if (x > 4 && x + width > Frame.WIDTH) {
        x = 4;
        y += LEGEND_ROW;
      }
      svg.append(
          tag(
              "<rect x='%s' y='%s' width='10' height='10' fill='%s'/>",
              x, y - 9, entry.getValue()));
      svg.append(tag("<text x='%s' y='%s'>%s</text>", x + 14, y, Markup.escape(name)));
      x += width;
    }
    return colours.isEmpty() ? top - 8 : y + 8;
  }
}
