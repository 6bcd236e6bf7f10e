package io.catchflow.routes.folds;

import io.catchflow.models.satellite.Days;
import io.catchflow.processors.census.Precedence;
import io.catchflow.schemas.internal.AreaClaim;
import io.catchflow.schemas.internal.AreaEntry;
import io.catchflow.schemas.internal.BlockFact;
import io.catchflow.schemas.internal.CensusJob;
import io.catchflow.schemas.internal.CensusMark;
import io.catchflow.schemas.internal.CensusRecipe;
import io.catchflow.schemas.internal.Flush;
import io.catchflow.schemas.internal.TileEntry;
import io.micrometer.core.instrument.Counter;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/**
 * Keeps which tiles and boundaries stand, though none of their pixels or vertices, and asks for a
 * block's month to be counted again when a burst that changed it is over.
 */
@SuppressWarnings("NullAway.Init") // Kafka Streams calls init before anything else.
final class BlockFold implements Processor<String, BlockFact, String, CensusJob> {
  static final String FACTS = "block-facts";
  static final String MARKS = "census-marks";
  static final String PENDING = "pending-blocks";

  // A tile's group is BLOCK/MONTH, or BLOCK/relief. Marks are grouped by block.
  private static final String AREAS = "areas";
  private static final String RECIPE = "recipe";
  private static final String RELIEF = "relief";

  private final BurstTiming timing;
  private final Counter published;
  private ProcessorContext<String, CensusJob> context;
  private GroupedStore<BlockFact> facts;
  private GroupedStore<CensusMark> marks;
  private PendingKeys pending;
  private @Nullable List<AreaEntry> areas;

  BlockFold(BurstTiming timing, Counter published) {
    this.timing = timing;
    this.published = published;
  }

  @Override
  public void init(ProcessorContext<String, CensusJob> taskContext) {
    context = taskContext;
    facts = new GroupedStore<>(context, FACTS);
    marks = new GroupedStore<>(context, MARKS);
    pending = new PendingKeys(context, PENDING, timing, (key, changedAt) -> publish(key));
    areas = null;
  }

  @Override
  public void process(Record<String, BlockFact> record) {
    BlockFact fact = record.value();
    Object value = fact == null ? null : fact.getValue();
    if (value instanceof Flush) {
      pending.flush();
    } else if (value instanceof CensusRecipe) {
      addRecipe(fact);
    } else if (value instanceof AreaEntry area) {
      addArea(fact, area);
    } else if (value instanceof TileEntry tile && record.key() != null) {
      addTile(record.key(), fact, tile);
    }
  }

  /** The last recipe in the log stands. */
  private void addRecipe(BlockFact fact) {
    BlockFact held = facts.get(RECIPE, RECIPE);
    if (held == null || !Objects.equals(held.getValue(), fact.getValue())) {
      facts.put(RECIPE, RECIPE, fact);
      marks.groups().forEach(block -> touchMonths(block, fact));
    }
  }

  private void addArea(BlockFact fact, AreaEntry area) {
    BlockFact held = facts.get(AREAS, fact.getIdentity());
    areas = null;
    if (keep(AREAS, fact)) {
      Set<Integer> blocks = new TreeSet<>(area.getBlocks());
      if (held != null && held.getValue() instanceof AreaEntry former) {
        blocks.addAll(former.getBlocks());
      }
      blocks.forEach(block -> touchMonths(block.toString(), fact));
    }
  }

  private void addTile(String block, BlockFact fact, TileEntry tile) {
    Optional<Days> days = Precedence.days(tile.getTile());
    if (days.isEmpty() && keep(block + "/" + RELIEF, fact)) {
      touchMonths(block, fact);
    }
    for (YearMonth month : days.map(Days::months).orElse(List.of())) {
      if (keep(block + "/" + month, fact)) {
        if (marks.get(block, month.toString()) == null) {
          marks.put(block, month.toString(), new CensusMark(0L, List.of()));
        }
        pending.touch(block + "/" + month, fact.getReceivedAt());
      }
    }
  }

  /** Returns whether it stands. A repeat is counted again, as its first copy may have expired. */
  private boolean keep(String group, BlockFact fact) {
    BlockFact held = facts.get(group, fact.getIdentity());
    if (held != null && !Precedence.replaces(fact, held)) {
      return false;
    }
    facts.put(group, fact.getIdentity(), fact);
    return true;
  }

  private void touchMonths(String block, BlockFact cause) {
    marks
        .members(block)
        .forEach(month -> pending.touch(block + "/" + month, cause.getReceivedAt()));
  }

  private void publish(String key) {
    String block = key.substring(0, key.indexOf('/'));
    YearMonth month = YearMonth.parse(key.substring(block.length() + 1));
    int index = Integer.parseInt(block);
    CensusMark last = Objects.requireNonNull(marks.get(block, month.toString()));
    List<AreaClaim> inBlock =
        areas().stream()
            .filter(area -> area.getBlocks().contains(index))
            .map(AreaEntry::getGeometry)
            .toList();
    List<String> names = inBlock.stream().map(AreaClaim::getArea).toList();
    // Only the last job of a key need ever be run, so each names all the areas that have left.
    List<String> former = last.getAreas().stream().filter(area -> !names.contains(area)).toList();
    long revision = last.getRevision() + 1;
    marks.put(
        block,
        month.toString(),
        new CensusMark(revision, Stream.concat(former.stream(), names.stream()).toList()));
    CensusJob job =
        new CensusJob(
            index,
            month.getYear(),
            month.getMonthValue(),
            revision,
            Precedence.ranked(all(key)),
            Precedence.ranked(all(block + "/" + RELIEF)),
            inBlock,
            former,
            recipe());
    context.forward(new Record<>(key, job, context.currentSystemTimeMs()));
    published.increment();
  }

  private List<AreaEntry> areas() {
    if (areas == null) {
      areas = all(AREAS).stream().map(BlockFact::getValue).map(AreaEntry.class::cast).toList();
    }
    return areas;
  }

  private CensusRecipe recipe() {
    BlockFact held = facts.get(RECIPE, RECIPE);
    return held != null && held.getValue() instanceof CensusRecipe recipe
        ? recipe
        : CensusRecipe.newBuilder().build();
  }

  private List<BlockFact> all(String group) {
    List<BlockFact> all = new ArrayList<>();
    facts.forEach(group, all::add);
    return all;
  }
}
