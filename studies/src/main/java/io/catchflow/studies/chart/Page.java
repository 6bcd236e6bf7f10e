package io.catchflow.studies.chart;

import java.util.List;

/** One HTML file that opens offline. All text that it is given stays text. */
public final class Page {
  private static final String TEMPLATE =
      """
      <!doctype html>
      <html lang="en"><head><meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src %1$s">
      <title>%2$s</title>
      <style>%3$s</style></head><body>
      <h1>%2$s</h1>
      %4$s<script>%5$s</script></body></html>
      """;

  private final String title;
  private final StringBuilder body = new StringBuilder();

  public Page(String title) {
    this.title = title;
  }

  public Page heading(String text) {
    return element("h2", text);
  }

  public Page paragraph(String text) {
    return element("p", text);
  }

  public Page bullets(List<String> items) {
    body.append("<ul>");
    items.forEach(item -> element("li", item));
    body.append("</ul>\n");
    return this;
  }

  /** Charts that follow each other stand side by side where there is room. */
  public Page chart(Figure chart) {
    body.append(chart.html());
    return this;
  }

  /** A part that stays folded under its summary until the reader opens it. */
  public Page folded(String summary, boolean open, Runnable content) {
    body.append(open ? "<details open>" : "<details>");
    element("summary", summary);
    content.run();
    body.append("</details>\n");
    return this;
  }

  public Page table(List<String> header, List<List<String>> rows) {
    return table("table", header, rows);
  }

  /** A table whose columns after the second are numbers, set to the right. */
  public Page figures(List<String> header, List<List<String>> rows) {
    return table("table figures", header, rows);
  }

  private Page table(String style, List<String> header, List<List<String>> rows) {
    body.append("<div class=\"" + style + "\"><table><tr>");
    header.forEach(cell -> element("th", cell));
    for (List<String> row : rows) {
      body.append("</tr><tr>");
      row.forEach(cell -> element("td", cell));
    }
    body.append("</tr></table></div>\n");
    return this;
  }

  private Page element(String name, String text) {
    body.append("<%s>%s</%1$s>\n".formatted(name, Markup.escape(text)));
    return this;
  }

  public String html() {
    String script = PageAssets.chartLibrary() + "\n" + PageAssets.text(Page.class, "plots.js");
    return TEMPLATE.formatted(
        PageAssets.allowed(script),
        Markup.escape(title),
        PageAssets.text(Page.class, "page.css"),
        body,
        script);
  }
}
