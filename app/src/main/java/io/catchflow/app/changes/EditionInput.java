package io.catchflow.app.changes;

import io.catchflow.processors.history.InputDifference;
import io.catchflow.processors.history.MissingInput;
import io.catchflow.processors.refusal.UsageException;
import io.catchflow.processors.series.FactsInForce;
import io.catchflow.processors.series.Fingerprints;
import io.catchflow.processors.series.Revisions;
import io.catchflow.processors.series.StockAssembler;
import io.catchflow.readers.editions.Edition;
import io.catchflow.readers.files.InputFiles;
import io.catchflow.readers.files.ReadOptions;
import io.catchflow.schemas.AnnualCatch;
import io.catchflow.schemas.Landing;
import io.catchflow.schemas.ListEntry;
import io.catchflow.schemas.Recipe;
import io.catchflow.schemas.RecordStatus;
import io.catchflow.schemas.StockProfile;
import io.catchflow.schemas.internal.Fact;
import io.catchflow.schemas.internal.FittedInput;
import io.catchflow.schemas.internal.StockInput;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The input of an export that holds it whole, in {@code inputs/} and {@code edition.json}. */
record EditionInput(FactsInForce earlier, Recipe recipe) implements EarlierInput {
  /**
   * Reads an edition's tables of input.
   *
   * @throws UsageException if a line of them cannot be read
   */
  static EditionInput read(Path folder, Edition edition) throws IOException {
    InputFiles files = InputFiles.read(List.of(folder), ReadOptions.DEFAULT);
    if (!files.rejections().isEmpty()) {
      throw new UsageException("--since: " + InputFiles.describe(files.rejections().get(0)));
    }
    return new EditionInput(
        FactsInForce.of(files.tables(), Instant.now()), edition.settings().stocks());
  }

  @Override
  public List<ListEntry> lists(String stock) {
    return StockAssembler.lists(Revisions.values(earlier.facts(stock)));
  }

  @Override
  public InputDifference difference(String inputHash, Now today) {
    String stock = today.stock();
    FittedInput now = today.fitted();
    FactsInForce facts = today.facts();
    if (inputHash.equals(Fingerprints.of(now.getInput()))) {
      return new InputDifference(
          new FittedInput(0L, now.getInput(), recipe), now, MissingInput.NONE);
    }
    FittedInput before = new FittedInput(0L, earlier.input(stock), recipe);
    Map<Integer, Map<String, Landing>> then = landings(earlier.facts(stock));
    Map<Integer, Map<String, Landing>> later = landings(facts.facts(stock));
    Map<Integer, Double> totals = totals(now.getInput());
    Map<Integer, Double> missing = new TreeMap<>();
    totals(before.getInput())
        .forEach(
            (year, total) ->
                missingTonnes(
                        then.getOrDefault(year, Map.of()),
                        later.getOrDefault(year, Map.of()),
                        total - totals.getOrDefault(year, 0.0))
                    .ifPresent(tonnes -> missing.put(year, tonnes)));
    boolean profileGone =
        (hasProfile(earlier, stock) && !hasProfile(facts, stock))
            || (hasSpecies(earlier, before.getInput()) && !hasSpecies(facts, before.getInput()));
    return new InputDifference(before, now, new MissingInput(missing, profileGone));
  }

  private static boolean hasSpecies(FactsInForce facts, StockInput stock) {
    return stock.getSpecies() != null && facts.describes(stock.getSpecies());
  }

  private static boolean hasProfile(FactsInForce facts, String stock) {
    return facts.facts(stock).stream().anyMatch(fact -> fact.getValue() instanceof StockProfile);
  }

  /**
   * The part of a year's earlier catch that no record now gives or withdraws. If a figure has come
   * under a new reporter or type of catch, the year was told another way and nothing is missing.
   *
   * @param fall by how much the year's total has fallen
   */
  private static Optional<Double> missingTonnes(
      Map<String, Landing> then, Map<String, Landing> now, double fall) {
    double gone = 0;
    boolean anyGone = false;
    boolean restSame = true;
    for (Map.Entry<String, Landing> entry : then.entrySet()) {
      Double before = entry.getValue().getTonnes();
      Landing later = now.get(entry.getKey());
      Double after = later == null ? null : later.getTonnes();
      boolean withdrawn = later != null && later.getStatus() == RecordStatus.WITHDRAWN;
      if (before != null && after == null && !withdrawn) {
        gone += before;
        anyGone = true;
      } else {
        restSame &= InputDifference.same(before, after);
      }
    }
    boolean retold =
        now.entrySet().stream()
            .anyMatch(it -> it.getValue().getTonnes() != null && !then.containsKey(it.getKey()));
    return (anyGone && !retold) ? Optional.of(restSame ? fall : gone) : Optional.empty();
  }

  private static Map<Integer, Double> totals(StockInput input) {
    return input.getLandings().stream()
        .filter(year -> year.getTonnes() != null)
        .collect(Collectors.toMap(AnnualCatch::getYear, AnnualCatch::getTonnes));
  }

  /** By year and identity. */
  private static Map<Integer, Map<String, Landing>> landings(List<Fact> facts) {
    Map<Integer, Map<String, Landing>> years = new HashMap<>();
    for (Fact fact : facts) {
      if (fact.getValue() instanceof Landing landing) {
        years
            .computeIfAbsent(landing.getYear(), year -> new TreeMap<>())
            .put(fact.getIdentity(), landing);
      }
    }
    return years;
  }
}
