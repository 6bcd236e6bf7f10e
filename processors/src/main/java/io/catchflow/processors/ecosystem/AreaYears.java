package io.catchflow.processors.ecosystem;

import io.catchflow.models.taxa.Rank;
import io.catchflow.models.taxa.TrophicPlace;
import io.catchflow.schemas.AnnualCatch;
import io.catchflow.schemas.Area;
import io.catchflow.schemas.AreaProduction;
import io.catchflow.schemas.EcosystemRecipe;
import io.catchflow.schemas.Flag;
import io.catchflow.schemas.PrimaryProduction;
import io.catchflow.schemas.RecordStatus;
import io.catchflow.schemas.internal.AreaYearInput;
import io.catchflow.schemas.internal.StockCatches;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Sorts what is known of one area into years. */
public final class AreaYears {
  private static final int LOOK_BACK_YEARS = 3;
  private static final double UNLIKE = 1.25;

  private final NavigableMap<Integer, YearTally> catches = new TreeMap<>();
  private final NavigableMap<Integer, AreaProduction> production = new TreeMap<>();
  private final List<PrimaryProduction> stated = new ArrayList<>();
  private final List<StockCatches> stocks = new ArrayList<>();
  private @Nullable Area description;

  private AreaYears() {}

  /**
   * The years that have a record of catch or a figure of production.
   *
   * @param records the area's standing records, in an order that arrival does not decide
   */
  public static SortedMap<Integer, AreaYearInput> of(
      String area, List<?> records, EcosystemRecipe recipe) {
    AreaYears years = new AreaYears();
    records.forEach(years::add);
    years.stated.forEach(years::addStated);
    SortedMap<Integer, AreaYearInput> inputs = years.inputs(area, years.referenceTotals(recipe));
    markUnlikeTypical(inputs);
    latest(inputs)
        .ifPresent(
            year -> year.setValue(StocksMsy.addedTo(year.getValue(), year.getKey(), years.stocks)));
    return inputs;
  }

  /** Whether the record only takes an earlier one back. */
  public static boolean isEmpty(AreaYearInput year) {
    return year.getStocks() == 0 && year.getProduction() == null;
  }

  /**
   * The year that stands for the area today. It alone carries the stocks' MSY, so that a new fit of
   * one stock does not have every year worked out again.
   */
  private static Optional<Map.Entry<Integer, AreaYearInput>> latest(
      SortedMap<Integer, AreaYearInput> inputs) {
    return inputs.entrySet().stream()
        .filter(year -> new Member(year.getValue()).hasCatch())
        .max(
            Comparator.comparing(
                    (Map.Entry<Integer, AreaYearInput> year) -> !year.getValue().getProvisional())
                .thenComparing(year -> new Member(year.getValue()).hasBoth())
                .thenComparing(Map.Entry::getKey));
  }

  private static void markUnlikeTypical(SortedMap<Integer, AreaYearInput> inputs) {
    OptionalDouble own =
        inputs.values().stream()
            .map(Member::new)
            .filter(year -> year.typical().isEmpty() && year.hasWholeYear())
            .mapToDouble(Member::carbonTonnes)
            .average();
    inputs.replaceAll(
        (year, input) -> {
          Member member = new Member(input);
          if (own.isEmpty() || member.typical().isEmpty()) {
            return input;
          }
          double ratio = own.getAsDouble() / member.carbonTonnes();
          return AreaYearInput.newBuilder(input)
              .setUnlikeTypical(Math.max(ratio, 1 / ratio) >= UNLIKE)
              .build();
        });
  }

  private void add(Object record) {
    if (record instanceof StockCatches stock) {
      stocks.add(stock);
      TrophicPlace placement = StockPlaces.placement(stock.getPlace());
      Rank rank = Rank.valueOf(stock.getPlace().getRank().name());
      for (AnnualCatch year : stock.getLandings()) {
        catches
            .computeIfAbsent(year.getYear(), y -> new YearTally())
            .add(stock, placement, rank, year);
      }
    } else if (record instanceof Area area && area.getStatus() == RecordStatus.REPORTED) {
      description = Area.newBuilder(area).setRevisedAt(null).build();
    } else if (record instanceof PrimaryProduction total && total.getCarbonGM2() != null) {
      stated.add(total);
    } else if (record instanceof AreaProduction measured && measured.getCarbonGM2() != null) {
      production.put(measured.getYear(), measured);
    }
  }

  private void addStated(PrimaryProduction total) {
    String message =
        "The year has a stated total, which is used, and a measured one, which is not.";
    production.put(
        total.getYear(),
        AreaProduction.newBuilder()
            .setYear(total.getYear())
            .setCarbonGM2(total.getCarbonGM2())
            .setMicroShare(total.getMicroShare())
            .setFlags(
                production.containsKey(total.getYear())
                    ? List.of(new Flag("measurement_not_used", message, List.of()))
                    : List.of())
            .build());
  }

  private List<Double> referenceTotals(EcosystemRecipe recipe) {
    Integer from = recipe.getReferenceFrom();
    Integer to = recipe.getReferenceTo();
    if (from == null || to == null) {
      return List.of();
    }
    return production.subMap(from, true, to, true).values().stream()
        .filter(year -> !year.getPartYear())
        .map(year -> Objects.requireNonNull(year.getCarbonGM2()))
        .toList();
  }

  private SortedMap<Integer, AreaYearInput> inputs(String area, List<Double> referenceTotals) {
    int newest =
        catches.entrySet().stream()
            .filter(y -> y.getValue().hasFigure())
            .mapToInt(Map.Entry::getKey)
            .max()
            .orElse(0);
    boolean shipped = StockPlaces.referenceArea(area).isPresent();
    Set<Integer> years = new TreeSet<>(catches.keySet());
    years.addAll(production.keySet());
    SortedMap<Integer, AreaYearInput> inputs = new TreeMap<>();
    for (int year : years) {
      YearTally tally = catches.getOrDefault(year, new YearTally());
      Collection<YearTally> before = catches.subMap(year - LOOK_BACK_YEARS, year).values();
      inputs.put(
          year,
          tally.toBuilder()
              .setArea(area)
              .setDescription(description)
              .setProduction(production.get(year))
              .setReferenceTotals(
                  production.containsKey(year) || shipped ? referenceTotals : List.of())
              .setProvisional(tally.isProvisional(before, year == newest))
              .build());
    }
    return inputs;
  }
}
