package io.catchflow.app.http;

import io.catchflow.app.export.RecordJson;
import io.catchflow.processors.cells.Cells;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Builds the endpoint of a list that can be filtered, sorted and paged. */
final class Listing<T> {
  static final Parameter LIMIT = Parameter.count("limit", "The most to give. Default: all.", false);
  private static final Parameter OFFSET = Parameter.count("offset", "How many to skip.", true);
  private static final Parameter FORMAT =
      Parameter.oneOf("format", "Default: json.", List.of("json", "csv"));

  private final Function<Request, List<T>> source;
  private final List<Parameter> parameters = new ArrayList<>();
  private final Map<String, BiPredicate<T, String>> filters = new LinkedHashMap<>();
  private final Map<String, Comparator<T>> orders = new LinkedHashMap<>();

  private @Nullable ToLongFunction<Request> total;

  Listing(Function<Request, List<T>> source) {
    this.source = source;
  }

  /** For a source that holds only the first of its items, and can count them all. */
  Listing<T> counted(ToLongFunction<Request> count) {
    total = count;
    return this;
  }

  /** Adds a parameter that the source or the view reads. */
  Listing<T> reading(Parameter parameter) {
    parameters.add(parameter);
    return this;
  }

  Listing<T> where(Parameter parameter, BiPredicate<T, String> keeps) {
    filters.put(parameter.name(), keeps);
    return reading(parameter);
  }

  Listing<T> whereEqual(Parameter parameter, Function<T, @Nullable Object> field) {
    return where(parameter, (item, value) -> value.equals(Cells.text(field.apply(item))));
  }

  /** Adds an order and its reverse. Items without the key come last in both. */
  <K extends Comparable<K>> Listing<T> sortable(String name, Function<T, @Nullable K> key) {
    orders.put(name, by(key, Comparator.<K>naturalOrder()));
    orders.put("-" + name, by(key, Comparator.<K>reverseOrder()));
    return this;
  }

  private <K> Comparator<T> by(Function<T, @Nullable K> key, Comparator<K> order) {
    Comparator<@Nullable K> nullsLast = Comparator.nullsLast(order);
    return (one, other) -> nullsLast.compare(key.apply(one), key.apply(other));
  }

  Endpoint at(
      String path, String summary, Map<String, ?> item, BiFunction<Request, T, Object> view) {
    List<Parameter> all = new ArrayList<>(parameters);
    if (!orders.isEmpty()) {
      all.add(Parameter.oneOf("sort", "A - in front reverses it.", List.copyOf(orders.keySet())));
    }
    all.addAll(List.of(LIMIT, OFFSET, FORMAT));
    Map<String, ?> schema = Map.of("type", "array", "items", item);
    return new Endpoint(
        path, summary, all, Response.JSON, schema, asked -> page(asked, item, view));
  }

  private List<T> chosen(Request request) {
    Stream<T> items = source.apply(request).stream();
    for (Map.Entry<String, String> given : request.query().entrySet()) {
      BiPredicate<T, String> keeps = filters.get(given.getKey());
      if (keeps != null) {
        items = items.filter(item -> keeps.test(item, given.getValue()));
      }
    }
    Comparator<T> order = orders.get(request.query().getOrDefault("sort", ""));
    return (order == null ? items : items.sorted(order)).toList();
  }

  private Response page(Request request, Map<String, ?> item, BiFunction<Request, T, Object> view) {
    List<T> all = chosen(request);
    int limit = Integer.parseInt(request.query().getOrDefault(LIMIT.name(), "999999999"));
    int from = Math.min(all.size(), Integer.parseInt(request.query().getOrDefault("offset", "0")));
    int end = Math.min(all.size(), from + limit);
    List<T> page = all.subList(from, end);
    Function<T, Object> shown = each -> view.apply(request, each);
    Response body =
        "csv".equals(request.query().get(FORMAT.name()))
            ? Response.of(ListCsv.MEDIA_TYPE, to -> ListCsv.write(item, page, shown, to))
            : Response.of(Response.JSON, to -> writeJson(page, shown, to));
    Response response =
        body.with(
            "X-Total-Count",
            Long.toString(total == null ? all.size() : total.applyAsLong(request)));
    return end == all.size()
        ? response
        : response.with("Link", "<" + request.linkWith("offset", end) + ">; rel=\"next\"");
  }

  private void writeJson(List<T> page, Function<T, Object> view, Writer to) throws IOException {
    to.write('[');
    for (int i = 0; i < page.size(); i++) {
      to.write(i == 0 ? "" : ",");
      to.write(RecordJson.of(view.apply(page.get(i))));
    }
    to.write("]\n");
  }
}
