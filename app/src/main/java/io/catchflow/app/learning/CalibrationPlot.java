package io.catchflow.app.learning;

import io.catchflow.models.validation.Scores;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Plots how often the truth fell under each quantile against how often it should have. */
final class CalibrationPlot {
  /** Okabe and Ito's colours, which colour-blind readers can tell apart. */
  private static final List<String> COLOURS =
      List.of("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9");

  private static final int LEFT = 60;
  private static final int BOTTOM = 340;
  private static final int SIDE = 300;

  private static final String FRAME =
      """
      <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 500 390" width="500" height="390" font-family="sans-serif" font-size="12" role="img">
      <title>Calibration: a method on the dashed line has quantiles that mean what they say</title>
      <rect width="500" height="390" fill="white"/>
      <text x="60" y="24" font-size="14">Calibration: on the dashed line is right</text>
      <text x="210" y="378" text-anchor="middle">Quantile of B/Bmsy</text>
      <text transform="translate(16 190) rotate(-90)" text-anchor="middle">Stocks whose true B/Bmsy is under it</text>
      """;

  private CalibrationPlot() {}

  /** Draws a line for each method. The names are the methods' own, and need no escaping. */
  static String svg(Map<String, Scores> methods) {
    StringBuilder svg = new StringBuilder(FRAME);
    for (int percent = 0; percent <= 100; percent += 25) {
      long x = x(percent / 100.0);
      long y = y(percent / 100.0);
      svg.append(
          "<path d=\"M%s %sV%sM%s %sH%s\" stroke=\"#ddd\"/>\n"
              .formatted(x, y(0), y(1), x(0), y, x(1)));
      svg.append(
          "<text x=\"%s\" y=\"%s\" text-anchor=\"middle\">%s%%</text>\n"
              .formatted(x, BOTTOM + 17, percent));
      svg.append(
          "<text x=\"%s\" y=\"%s\" text-anchor=\"end\">%s%%</text>\n"
              .formatted(LEFT - 6, y + 4, percent));
    }
    svg.append(
        "<path d=\"M%s %sL%s %s\" stroke=\"#555\" stroke-dasharray=\"4 4\"/>\n"
            .formatted(x(0), y(0), x(1), y(1)));
    int drawn = 0;
    for (Map.Entry<String, Scores> method : methods.entrySet()) {
      svg.append(curve(method.getKey(), method.getValue(), drawn++));
    }
    return svg.append("</svg>\n").toString();
  }

  private static String curve(String name, Scores scores, int position) {
    String colour = COLOURS.get(position % COLOURS.size());
    StringBuilder group = new StringBuilder("<g fill=\"" + colour + "\">");
    List<String> points = new ArrayList<>();
    for (int k = 0; k < Scores.LEVELS.size(); k++) {
      long x = x(Scores.LEVELS.get(k));
      long y = y(scores.below().get(k));
      points.add(x + "," + y);
      group.append("<circle cx=\"%s\" cy=\"%s\" r=\"3\"/>".formatted(x, y));
    }
    int row = 50 + 20 * position;
    return group
        .append(
            "<polyline points=\"%s\" fill=\"none\" stroke=\"%s\" stroke-width=\"2\"/>"
                .formatted(String.join(" ", points), colour))
        .append("<rect x=\"374\" y=\"%s\" width=\"14\" height=\"4\"/>".formatted(row - 6))
        .append(
            "<text x=\"394\" y=\"%s\" fill=\"black\">%s (%s)</text></g>\n"
                .formatted(row, name, scores.stocks()))
        .toString();
  }

  private static long x(double share) {
    return Math.round(LEFT + SIDE * share);
  }

  private static long y(double share) {
    return Math.round(BOTTOM - SIDE * share);
  }
}
