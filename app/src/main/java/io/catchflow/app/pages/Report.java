package io.catchflow.app.pages;

import io.catchflow.app.changes.Changes;
import io.catchflow.app.export.RecordJson;
import io.catchflow.processors.ecosystem.Scope;
import io.catchflow.routes.results.EcosystemTable;
import io.catchflow.routes.results.RejectedLine;
import io.catchflow.routes.results.Results;
import io.catchflow.schemas.EcosystemStatus;
import io.catchflow.schemas.StockStatus;
import io.catchflow.studies.chart.PageAssets;
import java.io.IOException;
import java.io.Writer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * {@code report.html}: the dashboard's views with their data inside. They are in compressed parts,
 * each unpacked when a view asks for it.
 */
public final class Report {
  public static final String FILE = "report.html";

  private static final int STOCKS_IN_A_PART = 160;
  private static final int MAX_REJECTED = 2000;

  /** All up to the last slash, unless the source is a topic and its partition. */
  private static final Pattern FOLDERS = Pattern.compile("(?s)^(?![\\w.-]+/\\d+$).*[/\\\\]");

  private Report() {}

  /**
   * Writes the page.
   *
   * @param name the edition's, if it has one
   * @param changes those since an earlier export, if one was named
   */
  public static void write(
      Results results, @Nullable String name, @Nullable Changes changes, Writer to)
      throws IOException {
    String charts = PageAssets.chartLibrary();
    String script = Assets.script("report.js");
    String styles = Assets.styles();
    String policy =
        "default-src 'none'; script-src %s %s; style-src %s; style-src-attr 'unsafe-inline';"
                .formatted(
                    PageAssets.allowed(charts),
                    PageAssets.allowed(script),
                    PageAssets.allowed(styles))
            + " img-src data:; base-uri 'none'; form-action 'none'";
    String head =
        "<meta http-equiv=\"Content-Security-Policy\" content=\"%s\">\n<style>%s</style>"
            .formatted(policy, styles);
    String[] page = Assets.page(head, "\0").split("\0", -1);

    List<StockStatus> stocks = results.stocks().headlines();
    List<EcosystemStatus> ecosystems = results.ecosystems().all();
    to.write(page[0]);
    Map<String, @Nullable Object> tables = tables(results, stocks, ecosystems, changes);
    tables.put("name", name);
    data("tables", Packing.compressed(tables), to);
    Map<String, Supplier<Object>> parts = parts(results, stocks, ecosystems, changes);
    List<String> packed =
        new ArrayList<>(parts.values())
            .parallelStream().map(part -> Packing.compressed(part.get())).toList();
    int at = 0;
    for (String id : parts.keySet()) {
      data(id, packed.get(at++), to);
    }
    to.write("<script>" + charts + "</script>\n");
    to.write("<script type=\"module\">" + script + "</script>");
    to.write(page[1]);
  }

  private static Map<String, @Nullable Object> tables(
      Results results,
      List<StockStatus> stocks,
      List<EcosystemStatus> ecosystems,
      @Nullable Changes changes) {
    List<RejectedLine> rejected = results.rejected();
    Map<String, @Nullable Object> tables = new LinkedHashMap<>();
    tables.put("madeAt", Instant.now());
    tables.put("stocksInAPart", STOCKS_IN_A_PART);
    tables.put("stocks", stocks.stream().map(Briefs::stock).toList());
    tables.put("areas", results.areas());
    tables.put("indicators", results.indicators().all());
    tables.put("ecosystems", EcosystemTable.latest(ecosystems));
    tables.put(
        "revisions",
        results.histories().newest().stream()
            .map(it -> RecordJson.fields(it, Set.of("inputs")))
            .toList());
    tables.put("rejected", rejected.stream().limit(MAX_REJECTED).map(Report::rejection).toList());
    tables.put("boundaries", results.boundaries().sketches());
    tables.put("rejectedCount", rejected.size());
    tables.put("since", changes == null ? null : changes.forPages());
    return tables;
  }

  /** A report is handed on, so it names a file without the folders of whoever made it. */
  private static Map<String, @Nullable Object> rejection(RejectedLine line) {
    Map<String, @Nullable Object> fields = Briefs.rejection(line);
    fields.put("source", FOLDERS.matcher(line.source()).replaceFirst(""));
    return fields;
  }

  /** By the id of their element. Ecosystems are numbered in the order of their table. */
  private static Map<String, Supplier<Object>> parts(
      Results results,
      List<StockStatus> stocks,
      List<EcosystemStatus> ecosystems,
      @Nullable Changes changes) {
    Map<String, Supplier<Object>> parts = new LinkedHashMap<>();
    parts.put("years", () -> results.stocks().all().map(StockYears::packed).toList());
    for (int from = 0; from < stocks.size(); from += STOCKS_IN_A_PART) {
      List<StockStatus> some =
          stocks.subList(from, Math.min(stocks.size(), from + STOCKS_IN_A_PART));
      parts.put(
          "stocks-" + from / STOCKS_IN_A_PART,
          () ->
              some.stream().map(stock -> withHistory(results, stock.getStock(), changes)).toList());
    }
    Map<Scope, List<EcosystemStatus>> byScope =
        ecosystems.stream()
            .collect(Collectors.groupingBy(Scope::of, LinkedHashMap::new, Collectors.toList()));
    int number = 0;
    for (List<EcosystemStatus> years : byScope.values()) {
      parts.put("ecosystem-" + number++, () -> years);
    }
    return parts;
  }

  private static Map<String, Object> withHistory(
      Results results, String stock, @Nullable Changes changes) {
    return Map.of(
        "status",
        results.stocks().get(stock).orElseThrow(),
        "revisions",
        results.histories().of(stock),
        "changes",
        changes == null ? List.of() : changes.forPage(stock));
  }

  private static void data(String id, String text, Writer to) throws IOException {
    to.write("<script type=\"text/plain\" id=\"" + id + "\">");
    to.write(text);
    to.write("</script>\n");
  }
}
