package io.catchflow.processors.history;

import io.catchflow.processors.cells.Cells;
import io.catchflow.processors.series.Fingerprints;
import io.catchflow.schemas.AnnualCatch;
import io.catchflow.schemas.Recipe;
import io.catchflow.schemas.SeriesPoint;
import io.catchflow.schemas.StatusGrounds;
import io.catchflow.schemas.StockStatus;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Gathers what one stock's result rests on. Figures are taken as the exported files write them, so
 * that a status record and its rows in an export give equal grounds.
 */
public final class FitInputs {
  private final Map<String, String> landings = new TreeMap<>();
  private final Map<String, StringBuilder> series = new TreeMap<>();
  private final Map<String, String> versions = new TreeMap<>();

  public static StatusGrounds of(StockStatus status) {
    FitInputs grounds = new FitInputs();
    for (AnnualCatch year : status.getLandings()) {
      grounds.addLanding(year.getYear(), Cells.text(year.getTonnes()), Cells.text(year.getState()));
    }
    for (SeriesPoint point : status.getSeries()) {
      grounds.addObservation(
          point.getIndex(),
          Cells.text(point.getKind()),
          Cells.text(point.getYear()),
          Cells.text(point.getValue()),
          Cells.text(point.getCv()));
    }
    status.getEstimates().forEach(fit -> grounds.addFit(fit.getMethod(), fit.getVersion()));
    Recipe recipe = status.getProvenance().getRecipe();
    return grounds.toRecord(
        status.getYear(),
        status.getProvenance().getInputHash(),
        recipe.getModel(),
        settingsHash(recipe));
  }

  /** The hash of the settings that decide results, apart from the model and the versions. */
  public static String settingsHash(Recipe recipe) {
    String text =
        "%s %s %s %s %s %s"
            .formatted(
                recipe.getMethods(),
                recipe.getWithIndex(),
                recipe.getSeed(),
                recipe.getOverfishedBelow(),
                recipe.getUnderfishedAbove(),
                new TreeMap<>(recipe.getOptions()));
    return Fingerprints.of(text.getBytes(StandardCharsets.UTF_8)).substring(0, 16);
  }

  public void addLanding(int year, String tonnes, String state) {
    landings.put(Integer.toString(year), tonnes + " " + state);
  }

  /** Observations are to be added in the order of a status record's. */
  public void addObservation(String index, String kind, String year, String value, String cv) {
    series
        .computeIfAbsent(index, name -> new StringBuilder())
        .append(String.join(" ", kind, year, value, cv))
        .append(';');
  }

  public void addFit(String method, String version) {
    versions.put(method, version);
  }

  public StatusGrounds toRecord(
      @Nullable Integer year, String inputHash, String modelHash, String settingsHash) {
    Map<String, String> hashes = new TreeMap<>();
    series.forEach(
        (index, text) ->
            hashes.put(index, Fingerprints.of(text.toString().getBytes(StandardCharsets.UTF_8))));
    return new StatusGrounds(year, landings, hashes, versions, inputHash, modelHash, settingsHash);
  }
}
