package io.catchflow.studies.diagnosis;

import io.catchflow.models.stock.Index;
import io.catchflow.models.stock.Stock;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.processors.refusal.UsageException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that shape the diagnostics. */
public final class DiagnosisFlags {
  @Option(
      names = "--peels",
      paramLabel = "N",
      description = "Years of retrospective and hindcast. Default: 5.")
  int peels = 5;

  @Option(names = "--years", paramLabel = "N", description = "Years to project. Default: 10.")
  int years = 10;

  @Option(
      names = "--catch",
      split = ",",
      paramLabel = "TONNES",
      description = "Constant catches to project.")
  List<Double> catches = new ArrayList<>();

  @Option(
      names = "--f",
      split = ",",
      paramLabel = "RATE",
      description = "Constant harvest rates, C/B, to project.")
  List<Double> rates = new ArrayList<>();

  @Option(
      names = "--low-harvest-rate",
      paramLabel = "RATE",
      description = "Of the envelope's upper edge. Default: 0.15.")
  double lowHarvestRate = 0.15;

  @Option(
      names = "--swept-area",
      paramLabel = "INDEX=Q",
      description = "Shows the index over Q in the envelope, as tonnes.")
  Map<String, Double> catchabilities = new LinkedHashMap<>();

  @Option(
      names = "--biomass-per-recruit",
      paramLabel = "KG",
      description = "For the envelope, with the next.")
  @Nullable Double kgPerRecruit;

  @Option(
      names = "--mean-recruitment",
      paramLabel = "FISH",
      description = "The number of recruits in a mean year.")
  @Nullable Double recruits;

  /** Refuses a flag that no stock could take. */
  public void check() {
    require(peels >= 1 && peels <= 20, "--peels must be from 1 to 20");
    require(years >= 1 && years <= 100, "--years must be from 1 to 100");
    require(catches.stream().allMatch(c -> c >= 0 && c < 1e15), "--catch takes tonnes, from zero");
    require(rates.stream().allMatch(f -> f >= 0 && f <= 10), "--f takes rates from 0 to 10");
    require(lowHarvestRate > 0 && lowHarvestRate < 1, "--low-harvest-rate must be between 0 and 1");
    require(
        kgPerRecruit == null
            ? recruits == null
            : recruits != null && kgPerRecruit > 0 && recruits > 0,
        "--biomass-per-recruit and --mean-recruitment go together, and above zero");
  }

  void check(Stock stock) {
    catchabilities.forEach(
        (name, q) ->
            require(
                q > 0
                    && stock.indices().stream()
                        .anyMatch(i -> i.kind() == Index.Kind.RELATIVE && i.name().equals(name)),
                "--swept-area needs a relative index of this stock, and a Q above zero, not "
                    + BadInput.quote(name + "=" + q)));
  }

  private static void require(boolean holds, String message) {
    if (!holds) {
      throw new UsageException(message);
    }
  }
}
