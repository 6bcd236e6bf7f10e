package io.catchflow.routes.folds;

import io.catchflow.processors.kinds.InputKinds;
import io.catchflow.processors.kinds.KindOfSeries;
import io.catchflow.processors.series.Catalogue;
import io.catchflow.processors.series.Fingerprints;
import io.catchflow.processors.series.RepeatedReporters;
import io.catchflow.processors.series.Revisions;
import io.catchflow.processors.series.StockAssembler;
import io.catchflow.schemas.Flag;
import io.catchflow.schemas.ListEntry;
import io.catchflow.schemas.Observation;
import io.catchflow.schemas.Recipe;
import io.catchflow.schemas.internal.Fact;
import io.catchflow.schemas.internal.SeriesMark;
import io.catchflow.schemas.internal.StockInput;
import io.catchflow.schemas.internal.StockSeries;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a stock's facts add up to. It needs no store, so many can be made at once.
 *
 * @param besides the hashes of what is published with the input, but is no part of its hash
 * @param isWithdrawn whether all its facts are
 */
record AssembledStock(
    StockInput input,
    String inputHash,
    List<ListEntry> lists,
    String besides,
    boolean everIndexed,
    boolean isWithdrawn) {
  static AssembledStock of(String stock, List<Fact> facts, Catalogue catalogue) {
    List<Object> values = Revisions.values(facts);
    StockInput input = StockAssembler.assemble(stock, values, catalogue);
    String hash = Fingerprints.of(input);
    // Outside the input's hash, which the split among reporters must not change.
    Optional<Flag> repeat = RepeatedReporters.flag(values);
    repeat.ifPresent(
        flag ->
            input.put("flags", Stream.concat(input.getFlags().stream(), Stream.of(flag)).toList()));
    List<ListEntry> lists = StockAssembler.lists(values);
    return new AssembledStock(
        input,
        hash,
        lists,
        Stream.concat(lists.stream(), repeat.stream())
            .map(Fingerprints::of)
            .collect(Collectors.joining()),
        values.stream()
            .anyMatch(
                v -> v instanceof Observation o && KindOfSeries.feedsProductionModels(o.getKind())),
        values.stream().allMatch(InputKinds::isWithdrawn));
  }

  /** The request to fit it, as the revision after the last. */
  StockSeries series(String stock, SeriesMark last, Recipe recipe, Instant changedAt) {
    return new StockSeries(
        stock,
        last.getRevision() + 1,
        input,
        inputHash,
        recipe,
        changedAt,
        everIndexed,
        lists,
        last.getFitted(),
        false,
        List.of());
  }
}
