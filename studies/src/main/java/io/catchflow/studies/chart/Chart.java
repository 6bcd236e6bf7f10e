package io.catchflow.studies.chart;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * A plot, drawn in the order in which its marks are added. Marks with one name share a colour and
 * an entry in the legend; those with an empty name are grey and have none.
 */
public final class Chart implements Figure {
  private static final ObjectMapper JSON = new ObjectMapper();

  /** The shapes that {@code plots.js} draws. */
  enum Shape {
    LINE,
    DASHED,
    BAND,
    DOTS,
    RINGS,
    LABEL,
    ZONE,
    LEVEL,
    UPRIGHT
  }

  record Mark(Shape shape, String colour, List<Point> points, double radius, String text) {}

  private record Plot(Axis across, Axis up, List<Mark> marks) {}

  final String title;
  final Axis across;
  final Axis up;
  final List<Mark> marks = new ArrayList<>();
  final List<String> names = new ArrayList<>();
  private final Set<String> drawn = new LinkedHashSet<>();

  public Chart(String title, Axis across, Axis up) {
    this.title = title;
    this.across = across;
    this.up = up;
  }

  public Chart line(String name, List<Point> points) {
    return add(Shape.LINE, name, shown(points), 0, "");
  }

  public Chart dashed(String name, List<Point> points) {
    return add(Shape.DASHED, name, shown(points), 0, "");
  }

  /** Shades the space between two lines. */
  public Chart band(String name, List<Point> lower, List<Point> upper) {
    List<Point> outline = new ArrayList<>(upper);
    Collections.reverse(outline);
    outline.addAll(lower);
    return add(Shape.BAND, name, shown(outline), 0, "");
  }

  public Chart dots(String name, List<Point> points) {
    return add(Shape.DOTS, name, shown(points), 2.6, "");
  }

  public Chart circle(String name, Point centre, double radiusPixels, boolean filled) {
    return add(filled ? Shape.DOTS : Shape.RINGS, name, shown(List.of(centre)), radiusPixels, "");
  }

  public Chart label(Point point, String text) {
    return add(Shape.LABEL, "", shown(List.of(point)), 0, text);
  }

  /** Shades a rectangle. Its corners may be infinite, and do not widen the axes. */
  public Chart zone(String name, Point from, Point to) {
    return add(Shape.ZONE, name, List.of(from, to), 0, "");
  }

  /** A dashed line across the whole chart, at a height that the axis then covers. */
  public Chart level(String name, double y) {
    return up.canShow(y) ? add(Shape.LEVEL, name, List.of(new Point(0, y)), 0, "") : this;
  }

  /** The same, upright. */
  public Chart upright(String name, double x) {
    return across.canShow(x) ? add(Shape.UPRIGHT, name, List.of(new Point(x, 0)), 0, "") : this;
  }

  /** Gives the names their colours in this order, as other figures do, whichever are drawn. */
  public Chart names(List<String> inOrder) {
    inOrder.stream().filter(name -> !names.contains(name)).forEach(names::add);
    return this;
  }

  private List<Point> shown(List<Point> points) {
    return points.stream().filter(p -> across.canShow(p.x()) && up.canShow(p.y())).toList();
  }

  private Chart add(Shape shape, String name, List<Point> points, double radius, String text) {
    String colour = "#666";
    if (!name.isEmpty()) {
      names(List.of(name));
      drawn.add(name);
      colour = Markup.colour(names.indexOf(name));
    }
    marks.add(new Mark(shape, colour, points, radius, text));
    return this;
  }

  List<String> legend() {
    return List.copyOf(drawn);
  }

  @Override
  public String html() {
    String plot = JSON.valueToTree(new Plot(across, up, marks)).toString();
    String place =
        Markup.tag(
            "<div class='plot' role='img' aria-label='%s' data-plot='%s'></div>", title, plot);
    return Markup.figure(title, place, names, legend());
  }
}
