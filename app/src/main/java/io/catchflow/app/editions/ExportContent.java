package io.catchflow.app.editions;

import io.catchflow.app.changes.Changes;
import io.catchflow.app.changes.EarlierExport;
import io.catchflow.app.settings.Settings;
import io.catchflow.models.ensemble.StatusModel;
import io.catchflow.processors.series.Fingerprints;
import io.catchflow.routes.results.InputInForce;
import io.catchflow.routes.results.Results;
import io.catchflow.routes.topics.Cluster;
import io.catchflow.schemas.Provenance;
import io.catchflow.schemas.Recipe;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What an export is made from.
 *
 * @param model the one that the settings in force name, if it is at hand
 */
public record ExportContent(Results results, InputInForce input, @Nullable StatusModel model) {
  /**
   * Reads the results, and then the input.
   *
   * @param own the user's model, or the shipped one
   */
  public static ExportContent read(Cluster cluster, StatusModel own) {
    Results results = Results.read(cluster);
    InputInForce input = InputInForce.read(cluster);
    String wanted = input.settings().stocks().getModel();
    StatusModel model =
        Stream.of(own, StatusModel.shipped())
            .filter(it -> wanted.isEmpty() || it.hash().equals(wanted))
            .findFirst()
            .orElse(null);
    return new ExportContent(results, input, model);
  }

  /**
   * How many stocks have input or settings that their status, if they have one, does not reflect.
   */
  int stocksBehind() {
    Map<String, Provenance> published = new HashMap<>();
    results.stocks().headlines().forEach(it -> published.put(it.getStock(), it.getProvenance()));
    Recipe recipe = input.settings().stocks();
    Set<String> stocks = new HashSet<>(published.keySet());
    stocks.addAll(input.facts().stocks());
    return (int)
        stocks.parallelStream()
            .filter(
                stock -> {
                  Provenance fit = published.get(stock);
                  if (fit == null) {
                    return input.facts().isPresent(stock);
                  }
                  return !fit.getRecipe().equals(recipe)
                      || !fit.getInputHash().equals(Fingerprints.of(input.facts().input(stock)));
                })
            .count();
  }

  /** Its changes since an earlier export, given a folder with today's tables of shares. */
  Changes since(EarlierExport earlier, Path tables) throws IOException {
    // A fit by other methods than the pipeline's would be taken for a cause's effect.
    boolean sameMethods =
        input.settings().stocks().getVersions().equals(new Settings().recipe().getVersions());
    return new Changes(
        earlier, new Changes.Present(results, input.facts(), sameMethods ? model : null, tables));
  }
}
