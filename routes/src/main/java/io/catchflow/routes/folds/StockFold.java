package io.catchflow.routes.folds;

import io.catchflow.processors.cleaning.Facts;
import io.catchflow.processors.series.Catalogue;
import io.catchflow.processors.series.Fingerprints;
import io.catchflow.processors.series.Revisions;
import io.catchflow.routes.metrics.PipelineMetrics;
import io.catchflow.routes.topics.Topics;
import io.catchflow.schemas.Landing;
import io.catchflow.schemas.PrimaryProduction;
import io.catchflow.schemas.Recipe;
import io.catchflow.schemas.internal.Fact;
import io.catchflow.schemas.internal.FittedInput;
import io.catchflow.schemas.internal.Flush;
import io.catchflow.schemas.internal.SeriesMark;
import io.catchflow.schemas.internal.StockSeries;
import io.micrometer.core.instrument.Counter;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the latest revision of every fact, and publishes a stock's whole series when a burst that
 * changed it is over. Species, areas and the recipe are shared: a change to one has every stock
 * looked at again, and those that it alters are published.
 */
@SuppressWarnings("NullAway.Init") // Kafka Streams calls init before anything else.
final class StockFold implements Processor<String, Fact, String, Object> {

  static final String MARKS = "series-marks";
  static final String PENDING = "pending-stocks";
  static final String SERIES_SINK = "write-stock-series";
  static final String PRODUCTION_SINK = "write-production-jobs";

  /** The identity of a {@link Flush} that asks for a new fit instead. */
  static final String REFIT = "refit";

  /** The group of shared facts. No stock has an empty id. */
  private static final String SHARED = "";

  /** The fingerprint of a stock whose facts are all withdrawn. */
  private static final String REMOVED = "removed";

  /** So many stocks are held decoded at a time. */
  private static final int AT_ONCE = 128;

  private record Shared(Catalogue catalogue, @Nullable Recipe recipe, String recipeHash) {}

  private final Topics topics;
  private final BurstTiming timing;
  private final Counter published;
  private final Counter jobs;
  private ProcessorContext<String, Object> context;
  private StockFacts facts;
  private KeyValueStore<String, SeriesMark> marks;
  private PendingKeys pending;
  private @Nullable Shared shared;
  private RejectionWatch rejections;
  private RemovedStocks removed;

  StockFold(Topics topics, BurstTiming timing, PipelineMetrics metrics) {
    this.topics = topics;
    this.timing = timing;
    published = metrics.recordsOut(topics.stockSeries().name());
    jobs = metrics.recordsOut(topics.productionJobs().name());
  }

  @Override
  public void init(ProcessorContext<String, Object> taskContext) {
    context = taskContext;
    facts = new StockFacts(context);
    marks = context.getStateStore(MARKS);
    pending = PendingKeys.together(context, PENDING, timing, this::publish);
    rejections = new RejectionWatch(context, topics);
    removed = new RemovedStocks(context, facts);
    shared = null;
  }

  @Override
  public void process(Record<String, Fact> record) {
    Fact fact = record.value();
    if (fact == null) {
      return;
    }
    String group = Objects.requireNonNullElse(record.key(), SHARED);
    if (removed.unpack(group)) {
      pending.touch(group, Instant.ofEpochMilli(record.timestamp()));
    }
    if (fact.getAwaited() != null) {
      rejections.await(group, fact, facts.get(group, fact.getIdentity()));
    } else if (!(fact.getValue() instanceof Flush)) {
      keep(group, fact.getParts().isEmpty() ? List.of(fact) : fact.getParts());
    } else if (fact.getIdentity().equals(REFIT)) {
      (group.equals(SHARED) ? stocks() : List.of(group)).forEach(stock -> forgetFit(stock, fact));
    } else {
      pending.flush();
    }
  }

  private void forgetFit(String stock, Fact request) {
    SeriesMark last = marks.get(stock);
    if (last != null && !last.getFingerprint().equals(REMOVED)) {
      marks.put(stock, new SeriesMark(last.getRevision(), "", last.getFitted()));
      pending.touch(stock, request.getReceivedAt());
    }
  }

  private void keep(String group, List<Fact> arriving) {
    facts.offer(group, arriving, (fact, held) -> keeps(group, fact, held));
  }

  private boolean keeps(String group, Fact fact, @Nullable Fact held) {
    // The last recipe in the log stands, so that instances' clocks have no say in it.
    if (!(fact.getValue() instanceof Recipe)) {
      rejections.arrived(group, fact, held);
      if (held != null && !Revisions.replaces(fact, held)) {
        return false;
      }
    }
    // An area's production is kept here only to watch over its revisions.
    if (!(fact.getValue() instanceof PrimaryProduction)
        && (held == null
            || Revisions.isRanked(fact)
            || !Facts.value(held).equals(Facts.value(fact)))) {
      noteChange(group, fact);
    }
    return true;
  }

  /** A new stock waits for its landings while others' are coming, as they are in a first load. */
  private void noteChange(String group, Fact fact) {
    if (group.equals(SHARED)) {
      shared = null;
    } else if (fact.getValue() instanceof Landing) {
      pending.awaitLull(group, false);
    } else if (!pending.contains(group) && marks.get(group) == null) {
      pending.awaitLull(group, true);
    }
    pending.touch(group, fact.getReceivedAt());
  }

  private void publish(Map<String, Instant> changes) {
    Map<String, Instant> due = new LinkedHashMap<>(changes);
    Instant sharedChange = due.remove(SHARED);
    if (sharedChange != null) {
      stocks().stream()
          .filter(stock -> !pending.contains(stock))
          .forEach(stock -> due.put(stock, sharedChange));
    }
    Shared known = shared();
    Recipe recipe = known.recipe();
    if (recipe == null) {
      // A mark has the stock looked at again when the first recipe comes.
      due.keySet().forEach(stock -> marks.put(stock, lastMark(stock)));
      return;
    }
    List<String> stocks = List.copyOf(due.keySet());
    for (int from = 0; from < stocks.size(); from += AT_ONCE) {
      List<String> some = stocks.subList(from, Math.min(stocks.size(), from + AT_ONCE));
      List<AssembledStock> assembled = assemble(some, known.catalogue());
      for (int i = 0; i < some.size(); i++) {
        String stock = some.get(i);
        publishIfChanged(stock, assembled.get(i), recipe, Objects.requireNonNull(due.get(stock)));
      }
    }
  }

  /** On every core. Only this thread may touch the stores. */
  private List<AssembledStock> assemble(List<String> stocks, Catalogue catalogue) {
    List<Supplier<List<Fact>>> stored = stocks.stream().map(facts::read).toList();
    return IntStream.range(0, stocks.size())
        .parallel()
        .mapToObj(i -> AssembledStock.of(stocks.get(i), stored.get(i).get(), catalogue))
        .toList();
  }

  private SeriesMark lastMark(String stock) {
    return Objects.requireNonNullElse(marks.get(stock), new SeriesMark(0L, "", null));
  }

  private List<String> stocks() {
    List<String> stocks = new ArrayList<>();
    try (KeyValueIterator<String, SeriesMark> all = marks.all()) {
      all.forEachRemaining(mark -> stocks.add(mark.key));
    }
    return stocks;
  }

  private void publishIfChanged(
      String stock, AssembledStock now, Recipe recipe, Instant changedAt) {
    SeriesMark last = lastMark(stock);
    StockSeries series = now.series(stock, last, recipe, changedAt);
    String fingerprint = now.inputHash() + shared().recipeHash() + now.besides();
    if (now.isWithdrawn()) {
      remove(stock, last, series);
    } else if (!fingerprint.equals(last.getFingerprint())) {
      FittedInput fitted = new FittedInput(series.getRevision(), now.input(), recipe);
      marks.put(stock, new SeriesMark(series.getRevision(), fingerprint, fitted));
      forward(series);
    }
  }

  /** Its mark stays, so that revisions go on from there if the stock comes back. */
  private void remove(String stock, SeriesMark last, StockSeries series) {
    removed.pack(stock);
    boolean isOut = last.getRevision() > 0 && !last.getFingerprint().equals(REMOVED);
    marks.put(stock, new SeriesMark(last.getRevision() + (isOut ? 1 : 0), REMOVED, null));
    if (isOut) {
      forward(StockSeries.newBuilder(series).setRemoved(true).clearPrevious().build());
    }
  }

  /**
   * A stock that ever had an index goes by way of the production models. It never turns back, so no
   * revision can overtake an earlier one.
   */
  private void forward(StockSeries series) {
    boolean slow = series.getEverIndexed();
    context.forward(
        new Record<>(series.getStock(), series, context.currentSystemTimeMs()),
        slow ? PRODUCTION_SINK : SERIES_SINK);
    (slow ? jobs : published).increment();
  }

  private Shared shared() {
    if (shared == null) {
      List<Object> values = Revisions.values(facts.all(SHARED));
      Recipe recipe =
          (Recipe) values.stream().filter(Recipe.class::isInstance).findAny().orElse(null);
      shared =
          new Shared(new Catalogue(values), recipe, recipe == null ? "" : Fingerprints.of(recipe));
    }
    return shared;
  }
}
