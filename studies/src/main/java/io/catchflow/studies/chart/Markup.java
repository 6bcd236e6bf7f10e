package io.catchflow.studies.chart;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** The HTML that every figure shares: users' text, the colours, the caption and the legend. */
final class Markup {
  /** Okabe and Ito's colours, which colour-blind readers can tell apart, then four of Tol's. */
  private static final List<String> COLOURS =
      List.of(
          "#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000", "#882255",
          "#999933", "#332288", "#AAAAAA");

  private Markup() {}

  static String colour(int position) {
    return COLOURS.get(position % COLOURS.size());
  }

  static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;")
        .replaceAll("\\p{Cc}", " ");
  }

  /** Fills in a template. Text is escaped, and numbers have a point whatever the locale. */
  static String tag(String template, Object... values) {
    return String.format(
        Locale.ROOT,
        template,
        Arrays.stream(values).map(v -> v instanceof String text ? escape(text) : v).toArray());
  }

  /**
   * A drawing between its caption and its legend.
   *
   * @param names in the order of their colours
   * @param shown those that the legend lists
   */
  static String figure(String title, String drawing, List<String> names, List<String> shown) {
    return tag("<figure><figcaption>%s</figcaption>", title)
        + drawing
        + shown.stream()
            .map(
                name ->
                    tag(
                        "<span><i style='background:%s'></i>%s</span> ",
                        colour(names.indexOf(name)), name))
            .collect(Collectors.joining("", "<div class='legend'>", "</div></figure>\n"));
  }
}
