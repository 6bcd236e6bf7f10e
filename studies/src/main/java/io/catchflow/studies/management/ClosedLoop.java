package io.catchflow.studies.management;

import io.catchflow.models.ensemble.Ensemble;
import io.catchflow.models.status.FitContext;
import io.catchflow.processors.assessment.MethodStages;
import io.catchflow.schemas.Recipe;
import io.catchflow.studies.management.Trial.Score;
import io.catchflow.studies.output.NumberTable;
import io.catchflow.studies.simulation.SimulatedSpecies;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * Surveys, fits, advises and fishes simulated stocks year after year, beside three other managers
 * of the very same stocks.
 *
 * @param recipe gives the rule's settings, and the seed
 * @param replicates of each life history and starting state
 */
public record ClosedLoop(
    Ensemble headline, Recipe recipe, int replicates, int years, double surveyCv) {
  /** The B/Bmsy that the fishing before management would settle at. */
  private static final List<Double> STARTS = List.of(0.4, 0.9, 1.5);

  private static final String ALL = "all";

  private record Run(String species, double start, int replicate, Manager manager, Score score) {}

  /** The means by manager; the same by life history and by start; and every stock's scores. */
  public record Tables(NumberTable summary, NumberTable scenarios, NumberTable stocks) {}

  FitContext context(String id) {
    return MethodStages.context(id, recipe);
  }

  /** Runs every trial, on all cores. */
  public Tables run() throws IOException {
    List<SimulatedSpecies> species = SimulatedSpecies.ofFao();
    List<Supplier<Run>> trials = new ArrayList<>();
    for (SimulatedSpecies one : species) {
      for (double start : STARTS) {
        for (int i = 1; i <= replicates; i++) {
          int replicate = i;
          String id = one.name() + "/" + start + "/" + replicate;
          for (Manager manager : Manager.values()) {
            trials.add(
                () ->
                    new Run(
                        one.name(),
                        start,
                        replicate,
                        manager,
                        new Trial(this, id, one, start).under(manager)));
          }
        }
      }
    }
    List<Run> runs = trials.parallelStream().map(Supplier::get).toList();
    Tables tables =
        new Tables(
            table("manager"),
            table("life_history", "start", "manager"),
            table("life_history", "start", "replicate", "manager"));
    means(runs, tables.summary(), run -> true);
    for (SimulatedSpecies one : species) {
      means(runs, tables.scenarios(), run -> run.species().equals(one.name()), one.name(), ALL);
    }
    for (double start : STARTS) {
      means(runs, tables.scenarios(), run -> run.start() == start, ALL, start);
    }
    runs.forEach(
        run ->
            row(
                tables.stocks(),
                List.of(run.score()),
                List.of(run.species(), run.start(), run.replicate(), run.manager())));
    return tables;
  }

  private static NumberTable table(String... keys) {
    return new NumberTable(
        Stream.concat(
                Stream.of(keys),
                Stream.of("risk", "late_risk", "yield", "variation", "last_bbmsy", "unadvised"))
            .toArray(String[]::new));
  }

  private static void means(
      List<Run> runs, NumberTable table, Predicate<Run> chosen, Object... keys) {
    for (Manager manager : Manager.values()) {
      row(
          table,
          runs.stream()
              .filter(chosen)
              .filter(run -> run.manager() == manager)
              .map(Run::score)
              .toList(),
          Stream.concat(Stream.of(keys), Stream.of(manager)).toList());
    }
  }

  private static void row(NumberTable table, List<Score> scores, List<?> keys) {
    List<Object> cells = new ArrayList<>(keys);
    Stream.<ToDoubleFunction<Score>>of(
            Score::risk,
            Score::lateRisk,
            Score::yield,
            Score::variation,
            Score::lastBbmsy,
            Score::unadvised)
        .forEach(
            measure -> cells.add(scores.stream().mapToDouble(measure).average().orElseThrow()));
    table.add(cells.toArray());
  }
}
