package io.catchflow.routes.folds;

import io.catchflow.processors.cleaning.Facts;
import io.catchflow.processors.kinds.InputKinds;
import io.catchflow.processors.kinds.KindOfSeries;
import io.catchflow.processors.series.Catalogue;
import io.catchflow.processors.series.Fingerprints;
import io.catchflow.processors.series.RepeatedReporters;
import io.catchflow.processors.series.Revisions;
import io.catchflow.processors.series.StockAssembler;
import io.catchflow.routes.topics.Topics;
import io.catchflow.schemas.Flag;
import io.catchflow.schemas.Landing;
import io.catchflow.schemas.Observation;
import io.catchflow.schemas.PrimaryProduction;
import io.catchflow.schemas.Recipe;
import io.catchflow.schemas.internal.Fact;
import io.catchflow.schemas.internal.FittedInput;
import io.catchflow.schemas.internal.Flush;
import io.catchflow.schemas.internal.SeriesMark;
import io.catchflow.schemas.internal.StockInput;
import io.catchflow.schemas.internal.StockSeries;
import io.micrometer.core.instrument.Counter;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
  static final String FACTS = "facts";
  static final String MARKS = "series-marks";
  static final String PENDING = "pending-stocks";
  static final String SERIES_SINK = "write-stock-series";

  /** The identity of a {@link Flush} that asks for a new fit instead. */
  static final String REFIT = "refit";

  /** The group of shared facts. No stock has an empty id. */
  private static final String SHARED = "";

  /** The fingerprint of a stock whose facts are all withdrawn. */
  private static final String REMOVED = "removed";

  private record Shared(Catalogue catalogue, @Nullable Recipe recipe, String recipeHash) {}

  private final Topics topics;
  private final BurstTiming timing;
  private final Counter published;
  private ProcessorContext<String, Object> context;
  private GroupedStore<Fact> facts;
  private KeyValueStore<String, SeriesMark> marks;
  private PendingKeys pending;
  private @Nullable Shared shared;
  private RejectionWatch rejections;
  private RemovedStocks removed;

  StockFold(Topics topics, BurstTiming timing, Counter published) {
    this.topics = topics;
    this.timing = timing;
    this.published = published;
  }

  @Override
  public void init(ProcessorContext<String, Object> taskContext) {
    context = taskContext;
    facts = new GroupedStore<>(context, FACTS);
    marks = context.getStateStore(MARKS);
    pending = new PendingKeys(context, PENDING, timing, this::publish);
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
    } else if (!fact.getParts().isEmpty()) {
      fact.getParts().forEach(part -> keep(group, part));
    } else if (!(fact.getValue() instanceof Flush)) {
      keep(group, fact);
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

  private void keep(String group, Fact fact) {
    Fact held = facts.get(group, fact.getIdentity());
    // The last recipe in the log stands, so that instances' clocks have no say in it.
    if (!(fact.getValue() instanceof Recipe)) {
      rejections.arrived(group, fact, held);
      if (held != null && !Revisions.replaces(fact, held)) {
        return;
      }
    }
    facts.put(group, fact.getIdentity(), fact);
    // An area's production is kept here only to watch over its revisions.
    if (!(fact.getValue() instanceof PrimaryProduction)
        && (held == null
            || Revisions.isRanked(fact)
            || !Facts.value(held).equals(Facts.value(fact)))) {
      noteChange(group, fact);
    }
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

  private void publish(String group, Instant changedAt) {
    if (!group.equals(SHARED)) {
      publishIfChanged(group, changedAt);
      return;
    }
    List<String> stocks = stocks();
    stocks.removeIf(pending::contains);
    stocks.forEach(stock -> publishIfChanged(stock, changedAt));
  }

  private List<String> stocks() {
    List<String> stocks = new ArrayList<>();
    try (KeyValueIterator<String, SeriesMark> all = marks.all()) {
      all.forEachRemaining(mark -> stocks.add(mark.key));
    }
    return stocks;
  }

  private void publishIfChanged(String stock, Instant changedAt) {
    Shared known = shared();
    SeriesMark last = Objects.requireNonNullElse(marks.get(stock), new SeriesMark(0L, "", null));
    if (known.recipe() == null) {
      // The mark has the stock looked at again when the first recipe comes.
      marks.put(stock, last);
      return;
    }
    List<Object> values = values(stock);
    StockSeries series = series(stock, last, values, known.recipe(), changedAt);
    if (values.stream().allMatch(InputKinds::isWithdrawn)) {
      remove(stock, last, series);
      return;
    }
    StockInput input = series.getInput();
    // Outside the input's hash, which the split among reporters must not change.
    Optional<Flag> repeat = RepeatedReporters.flag(values);
    repeat.ifPresent(
        flag ->
            input.put("flags", Stream.concat(input.getFlags().stream(), Stream.of(flag)).toList()));
    String besides =
        Stream.concat(series.getLists().stream(), repeat.stream())
            .map(Fingerprints::of)
            .collect(Collectors.joining());
    String fingerprint = series.getInputHash() + known.recipeHash() + besides;
    if (!fingerprint.equals(last.getFingerprint())) {
      FittedInput fitted = new FittedInput(series.getRevision(), input, known.recipe());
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

  private StockSeries series(
      String stock, SeriesMark last, List<Object> values, Recipe recipe, Instant changedAt) {
    StockInput input = StockAssembler.assemble(stock, values, shared().catalogue());
    return new StockSeries(
        stock,
        last.getRevision() + 1,
        input,
        Fingerprints.of(input),
        recipe,
        changedAt,
        values.stream()
            .anyMatch(
                v -> v instanceof Observation o && KindOfSeries.feedsProductionModels(o.getKind())),
        StockAssembler.lists(values),
        last.getFitted(),
        false);
  }

  private void forward(StockSeries series) {
    context.forward(
        new Record<>(series.getStock(), series, context.currentSystemTimeMs()), SERIES_SINK);
    published.increment();
  }

  private Shared shared() {
    if (shared == null) {
      List<Object> values = values(SHARED);
      Recipe recipe =
          (Recipe) values.stream().filter(Recipe.class::isInstance).findAny().orElse(null);
      shared =
          new Shared(new Catalogue(values), recipe, recipe == null ? "" : Fingerprints.of(recipe));
    }
    return shared;
  }

  private List<Object> values(String group) {
    List<Fact> standing = new ArrayList<>();
    facts.forEach(group, standing::add);
    return Revisions.values(standing);
  }
}
