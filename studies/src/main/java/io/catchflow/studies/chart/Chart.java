package io.catchflow.studies.chart;

import static io.catchflow.studies.chart.Frame.tag;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/**
 * A plot, drawn in the order in which its marks are added. Marks with one name share a colour and
 * an entry in the legend; those with an empty name are grey and have none.
 */
public final class Chart implements Figure {
  private final String title;
  private final Axis across;
  private final Axis up;
  private final List<Point> extent = new ArrayList<>();
  private final List<Function<Frame, String>> marks = new ArrayList<>();
  private final List<String> names = new ArrayList<>();
  private final Set<String> drawn = new LinkedHashSet<>();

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

  /** Gives the names their colours in this order, as other figures do, whichever are drawn. */
  public Chart names(List<String> inOrder) {
    inOrder.stream().filter(name -> !names.contains(name)).forEach(names::add);
    return this;
  }

  private String colour(String name) {
    if (name.isEmpty()) {
      return "#666";
    }
    names(List.of(name));
    drawn.add(name);
    return Canvas.colour(names.indexOf(name));
  }

  @Override
  public String svg() {
    Frame frame =
        Frame.of(
            new Scale(across, extent.stream().mapToDouble(Point::x)),
            new Scale(up, extent.stream().mapToDouble(Point::y)));
    Canvas canvas = new Canvas(Frame.WIDTH);
    canvas.body.append(frame.grid(across.title(), up.title()));
    marks.forEach(mark -> canvas.body.append(mark.apply(frame)));
    int top = Frame.BOTTOM + (across.title().isEmpty() ? 36 : 52);
    return canvas.svg(title, canvas.legend(names, List.copyOf(drawn), top));
  }
}
