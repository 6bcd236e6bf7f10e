package io.catchflow.app.http;

import io.catchflow.app.pages.Assets;
import io.catchflow.app.pages.Briefs;
import io.catchflow.app.pages.Report;
import io.catchflow.routes.results.RejectedLine;
import io.catchflow.routes.results.Results;
import io.catchflow.schemas.Rejection;
import io.catchflow.schemas.RejectionCause;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.lang.ref.SoftReference;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The pages, and the list of what was rejected. */
final class ServiceEndpoints {
  private static final String HTML = "text/html";
  private static final Map<String, ?> EXCERPT =
      Map.of("type", "string", "description", "The start of the line or record, read as UTF-8.");

  private record MadeReport(long changes, String text) {}

  private final Supplier<Results> results;
  private final JsonSchemas schemas;
  private SoftReference<@Nullable MadeReport> made = new SoftReference<>(null);

  ServiceEndpoints(Supplier<Results> results, JsonSchemas schemas) {
    this.results = results;
    this.schemas = schemas;
  }

  List<Endpoint> all() {
    return List.of(
        rejected(),
        Endpoint.text("/", "The dashboard.", HTML, to -> to.write(Assets.dashboard())),
        new Endpoint(
            "/" + Report.FILE,
            "The report as of now, to download.",
            List.of(),
            HTML,
            Map.of("type", "string"),
            request -> report()));
  }

  private Response report() {
    String page = currentReport();
    return Response.of(HTML, to -> to.write(page))
        .with("Content-Disposition", "attachment; filename=" + Report.FILE);
  }

  /** Kept until a result changes, since the world's takes every core for some seconds. */
  private synchronized String currentReport() {
    long changes = results.get().changes();
    MadeReport last = made.get();
    if (last == null || last.changes() != changes) {
      StringWriter page = new StringWriter();
      try {
        Report.write(results.get(), null, null, page);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      last = new MadeReport(changes, page.toString());
      made = new SoftReference<>(last);
    }
    return last.text();
  }

  private Endpoint rejected() {
    Comparator<RejectedLine> newestFirst =
        Comparator.comparing(RejectedLine::rejectedAt).reversed();
    return new Listing<>(request -> results.get().rejected().stream().sorted(newestFirst).toList())
        .whereEqual(Parameter.text("source", "The file or the partition."), RejectedLine::source)
        .whereEqual(
            Parameter.oneOf("cause", "The kind of fault.", RejectionCause.values()),
            RejectedLine::cause)
        .whereEqual(Parameter.text("stock", "The stock that it names."), RejectedLine::stock)
        .counted(this::countRejected)
        .at(
            "/api/rejected",
            "The newest 10,000 open rejections, newest first. X-Total-Count counts them all.",
            schemas.part(
                "RejectedLine",
                Rejection.SCHEMA$,
                Set.of("original", "truncated", "header", "fact"),
                new TreeMap<>(Map.of("rejectedAt", JsonSchemas.TIME, "excerpt", EXCERPT))),
            (request, line) -> Briefs.rejection(line));
  }

  private long countRejected(Request request) {
    Map<String, String> query = request.query();
    String cause = query.get("cause");
    return results
        .get()
        .rejectedCount(
            query.get("source"),
            cause == null ? null : RejectionCause.valueOf(cause.toUpperCase(Locale.ROOT)),
            query.get("stock"));
  }
}
