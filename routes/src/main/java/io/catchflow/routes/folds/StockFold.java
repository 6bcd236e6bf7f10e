package io.catchflow.routes.folds;

import io.catchflow.processors.cleaning.Facts;
import io.catchflow.processors.kinds.KindOfSeries;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.processors.series.Catalogue;
import io.catchflow.processors.series.Fingerprints;
import io.catchflow.processors.series.Revisions;
import io.catchflow.processors.series.StockAssembler;
import io.catchflow.schemas.ListEntry;
import io.catchflow.schemas.Observation;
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
import java.util.stream.Collectors;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps the latest revision of every fact, and publishes a stock's whole series when a burst that
 * changed it is over. Species, areas and the recipe are shared: a change to one has every stock
 * looked at again, and those that it alters are published.
 */
@SuppressWarnings("NullAway.Init") // Kafka Streams calls init before anything else.
final class StockFold implements Processor<String, Fact, String, StockSeries> {
  static final String FACTS = "facts";
  static final String MARKS = "series-marks";
  static final String PENDING = "pending-stocks";

  /** The identity of a {@link Flush} that asks for a new fit instead. */
  static final String REFIT = "refit";

  /** The group of shared facts. No stock has an empty id. */
  private static final String SHARED = "";

  private static final Logger LOG = LoggerFactory.getLogger(StockFold.class);
  private static final int MAX_WARNINGS = 20;

  private record Shared(Catalogue catalogue, @Nullable Recipe recipe, String recipeHash) {}

  private final BurstTiming timing;
  private final Counter published;
  private ProcessorContext<String, StockSeries> context;
  private GroupedStore<Fact> facts;
  private KeyValueStore<String, SeriesMark> marks;
  private PendingKeys pending;
  private @Nullable Shared shared;
  private long warnings;

  StockFold(BurstTiming timing, Counter published) {
    this.timing = timing;
    this.published = published;
  }

  @Override
  public void init(ProcessorContext<String, StockSeries> taskContext) {
    context = taskContext;
    facts = new GroupedStore<>(context, FACTS);
    marks = context.getStateStore(MARKS);
    pending = new PendingKeys(context, PENDING, timing, this::publish);
    shared = null;
  }

  @Override
  public void process(Record<String, Fact> record) {
    Fact fact = record.value();
    if (fact == null) {
      return;
    }
    String group = Objects.requireNonNullElse(record.key(), SHARED);
    if (!fact.getParts().isEmpty()) {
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
    if (last != null) {
      marks.put(stock, new SeriesMark(last.getRevision(), "", last.getFitted()));
      pending.touch(stock, request.getReceivedAt());
    }
  }

  private void keep(String group, Fact fact) {
    Fact held = facts.get(group, fact.getIdentity());
    // The last recipe in the log stands, so that instances' clocks have no say in it.
    if (held != null && !(fact.getValue() instanceof Recipe) && !Revisions.replaces(fact, held)) {
      if (fact.getSequence() == 0 && held.getSequence() > 0 && warnings++ < MAX_WARNINGS) {
        LOG.warn(
            "{} of {} is not applied: its revisedAt, {}, is before {}, when the undated record that"
                + " stands was sent",
            BadInput.quote(fact.getIdentity()),
            BadInput.quote(group),
            fact.getRevisedAt(),
            held.getRevisedAt());
      }
      return;
    }
    facts.put(group, fact.getIdentity(), fact);
    if (held == null || Revisions.isRanked(fact) || !Facts.value(held).equals(Facts.value(fact))) {
      pending.touch(group, fact.getReceivedAt());
      if (group.equals(SHARED)) {
        shared = null;
      }
    }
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
    StockInput input = StockAssembler.assemble(stock, values, known.catalogue());
    String inputHash = Fingerprints.of(input);
    List<ListEntry> lists = StockAssembler.lists(values);
    String listed = lists.stream().map(Fingerprints::of).collect(Collectors.joining());
    FittedInput fitted = new FittedInput(last.getRevision() + 1, input, known.recipe());
    SeriesMark mark =
        new SeriesMark(fitted.getRevision(), inputHash + known.recipeHash() + listed, fitted);
    if (!mark.getFingerprint().equals(last.getFingerprint())) {
      marks.put(stock, mark);
      StockSeries series =
          new StockSeries(
              stock,
              mark.getRevision(),
              input,
              inputHash,
              known.recipe(),
              changedAt,
              values.stream()
                  .anyMatch(
                      v ->
                          v instanceof Observation o
                              && KindOfSeries.feedsProductionModels(o.getKind())),
              lists,
              last.getFitted());
      context.forward(new Record<>(stock, series, context.currentSystemTimeMs()));
      published.increment();
    }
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
