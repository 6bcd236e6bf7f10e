package io.catchflow.app.pages;

import io.catchflow.app.export.RecordJson;
import io.catchflow.routes.results.RejectedLine;
import io.catchflow.schemas.Flag;
import io.catchflow.schemas.StockStatus;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Short forms of the results, for tables of thousands and for events. */
public final class Briefs {
  /** The fields of a status record that its brief leaves out. */
  public static final Set<String> NOT_IN_BRIEF =
      Set.of(
          "areaName",
          "ffmsy",
          "advice",
          "projections",
          "overfishing",
          "msy",
          "detail",
          "flags",
          "landings",
          "estimates",
          "provenance",
          "series",
          "assessments",
          "referencePoints",
          "place",
          "removed");

  private Briefs() {}

  /** A headline, as {@code StatusTable} keeps it, without its prose. */
  public static Map<String, @Nullable Object> stock(StockStatus headline) {
    Map<String, @Nullable Object> brief = RecordJson.fields(headline, NOT_IN_BRIEF);
    brief.put("tonnes", tonnes(headline));
    brief.put("flagCodes", headline.getFlags().stream().map(Flag::getCode).toList());
    return brief;
  }

  /** The last catch that was fitted. */
  public static @Nullable Double tonnes(StockStatus headline) {
    return headline.getLandings().isEmpty() ? null : headline.getLandings().get(0).getTonnes();
  }

  public static Map<String, @Nullable Object> rejection(RejectedLine line) {
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    fields.put("source", line.source());
    fields.put("line", line.line());
    fields.put("cause", line.cause());
    fields.put("reason", line.reason());
    fields.put("rejectedAt", line.rejectedAt());
    fields.put("stock", line.stock());
    fields.put("year", line.year());
    fields.put("excerpt", line.excerpt());
    return fields;
  }
}
