package io.catchflow.studies.chart;

import java.util.List;

/**
 * A tree of boxes, with its root on the left.
 *
 * @param names what the boxes' shares are of, in the order of their colours
 */
public record TreeDiagram(String title, List<String> names, Box root) implements Figure {
  /**
   * A node.
   *
   * @param shares drawn as a bar along its foot; they add up to 1 or less
   */
  public record Box(String heading, String text, List<Double> shares, List<Box> children) {}

  @Override
  public String html() {
    return Markup.figure(title, "<div class='table'>" + branch(root) + "</div>", names, names);
  }

  private String branch(Box box) {
    StringBuilder html = new StringBuilder("<div class='branch'><div class='box'>");
    html.append(Markup.tag("<strong>%s</strong>%s<div class='bar'>", box.heading(), box.text()));
    for (int i = 0; i < box.shares().size(); i++) {
      String colour = names.isEmpty() ? "#778" : Markup.colour(i);
      html.append(
          Markup.tag(
              "<i style='width:%.1f%%;background:%s'></i>", 100 * box.shares().get(i), colour));
    }
    html.append("</div></div><div class='children'>");
    box.children().forEach(child -> html.append(branch(child)));
    return html + "</div></div>\n";
  }
}
