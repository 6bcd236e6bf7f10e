package io.catchflow.studies.chart;

import static io.catchflow.studies.chart.Markup.tag;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A table with a tile for each combination of nested factors, in the colours of some names. */
public final class TileChart implements Figure {
  /**
   * The rows or the columns.
   *
   * @param levels for each row or column in order, its level of each factor
   */
  public record Side(List<String> factors, List<List<String>> levels) {
    /** How many places from here share a level of the factor, or 0 if that run began earlier. */
    int run(int start, int factor) {
      int end = start + 1;
      while (end < levels.size() && continues(end, factor)) {
        end++;
      }
      return start > 0 && continues(start, factor) ? 0 : end - start;
    }

    private boolean continues(int position, int factor) {
      return levels
          .get(position)
          .subList(0, factor + 1)
          .equals(levels.get(position - 1).subList(0, factor + 1));
    }

    /** The heading of the run that starts here, if one does. */
    String heading(String span, int position, int factor) {
      int run = run(position, factor);
      return run == 0
          ? ""
          : tag("<th %s='%s'>%s</th>", span, run, levels.get(position).get(factor));
    }
  }

  private record Tile(int row, int column) {}

  private final String title;
  private final List<String> names;
  private final Side rows;
  private final Side columns;
  private final Map<Tile, String> patches = new HashMap<>();
  private final Map<Tile, String> notes = new HashMap<>();

  public TileChart(String title, List<String> names, Side rows, Side columns) {
    this.title = title;
    this.names = names;
    this.rows = rows;
    this.columns = columns;
  }

  /** Fills a tile with the colour of the name at a position. */
  public void fill(int row, int column, int name) {
    patch(new Tile(row, column), name, 0, 1, 1);
  }

  /** Draws a bar in the name's own strip of a tile, of a height from 0 to 1. */
  public void bar(int row, int column, int name, double height) {
    double width = 1.0 / names.size();
    patch(new Tile(row, column), name, name * width, width, height);
  }

  private void patch(Tile tile, int name, double left, double width, double height) {
    String style = "<i style='left:%.1f%%;width:%.1f%%;height:%.0f%%;background:%s'></i>";
    patches.merge(
        tile,
        tag(style, 100 * left, 100 * width, 100 * height, Markup.colour(name)),
        String::concat);
  }

  /** What pointing at a tile shows. */
  public void note(int row, int column, String text) {
    notes.put(new Tile(row, column), tag(" title='%s'", text));
  }

  @Override
  public String html() {
    StringBuilder table = new StringBuilder("<div class='table'><table class='tiles'>");
    int left = Math.max(1, rows.factors().size());
    for (int factor = 0; factor < columns.factors().size(); factor++) {
      table.append(
          tag("<tr><th class='factor' colspan='%s'>%s</th>", left, columns.factors().get(factor)));
      for (int column = 0; column < columns.levels().size(); column++) {
        table.append(columns.heading("colspan", column, factor));
      }
      table.append("</tr>\n");
    }
    for (int row = 0; row < rows.levels().size(); row++) {
      table.append(rows.factors().isEmpty() ? "<tr><th></th>" : "<tr>");
      for (int factor = 0; factor < rows.factors().size(); factor++) {
        table.append(rows.heading("rowspan", row, factor));
      }
      for (int column = 0; column < columns.levels().size(); column++) {
        Tile tile = new Tile(row, column);
        table.append(
            "<td" + notes.getOrDefault(tile, "") + ">" + patches.getOrDefault(tile, "") + "</td>");
      }
      table.append("</tr>\n");
    }
    table.append("<tr>");
    rows.factors()
        .forEach(factor -> table.append(tag("<th class='factor upright'>%s</th>", factor)));
    return Markup.figure(title, table + "</tr></table></div>", names, names);
  }
}
