package io.catchflow.app.http;

import io.catchflow.app.export.RecordJson;
import io.catchflow.processors.cleaning.BadInput;
import io.catchflow.processors.cleaning.Cells;
import io.catchflow.routes.results.StatusTable;
import io.catchflow.schemas.StatusClass;
import io.catchflow.schemas.StockStatus;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The resources under {@code /api/stocks}. */
final class StockResources {
  private static final Set<String> NOT_IN_LIST =
      Set.of("landings", "series", "estimates", "provenance");
  private static final List<String> CLASSES =
      Arrays.stream(StatusClass.values()).map(Cells::text).toList();

  private StockResources() {}

  static Response one(StatusTable stocks, String id) {
    return stocks
        .get(id)
        .map(status -> Response.json(200, status))
        .orElseGet(() -> Response.error(404, "no stock has the id " + BadInput.quote(id)));
  }

  /** The headlines that pass every filter of the query, which is still percent-encoded. */
  static Response list(StatusTable stocks, @Nullable String rawQuery) {
    Stream<StockStatus> chosen = stocks.headlines().stream();
    for (String filter :
        rawQuery == null || rawQuery.isEmpty() ? new String[0] : rawQuery.split("&", -1)) {
      String value =
          URLDecoder.decode(filter.substring(filter.indexOf('=') + 1), StandardCharsets.UTF_8);
      if (filter.startsWith("area=")) {
        chosen = chosen.filter(stock -> value.equals(stock.getArea()));
      } else if (filter.startsWith("status=") && CLASSES.contains(value)) {
        chosen = chosen.filter(stock -> value.equals(Cells.text(stock.getStatus())));
      } else {
        return Response.error(
            400,
            "%s is no filter; use area=ID or status=%s"
                .formatted(BadInput.quote(filter), String.join("|", CLASSES)));
      }
    }
    return Response.json(200, chosen.map(stock -> RecordJson.fields(stock, NOT_IN_LIST)).toList());
  }
}
