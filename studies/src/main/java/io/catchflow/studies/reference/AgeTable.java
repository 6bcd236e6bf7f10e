package io.catchflow.studies.reference;

import io.catchflow.models.reference.AgeClass;
import io.catchflow.models.reference.PerRecruit;
import io.catchflow.models.reference.WeightedF;
import io.catchflow.processors.kinds.NumberKind;
import io.catchflow.processors.kinds.NumberKind.Column;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A user's table with a row for each age. */
final class AgeTable {
  static final NumberKind KIND =
      new NumberKind(
          "ages",
          List.of(
              new Column("age", true, 0, 500),
              new Column("m", true, 0.001, 100),
              new Column("weight", true, 0, 1e12),
              new Column("maturity", false, 0, 1),
              new Column("selectivity", false, 0, 1),
              new Column("f", false, 0, 50),
              new Column("biomass", false, 0, 1e30),
              new Column("numbers", false, 0, 1e30)));

  private final NumberFile file;
  private final boolean plusGroup;

  AgeTable(NumberFile unsorted, boolean plusGroup) {
    this.file =
        new NumberFile(
            unsorted.path(),
            unsorted.rows().stream()
                .sorted(Comparator.comparingDouble(row -> row.getOrDefault("age", 0.0)))
                .toList());
    this.plusGroup = plusGroup;
    double[] ages = file.column("age");
    for (int i = 1; i < ages.length; i++) {
      if (ages[i] != ages[i - 1] + 1) {
        throw file.problem("there is no row for age " + (int) (ages[i - 1] + 1));
      }
    }
    if (file.has("f") == file.has("selectivity")) {
      throw file.problem("give each age either its selectivity or its f");
    }
    if (file.has("biomass") && file.has("numbers")) {
      throw file.problem("give either biomass or numbers");
    }
    if (!file.has("f") && (file.has("biomass") || file.has("numbers"))) {
      throw file.problem("biomass and numbers are for weighting f, which is not given");
    }
    if (perRecruit().at(1).yield() <= 0) {
      throw file.problem("no age that has a weight is fished");
    }
  }

  boolean hasSpawners() {
    return file.has("maturity") && perRecruit().at(0).spawningBiomass() > 0;
  }

  /** Where the table has F at age, the fishery's F is that of the most fished age. */
  PerRecruit perRecruit() {
    double[] fishing = file.column(file.has("f") ? "f" : "selectivity");
    double most = file.has("f") ? Arrays.stream(fishing).max().orElse(0) : 1;
    return fishedAt(Arrays.stream(fishing).map(f -> most == 0 ? 0 : f / most).toArray());
  }

  Optional<WeightedF> weightedF() {
    if (!file.has("biomass") && !file.has("numbers")) {
      return Optional.empty();
    }
    double[] biomass = file.column("biomass");
    double[] numbers = file.column("numbers");
    double[] weight = file.column("weight");
    Arrays.setAll(biomass, i -> biomass[i] + numbers[i] * weight[i]);
    if (Arrays.stream(biomass).sum() == 0) {
      throw file.problem("every age's biomass is zero");
    }
    return Optional.of(WeightedF.of(fishedAt(file.column("f")), biomass));
  }

  private PerRecruit fishedAt(double[] fishing) {
    double[] ages = file.column("age");
    double[] m = file.column("m");
    double[] weight = file.column("weight");
    double[] maturity = file.column("maturity");
    return new PerRecruit(
        IntStream.range(0, ages.length)
            .mapToObj(i -> new AgeClass((int) ages[i], m[i], weight[i], maturity[i], fishing[i]))
            .toList(),
        plusGroup);
  }
}
