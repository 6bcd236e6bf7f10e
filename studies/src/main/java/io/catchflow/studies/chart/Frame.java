package io.catchflow.studies.chart;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** A chart's plotting area in pixels, with its grid and labels. */
record Frame(Scale across, Scale up, int left) {
  static final int WIDTH = 520;
  static final int BOTTOM = 260;
  static final int CHAR_WIDTH = 7;
  private static final int RIGHT = WIDTH - 16;
  private static final int TOP = 32;

  /** Leaves room on the left for the longest label. */
  static Frame of(Scale across, Scale up) {
    int longest = up.ticks().stream().mapToInt(tick -> tick.label().length()).max().orElse(0);
    return new Frame(across, up, Math.min(WIDTH / 2, 30 + CHAR_WIDTH * Math.max(4, longest)));
  }

  /** Fills in a template. Its numbers are written with a point, whatever the locale. */
  static String tag(String template, Object... values) {
    return String.format(Locale.ROOT, template, values) + "\n";
  }

  double x(double value) {
    return left + (RIGHT - left) * across.share(value);
  }

  double y(double value) {
    return BOTTOM - (BOTTOM - TOP) * up.share(value);
  }

  String coordinates(List<Point> points) {
    return points.stream()
        .map(point -> String.format(Locale.ROOT, "%.1f,%.1f", x(point.x()), y(point.y())))
        .collect(Collectors.joining(" "));
  }

  String grid(String acrossTitle, String upTitle) {
    StringBuilder svg = new StringBuilder("<g fill='#444' text-anchor='middle'>\n");
    for (Scale.Tick tick : across.ticks()) {
      double x = x(tick.value());
      svg.append(tag("<path d='M%.1f %sV%s' stroke='#eee'/>", x, TOP, BOTTOM));
      svg.append(
          tag("<text x='%.1f' y='%s'>%s</text>", x, BOTTOM + 16, Markup.escape(tick.label())));
    }
    for (Scale.Tick tick : up.ticks()) {
      double y = y(tick.value());
      svg.append(tag("<path d='M%s %.1fH%s' stroke='#eee'/>", left, y, RIGHT));
      svg.append(
          tag(
              "<text x='%s' y='%.1f' text-anchor='end'>%s</text>",
              left - 6, y + 4, Markup.escape(tick.label())));
    }
    return svg.append(
            tag("<path d='M%s %sV%sH%s' fill='none' stroke='#888'/>", left, TOP, BOTTOM, RIGHT))
        .append(
            tag(
                "<text x='%s' y='%s'>%s</text>",
                (left + RIGHT) / 2, BOTTOM + 33, Markup.escape(acrossTitle)))
        .append(
            tag(
                "<text transform='translate(13 %s) rotate(-90)'>%s</text></g>",
                (TOP + BOTTOM) / 2, Markup.escape(upTitle)))
        .toString();
  }
}
