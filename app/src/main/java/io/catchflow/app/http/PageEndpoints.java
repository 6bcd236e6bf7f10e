package io.catchflow.app.http;

import io.catchflow.app.pages.Assets;
import io.catchflow.app.pages.StockYears;
import io.catchflow.routes.results.Results;
import io.catchflow.routes.results.StatusTable;
import io.catchflow.schemas.StockStatus;
import io.catchflow.studies.chart.PageAssets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** What only the dashboard loads. It is no part of the API, and changes with the pages. */
final class PageEndpoints {
  private static final String SCRIPT = "text/javascript";
  private static final Parameter STOCK = Parameter.text("stock", "Only the stock with this id.");

  private record Held(StockStatus headline, Map<String, Object> years) {}

  private final Supplier<Results> results;

  /** So that a stock's whole record is decoded once for each revision. */
  private Map<String, Held> held = Map.of();

  PageEndpoints(Supplier<Results> results) {
    this.results = results;
  }

  List<Endpoint> all() {
    return List.of(
        Endpoint.text("/assets/style.css", "", "text/css", to -> to.write(Assets.styles())),
        Endpoint.text("/assets/charts.js", "", SCRIPT, to -> to.write(PageAssets.chartLibrary())),
        Endpoint.text("/assets/dashboard.js", "", SCRIPT, to -> to.write(Assets.dashboardScript())),
        new Endpoint(
            "/pages/boundaries",
            "",
            List.of(),
            Response.JSON,
            Map.of(),
            request -> Response.json(200, results.get().boundaries().sketches())),
        new Endpoint(
            "/pages/years",
            "",
            List.of(STOCK),
            Response.JSON,
            Map.of(),
            request -> Response.json(200, years(request))));
  }

  private List<Map<String, Object>> years(Request request) {
    StatusTable stocks = results.get().stocks();
    String stock = request.query().get(STOCK.name());
    return stock == null
        ? yearsOfAll(stocks)
        : stocks.get(stock).map(StockYears::packed).stream().toList();
  }

  private synchronized List<Map<String, Object>> yearsOfAll(StatusTable stocks) {
    Map<String, Held> now = new HashMap<>();
    List<Map<String, Object>> all = new ArrayList<>();
    for (StockStatus headline : stocks.headlines()) {
      Held it = held.get(headline.getStock());
      if (it == null || !it.headline().equals(headline)) {
        it =
            stocks
                .get(headline.getStock())
                .map(whole -> new Held(headline, StockYears.packed(whole)))
                .orElse(null);
      }
      if (it != null) {
        now.put(headline.getStock(), it);
        all.add(it.years());
      }
    }
    held = now;
    return all;
  }
}
