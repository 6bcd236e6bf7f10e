package io.catchflow.studies.chart;

import java.util.List;

/** One HTML file that opens offline. All text that it is given stays text. */
public final class Page {
  private static final String TEMPLATE =
      """
      <!doctype html>
      <html lang="en"><head><meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
      <title>%1$s</title>
      <style>
      body { font: 15px/1.5 sans-serif; color: #222; max-width: 73em; margin: 2em auto; padding: 0 1em; }
      h2 { margin: 1.8em 0 .3em; border-bottom: 1px solid #ddd; font-size: 1.2em; break-after: avoid; }
      p, li { max-width: 50em; }
      svg { max-width: 100%%; height: auto; margin: .5em 1em .5em 0; vertical-align: top; }
      .table { overflow-x: auto; }
      table { border-collapse: collapse; margin: .6em 0; font-variant-numeric: tabular-nums; }
      th, td { padding: .15em 1.2em .15em 0; text-align: left; border-bottom: 1px solid #eee; }
      .figures :is(th, td):nth-child(n+3) { text-align: right; padding: .15em 0 .15em 1.4em; }
      summary { cursor: pointer; padding: .2em 0; }
      details[open] > summary { font-weight: bold; }
      details details { margin-left: 1.2em; }
      </style></head><body>
      <h1>%1$s</h1>
      %2$s</body></html>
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
    body.append(chart.svg());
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
    return TEMPLATE.formatted(Markup.escape(title), body);
  }
}
