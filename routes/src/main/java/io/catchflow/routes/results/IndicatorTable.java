package io.catchflow.routes.results;

import io.catchflow.processors.cells.Cells;
import io.catchflow.routes.topics.Topic;
import io.catchflow.schemas.Indicator;
import io.catchflow.schemas.IndicatorBasis;
import io.catchflow.schemas.StatusClass;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The highest revision of each row of the indicators. One thread may add while others read. */
public final class IndicatorTable {
  private static final Comparator<Indicator> ORDER =
      Comparator.comparing(Indicator::getList)
          .thenComparing(Indicator::getGroup)
          .thenComparingInt(Indicator::getYear)
          .thenComparing(Indicator::getBasis);

  private static final List<Gauged> GAUGED =
      List.of(
          new Gauged("year", "The calendar year", Tags.empty(), Indicator::getYear),
          new Gauged(
              "coverage",
              "The share of all catch that is listed",
              Tags.empty(),
              Indicator::getCoverage),
          share("number", Indicator::getSustainable),
          share("landings", Indicator::getSustainableByLandings),
          count(StatusClass.OVERFISHED, Indicator::getOverfished),
          count(StatusClass.MAXIMALLY_SUSTAINABLY_FISHED, Indicator::getMaximallySustainablyFished),
          count(StatusClass.UNDERFISHED, Indicator::getUnderfished),
          count(StatusClass.UNASSESSED, row -> row.getStocks() - row.getKnown()));

  private final Topic<Indicator> topic;
  private final ConcurrentSkipListMap<Indicator, Indicator> rows =
      new ConcurrentSkipListMap<>(ORDER);
  private final Set<Tags> metered = new HashSet<>();
  private @Nullable MeterRegistry registry;

  IndicatorTable(Topic<Indicator> topic) {
    this.topic = topic;
  }

  /** Returns the row, or null if it is a repeat or out of date. */
  @Nullable Indicator add(byte[] value) {
    Indicator row = topic.decode(value);
    if (row == null
        || (rows.containsKey(row) && rows.get(row).getRevision() >= row.getRevision())) {
      return null;
    }
    rows.put(row, row);
    if (registry != null) {
      meter(row.getList(), row.getBasis(), registry);
    }
    return row;
  }

  /** Those that were not taken back, by list, group, year and basis. Not to be changed. */
  public List<Indicator> all() {
    return rows.values().stream().filter(row -> row.getStocks() > 0).toList();
  }

  /** The whole list's row for its newest year. */
  public Optional<Indicator> latest(String list, IndicatorBasis basis) {
    Indicator end = Indicator.newBuilder().setList(list).setYear(Integer.MAX_VALUE).build();
    return rows.headMap(end).descendingMap().values().stream()
        .takeWhile(row -> row.getList().equals(list))
        .filter(row -> row.getStocks() > 0 && row.getBasis() == basis)
        .findFirst();
  }

  /** From now on, each list that is added gets its gauges. */
  void bindTo(MeterRegistry meters) {
    registry = meters;
  }

  private void meter(String list, IndicatorBasis basis, MeterRegistry meters) {
    Tags tags = Tags.of("list", list, "basis", Cells.text(basis));
    if (!metered.add(tags)) {
      return;
    }
    for (Gauged figure : GAUGED) {
      Gauge.builder(
              "catchflow.indicator." + figure.name(),
              () -> latest(list, basis).map(figure.value()).orElse(Double.NaN))
          .description(figure.description() + ", in a list's newest year; NaN if there is none")
          .tags(tags.and(figure.tags()))
          .register(meters);
    }
  }

  private static Gauged share(String by, Function<Indicator, @Nullable Number> value) {
    return new Gauged("sustainable", "The share that is not overfished", Tags.of("by", by), value);
  }

  private static Gauged count(StatusClass status, Function<Indicator, @Nullable Number> value) {
    return new Gauged(
        "stocks", "Listed stocks by class", Tags.of("class", Cells.text(status)), value);
  }

  /** What one gauge shows of a row. */
  private record Gauged(
      String name, String description, Tags tags, Function<Indicator, @Nullable Number> value) {}
}
