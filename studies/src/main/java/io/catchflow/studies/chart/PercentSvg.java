package io.catchflow.studies.chart;

import static io.catchflow.studies.chart.Markup.tag;

import java.util.stream.Collectors;

/**
 * The lines and dots of a chart whose axes both run from 0 to 100, as an image file, which has no
 * script.
 */
public final class PercentSvg {
  private static final int LEGEND_TOP = 320;
  private static final int LINE = 18;

  private PercentSvg() {}

  public static String of(Chart chart) {
    StringBuilder svg = new StringBuilder();
    svg.append(
        tag(
            """
            <svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 520 %1$s' width='520' role='img' \
            font-family='sans-serif' font-size='12' text-anchor='middle'>
            <title>%2$s</title><rect width='520' height='%1$s' fill='white'/>
            <text x='260' y='18' font-size='14' font-weight='bold'>%2$s</text>
            <text x='280' y='298'>%3$s</text><text transform='translate(16 150) rotate(-90)'>%4$s</text>
            """,
            LEGEND_TOP + LINE * chart.legend().size(),
            chart.title,
            chart.across.title(),
            chart.up.title()));
    for (int tick = 0; tick <= 100; tick += 25) {
      svg.append(
          tag(
              "<path d='M%1$s 35V265M60 %2$sH500' stroke='#ddd'/><text x='%1$s' y='280'>%3$s</text>"
                  + "<text x='44' y='%2$s' dy='4'>%3$s</text>\n",
              x(tick), y(tick), tick));
    }
    for (Chart.Mark mark : chart.marks) {
      if (mark.shape() == Chart.Shape.DOTS) {
        mark.points()
            .forEach(
                p ->
                    svg.append(
                        tag(
                            "<circle cx='%s' cy='%s' r='2.6' fill='%s'/>\n",
                            x(p.x()), y(p.y()), mark.colour())));
        continue;
      }
      String points =
          mark.points().stream()
              .map(p -> x(p.x()) + "," + y(p.y()))
              .collect(Collectors.joining(" "));
      svg.append(
          tag(
              "<polyline points='%s' fill='none' stroke='%s' stroke-width='1.8'"
                  + " stroke-dasharray='%s'/>\n",
              points, mark.colour(), mark.shape() == Chart.Shape.DASHED ? "5 4" : "none"));
    }
    int top = LEGEND_TOP;
    for (String name : chart.legend()) {
      svg.append(
          tag(
              "<text x='280' y='%s' fill='%s'>%s</text>\n",
              top, Markup.colour(chart.names.indexOf(name)), name));
      top += LINE;
    }
    return svg + "</svg>\n";
  }

  private static long x(double percent) {
    return Math.round(60 + 4.4 * percent);
  }

  private static long y(double percent) {
    return Math.round(265 - 2.3 * percent);
  }
}
